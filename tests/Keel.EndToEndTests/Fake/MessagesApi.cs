using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using static Keel.EndToEndTests.Fake.RequestChecks;

namespace Keel.EndToEndTests.Fake;

/// <summary>Anthropic's Messages API.</summary>
internal sealed class MessagesApi : Api
{
    private const int MaxCacheMarkers = 4;
    private const int MinThinkingBudget = 1024;

    public override string Name => "messages";

    public override bool Serves(HttpRequest request) => request.Path == "/v1/messages";

    public override string KeyHeader(HttpRequest request) => "x-api-key";

    public override IEnumerable<string> Reply(Step step) => MessagesStream.Of(step, Signatures);

    public override void Check(Request request, IHeaderDictionary headers)
    {
        Require(headers["anthropic-version"] == "2023-06-01", "bad version");
        var body = RequireMembers(
            request.Body,
            "model max_tokens messages stream system? tools? thinking? output_config?"
        );

        var cacheMarkers = Regex.Count(request.Raw, "[,{]\"cache_control\":");
        Require(cacheMarkers <= MaxCacheMarkers, $"at most {MaxCacheMarkers} blocks may have cache_control");

        RequireOneOf(body["output_config"]?["effort"], "low medium high xhigh max");
        if (body["thinking"] is { } thinking)
        {
            CheckThinking(thinking, (int)body["max_tokens"]!);
        }

        request.System = string.Concat(Items(body["system"]).Select(ReadText));
        foreach (var tool in Items(body["tools"]))
        {
            RequireMembers(tool, "name description? input_schema");
            AddTool(request, tool["name"], tool["input_schema"]);
        }

        CheckMessages(request, Items(body["messages"]));
    }

    private static void CheckThinking(JsonNode thinking, int maxTokens)
    {
        if ((string?)thinking["type"] != "enabled")
        {
            RequireMembers(thinking, "type");
            return;
        }

        RequireMembers(thinking, "type budget_tokens");
        var budget = (int)thinking["budget_tokens"]!;
        Require(budget >= MinThinkingBudget, $"the budget must be at least {MinThinkingBudget}");
        Require(budget < maxTokens, "max_tokens must be greater than the budget");
    }

    private void CheckMessages(Request request, List<JsonNode> messages)
    {
        HashSet<string> allCalls = [];
        HashSet<string> unansweredCalls = [];
        foreach (var (index, message) in messages.Index())
        {
            RequireMembers(message, "role content");
            var role = index % 2 == 0 ? "user" : "assistant";
            Require((string?)message["role"] == role, "roles must alternate, starting with user");

            var blocks = Items(message["content"]);
            if (role == "user")
            {
                CheckUserBlocks(request, blocks, unansweredCalls);
            }
            else
            {
                unansweredCalls = CheckAssistantBlocks(request, blocks, allCalls);
            }
        }

        Require(messages.Count % 2 == 1, "the conversation must end with a user message");
    }

    private static void CheckUserBlocks(Request request, List<JsonNode> blocks, HashSet<string> unansweredCalls)
    {
        foreach (var block in blocks)
        {
            var type = (string)block["type"]!;
            if (type == "tool_result")
            {
                CheckToolResult(request, block, unansweredCalls);
                continue;
            }

            Require(unansweredCalls.Count == 0, "tool_use ids were found without tool_result blocks immediately after");
            Require(type == "text", $"a {type} block is not allowed here");
            request.UserTexts.Add(ReadText(block));
        }

        Require(unansweredCalls.Count == 0, "a tool_use has no tool_result");
    }

    /// <returns>The ids of the calls in these blocks.</returns>
    private HashSet<string> CheckAssistantBlocks(Request request, List<JsonNode> blocks, HashSet<string> allCalls)
    {
        HashSet<string> calls = [];
        foreach (var block in blocks)
        {
            var type = (string)block["type"]!;
            switch (type)
            {
                case "text":
                    ReadText(block);
                    break;

                case "thinking":
                    RequireMembers(block, "type thinking signature");
                    Signatures.Verify(request, block["signature"], (string)block["thinking"]!);
                    break;

                case "redacted_thinking":
                    RequireMembers(block, "type data");
                    Signatures.Verify(request, block["data"]);
                    break;

                case "tool_use":
                    calls.Add(CheckToolUse(block, allCalls));
                    break;

                default:
                    throw new InvalidOperationException($"a {type} block is not allowed here");
            }
        }

        return calls;
    }

    /// <returns>The call's id.</returns>
    private static string CheckToolUse(JsonNode block, HashSet<string> allCalls)
    {
        RequireMembers(block, "type id name input cache_control?");
        RequireToolName(block["name"]);
        Require(block["input"] is JsonObject, "input must be an object");

        var id = (string)block["id"]!;
        Require(Regex.IsMatch(id, "^[a-zA-Z0-9_-]+$"), "tool_use ids must be plain");
        Require(allCalls.Add(id), "tool_use ids must be unique");
        return id;
    }

    private static void CheckToolResult(Request request, JsonNode block, HashSet<string> unansweredCalls)
    {
        RequireMembers(block, "type tool_use_id content is_error? cache_control?");
        Require(unansweredCalls.Remove((string)block["tool_use_id"]!), "unexpected tool_use_id");

        // The content is a string, or a text block followed by images.
        var parts = block["content"] as JsonArray;
        var text = parts is null ? (string)block["content"]! : ReadText(parts[0]!);
        Require(text.Length > 0, "content cannot be empty");
        request.Results.Add(new Result(text, IsError: (bool?)block["is_error"] ?? false));

        foreach (var image in parts?.Skip(1) ?? [])
        {
            var source = RequireMembers(image, "type source")["source"]!;
            RequireMembers(source, "type media_type data");
            AddImage(request, (string)source["media_type"]!, (string)source["data"]!);
        }
    }

    private static string ReadText(JsonNode block)
    {
        RequireMembers(block, "type text cache_control?");
        var text = (string)block["text"]!;
        Require(!string.IsNullOrWhiteSpace(text), "text content blocks must contain non-whitespace text");
        return text;
    }
}
