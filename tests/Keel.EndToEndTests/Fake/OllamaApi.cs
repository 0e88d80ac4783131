using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using static Keel.EndToEndTests.Fake.RequestChecks;

namespace Keel.EndToEndTests.Fake;

/// <summary>Ollama's own chat API.</summary>
internal sealed class OllamaApi : Api
{
    public override string Name => "ollama";

    public override bool Serves(HttpRequest request) => request.Path == "/api/chat";

    public override IEnumerable<string> Reply(Step step) => OllamaStream.Of(step);

    public override void Check(Request request, IHeaderDictionary headers)
    {
        var body = RequireMembers(request.Body, "model messages stream options truncate? shift? think? tools?");
        var options = RequireMembers(body["options"], "num_ctx num_predict?");
        Require((int)options["num_ctx"]! > 0, "the context size must be set");

        foreach (var tool in Items(body["tools"]))
        {
            RequireMembers(tool, "type function");
            var function = RequireMembers(tool["function"], "name description parameters");
            AddTool(request, function["name"], function["parameters"]);
        }

        // Results are matched to calls by their order and their tool's name, since a call need not have an id.
        Queue<string> unansweredCalls = [];
        foreach (var message in Items(body["messages"]))
        {
            CheckMessage(request, message, unansweredCalls);
            request.Images.AddRange(Items(message["images"]).Select(image => (string)image!));
        }

        Require(unansweredCalls.Count == 0, "a call has no result");
    }

    private static void CheckMessage(Request request, JsonNode message, Queue<string> unansweredCalls)
    {
        var role = (string)message["role"]!;
        var content = (string)message["content"]!;
        Require(role == "tool" || unansweredCalls.Count == 0, "results must follow their calls");

        switch (role)
        {
            case "system":
                RequireMembers(message, "role content images?");
                request.System = content;
                break;

            case "user":
                RequireMembers(message, "role content images?");
                request.UserTexts.Add(content);
                break;

            case "tool":
                RequireMembers(message, "role content tool_name tool_call_id? images?");
                Require(unansweredCalls.TryDequeue(out var calledTool), "a result has no call");
                Require(calledTool == (string?)message["tool_name"], "results must be in the order of their calls");
                request.Results.Add(new Result(content, IsError: null));
                break;

            default:
                CheckAssistantMessage(message, unansweredCalls);
                break;
        }
    }

    private static void CheckAssistantMessage(JsonNode message, Queue<string> unansweredCalls)
    {
        RequireMembers(message, "role content thinking? tool_calls?");
        RequireOneOf(message["role"], "assistant");
        foreach (var call in Items(message["tool_calls"]))
        {
            RequireMembers(call, "id? function");
            var function = RequireMembers(call["function"], "name arguments");
            Require(function["arguments"] is JsonObject, "arguments must be an object");
            unansweredCalls.Enqueue(RequireToolName(function["name"]));
        }
    }
}
