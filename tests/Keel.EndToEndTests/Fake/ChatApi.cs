using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using static Keel.EndToEndTests.Fake.RequestChecks;

namespace Keel.EndToEndTests.Fake;

/// <summary>
/// OpenAI's Chat Completions API. It also takes the reasoning field that DeepSeek and local servers add, and the cache
/// markers that gateways take.
/// </summary>
internal sealed class ChatApi : Api
{
    private const int MaxCallIdLength = 40;

    public override string Name => "chat-completions";

    public override bool Serves(HttpRequest request) => request.Path == "/v1/chat/completions";

    public override IEnumerable<string> Reply(Step step)
    {
        Signatures.Remember(step.Reasoning ?? "");
        return ChatStream.Of(step);
    }

    public override void Check(Request request, IHeaderDictionary headers)
    {
        var body = RequireMembers(
            request.Body,
            "model messages stream stream_options? tools? max_tokens? max_completion_tokens? "
                + "reasoning_effort? verbosity? thinking?"
        );
        if (body["max_tokens"] is not null)
        {
            Require(!((string)body["model"]!).StartsWith("gpt-5"), "unsupported parameter: max_tokens");
        }

        foreach (var tool in Items(body["tools"]))
        {
            RequireMembers(tool, "type function");
            var function = RequireMembers(tool["function"], "name description? parameters");
            AddTool(request, function["name"], function["parameters"]);
        }

        HashSet<string> unansweredCalls = [];
        foreach (var message in Items(body["messages"]))
        {
            CheckMessage(request, message, unansweredCalls);
        }

        Require(unansweredCalls.Count == 0, "a tool call has no response");
    }

    private void CheckMessage(Request request, JsonNode message, HashSet<string> unansweredCalls)
    {
        var role = (string)message["role"]!;
        Require(
            role == "tool" || unansweredCalls.Count == 0,
            "an assistant message with tool_calls must be followed by tool messages responding to each"
        );

        switch (role)
        {
            case "system":
                RequireMembers(message, "role content");
                request.System = ReadContent(request, message);
                break;

            case "user":
                RequireMembers(message, "role content");
                request.UserTexts.Add(ReadContent(request, message));
                break;

            case "tool":
                RequireMembers(message, "role tool_call_id content");
                var answersCall = unansweredCalls.Remove((string)message["tool_call_id"]!);
                Require(answersCall, "a tool message must answer a preceding call");
                request.Results.Add(new Result(ReadContent(request, message), IsError: null));
                break;

            default:
                CheckAssistantMessage(request, message, unansweredCalls);
                break;
        }
    }

    private void CheckAssistantMessage(Request request, JsonNode message, HashSet<string> unansweredCalls)
    {
        RequireMembers(message, "role content? reasoning_content? reasoning_details? tool_calls?");
        RequireOneOf(message["role"], "assistant");
        Require(
            message["content"] is not null || message["tool_calls"] is not null,
            "an assistant message needs content or tool_calls"
        );

        // One character is the filler that some servers want in a message without reasoning.
        var reasoning = message["reasoning_content"];
        if (((string?)reasoning)?.Length > 1)
        {
            Signatures.Verify(request, reasoning);
        }

        foreach (var call in Items(message["tool_calls"]))
        {
            RequireMembers(call, "id type function extra_content?");
            var id = (string)call["id"]!;
            Require(id.Length is > 0 and <= MaxCallIdLength, "a call id is empty or too long");
            Require(unansweredCalls.Add(id), "call ids must be unique");

            var function = RequireMembers(call["function"], "name arguments");
            RequireToolName(function["name"]);
            Require(JsonNode.Parse((string)function["arguments"]!) is JsonObject, "arguments must be an object");
        }
    }

    /// <summary>Returns a message's text, and records its images.</summary>
    private static string ReadContent(Request request, JsonNode message)
    {
        if (message["content"] is not JsonArray parts)
        {
            return (string)message["content"]!;
        }

        foreach (var image in parts.Where(part => (string?)part!["type"] == "image_url"))
        {
            Require((string?)message["role"] == "user", "image URLs are only allowed for messages with role 'user'");
            var source = RequireMembers(image, "type image_url")["image_url"]!;
            AddImage(request, (string)source["url"]!);
        }

        return string.Concat(parts.Select(part => (string?)part!["text"]));
    }
}
