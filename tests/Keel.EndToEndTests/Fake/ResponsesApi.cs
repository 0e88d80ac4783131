using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using static Keel.EndToEndTests.Fake.RequestChecks;

namespace Keel.EndToEndTests.Fake;

/// <summary>OpenAI's Responses API, at its own path and at Azure's.</summary>
internal sealed class ResponsesApi : Api
{
    private const int MinOutputTokens = 16;
    private const int MaxCacheKeyLength = 64;
    private const int MaxCallIdLength = 64;

    public override string Name => "responses";

    public override bool Serves(HttpRequest request) => request.Path.Value is "/v1/responses" or "/openai/v1/responses";

    public override IEnumerable<string> Reply(Step step) => ResponsesStream.Of(step, Signatures);

    public override void Check(Request request, IHeaderDictionary headers)
    {
        var body = RequireMembers(
            request.Body,
            "model input stream store include instructions? tools? "
                + "prompt_cache_key? max_output_tokens? reasoning? text?"
        );
        CheckOptions(body);
        request.System = (string?)body["instructions"] ?? "";

        foreach (var tool in Items(body["tools"]))
        {
            RequireMembers(tool, "type name description? parameters strict");
            Require(!(bool)tool["strict"]!, "a strict schema must require every property");
            AddTool(request, tool["name"], tool["parameters"]);
        }

        CheckInput(request, Items(body["input"]));
    }

    private static void CheckOptions(JsonNode body)
    {
        // Without storage, reasoning survives from one request to the next only in its encrypted form.
        Require(!(bool)body["store"]!, "this server stores nothing");
        Require((string?)body["include"]![0] == "reasoning.encrypted_content", "encrypted reasoning must be asked for");

        var outputLimit = (int?)body["max_output_tokens"] ?? MinOutputTokens;
        Require(outputLimit >= MinOutputTokens, "max_output_tokens is too small");

        var cacheKey = (string?)body["prompt_cache_key"] ?? "";
        Require(cacheKey.Length <= MaxCacheKeyLength, "prompt_cache_key is too long");

        RequireOneOf(body["reasoning"]?["effort"], "none minimal low medium high xhigh max");
    }

    private void CheckInput(Request request, List<JsonNode> items)
    {
        HashSet<string> unansweredCalls = [];
        foreach (var (index, item) in items.Index())
        {
            switch ((string?)item["type"])
            {
                case "message":
                    CheckMessage(request, item);
                    break;
                case "reasoning":
                    CheckReasoning(request, item, nextItem: items.ElementAtOrDefault(index + 1));
                    break;
                case "function_call":
                    CheckCall(item, unansweredCalls);
                    break;
                default:
                    CheckCallOutput(request, item, unansweredCalls);
                    break;
            }
        }

        Require(unansweredCalls.Count == 0, "no tool output found for function call");
    }

    private static void CheckMessage(Request request, JsonNode item)
    {
        var isUser = (string?)item["role"] == "user";
        RequireMembers(item, isUser ? "type role content" : "type role content phase?");

        var text = (string)item["content"]!;
        if (isUser)
        {
            request.UserTexts.Add(text);
        }
    }

    private void CheckReasoning(Request request, JsonNode item, JsonNode? nextItem)
    {
        RequireMembers(item, "type summary encrypted_content id?");
        Signatures.Verify(request, item["encrypted_content"]);

        var isFollowedByItsOutput = nextItem is not null && (string?)nextItem["role"] != "user";
        Require(isFollowedByItsOutput, "reasoning was provided without its required following item");
    }

    private static void CheckCall(JsonNode item, HashSet<string> unansweredCalls)
    {
        RequireMembers(item, "type call_id name arguments");
        var id = (string)item["call_id"]!;
        Require(id.Length is > 0 and <= MaxCallIdLength, "a call_id is empty or too long");
        Require(unansweredCalls.Add(id), "each call_id must be unique");

        var name = RequireToolName(item["name"]);
        Require(JsonNode.Parse((string)item["arguments"]!) is JsonObject, $"bad arguments for {name}");
    }

    private static void CheckCallOutput(Request request, JsonNode item, HashSet<string> unansweredCalls)
    {
        RequireMembers(item, "type call_id output");
        RequireOneOf(item["type"], "function_call_output");
        Require(unansweredCalls.Remove((string)item["call_id"]!), "no tool call found for function call output");

        // The output is a string, or a text part followed by images.
        if (item["output"] is not JsonArray parts)
        {
            request.Results.Add(new Result((string)item["output"]!, IsError: null));
            return;
        }

        request.Results.Add(new Result((string)parts[0]!["text"]!, IsError: null));
        foreach (var image in parts.Skip(1))
        {
            var dataUrl = RequireMembers(image, "type image_url")["image_url"];
            AddImage(request, (string)dataUrl!);
        }
    }
}
