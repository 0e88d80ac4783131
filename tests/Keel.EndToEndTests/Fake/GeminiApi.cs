using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Fake;

internal sealed class GeminiApi : Api
{
    public override string Name => "generate-content";

    public override bool Serves(HttpRequest request) =>
        Regex.IsMatch(request.Path + request.QueryString, @"^/v1beta/models/[\w.-]+:streamGenerateContent\?alt=sse$");

    public override string KeyHeader(HttpRequest request) => "x-goog-api-key";

    public override void Check(Request request, IHeaderDictionary headers)
    {
        var body = Shape(request.Body, "contents systemInstruction? tools? generationConfig?");
        if (Shape(body["generationConfig"], "maxOutputTokens? thinkingConfig?")["thinkingConfig"] is { } thinking)
        {
            Shape(
                thinking,
                thinking["thinkingBudget"] is null
                    ? "includeThoughts? thinkingLevel?"
                    : "includeThoughts? thinkingBudget"
            );
            RequireOneOf(thinking["thinkingLevel"], "minimal low medium high");
        }

        request.System = string.Concat(
            Items(body["systemInstruction"]?["parts"]).Select(part => (string?)Shape(part, "text")["text"])
        );
        foreach (
            var function in Items(body["tools"])
                .SelectMany(tool => Items(Shape(tool, "functionDeclarations")["functionDeclarations"]))
        )
        {
            AddTool(
                request,
                Shape(function, "name description parametersJsonSchema")["name"],
                function["parametersJsonSchema"]
            );
        }

        List<string> open = [];
        var role = "model";
        foreach (var turn in Items(body["contents"]))
        {
            var parts = Items(Shape(turn, "role parts")["parts"]).ToList();
            var responses = parts.Select(part => part["functionResponse"]).OfType<JsonNode>().ToList();
            Require(
                responses.Select(Identity).SequenceEqual(open),
                "the function responses must match the calls of the turn before, in number and order"
            );
            open =
            [
                .. parts
                    .Select(part => part["functionCall"])
                    .OfType<JsonNode>()
                    .Select(call => Identity(Shape(call, "name args id?"))),
            ];
            Require(
                open.Count == 0
                    || (
                        role == "user"
                        && parts.First(part => part["functionCall"] is not null)["thoughtSignature"] is not null
                    ),
                "a function call turn must follow a user turn, and its first call needs a thought_signature"
            );
            role = (string)turn["role"]!;
            parts.ForEach(part => CheckPart(request, part, role));
        }

        Require(role == "user", "requests must end with a user turn");
    }

    public override IEnumerable<string> Reply(Step step)
    {
        yield return string.Concat(
            Pieces(step.Reasoning)
                .Select(text => Chunk([new { text, thought = true }]))
                .Concat(Pieces(step.Text).Select(text => Chunk([new { text }])))
        );
        var thoughtSignature = Sign("");
        object[] last =
            step.Calls.Length == 0
                ? [new { text = "", thoughtSignature }]
                :
                [
                    .. step.Calls.Select(
                        (call, index) =>
                        {
                            var functionCall = new { name = call.Name, args = JsonNode.Parse(call.Arguments) };
                            return index == 0 ? (object)new { functionCall, thoughtSignature } : new { functionCall };
                        }
                    ),
                ];
        yield return Chunk(last, step.HitsOutputLimit ? "MAX_TOKENS" : "STOP");
    }

    private static string Chunk(object[] parts, string? finishReason = null) =>
        Event(
            new
            {
                candidates = new[] { new { content = new { role = "model", parts }, finishReason } },
                usageMetadata = new
                {
                    promptTokenCount = 100,
                    cachedContentTokenCount = 40,
                    candidatesTokenCount = 6,
                    thoughtsTokenCount = 4,
                },
            }
        );

    private static string Identity(JsonNode function) => $"{ToolName(function["name"])} {function["id"]}";

    private void CheckPart(Request request, JsonNode part, string role)
    {
        Shape(part, role == "model" ? "text? functionCall? thoughtSignature?" : "text? functionResponse? inlineData?");
        Require(
            part.AsObject().Count(member => member.Key != "thoughtSignature") == 1,
            "a part holds exactly one kind of data"
        );
        if (part["thoughtSignature"] is { } signature && (string?)signature != "skip_thought_signature_validator")
        {
            Verify(request, signature);
        }

        if (part["functionResponse"] is { } response)
        {
            var result = Shape(Shape(response, "name response id?")["response"], "output? error?");
            request.Results.Add(
                new Result((string)(result["output"] ?? result["error"])!, result["error"] is not null)
            );
        }
        else if (part["inlineData"] is { } data)
        {
            AddImage(request, (string)Shape(data, "mimeType data")["mimeType"]!, (string)data["data"]!);
        }
        else if (role == "user")
        {
            request.UserTexts.Add((string)part["text"]!);
        }
    }
}
