using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using static Keel.EndToEndTests.Fake.RequestChecks;

namespace Keel.EndToEndTests.Fake;

/// <summary>Google's Gemini API.</summary>
internal sealed class GeminiApi : Api
{
    // Google documents this for a call that was made by another model, and so has no signature.
    private const string PlaceholderSignature = "skip_thought_signature_validator";

    public override string Name => "generate-content";

    public override bool Serves(HttpRequest request) =>
        Regex.IsMatch(request.Path + request.QueryString, @"^/v1beta/models/[\w.-]+:streamGenerateContent\?alt=sse$");

    public override string KeyHeader(HttpRequest request) => "x-goog-api-key";

    public override IEnumerable<string> Reply(Step step) => GeminiStream.Of(step, Signatures.Sign(""));

    public override void Check(Request request, IHeaderDictionary headers)
    {
        var body = RequireMembers(request.Body, "contents systemInstruction? tools? generationConfig?");
        var generation = RequireMembers(body["generationConfig"], "maxOutputTokens? thinkingConfig?");
        if (generation["thinkingConfig"] is { } thinking)
        {
            CheckThinking(thinking);
        }

        foreach (var part in Items(body["systemInstruction"]?["parts"]))
        {
            RequireMembers(part, "text");
            request.System += (string?)part["text"];
        }

        foreach (var tool in Items(body["tools"]))
        {
            RequireMembers(tool, "functionDeclarations");
            foreach (var function in Items(tool["functionDeclarations"]))
            {
                RequireMembers(function, "name description parametersJsonSchema");
                AddTool(request, function["name"], function["parametersJsonSchema"]);
            }
        }

        CheckTurns(request, Items(body["contents"]));
    }

    /// <summary>Thinking is set by a level or by a budget, and never by both.</summary>
    private static void CheckThinking(JsonNode thinking)
    {
        var hasBudget = thinking["thinkingBudget"] is not null;
        RequireMembers(thinking, hasBudget ? "includeThoughts? thinkingBudget" : "includeThoughts? thinkingLevel?");
        RequireOneOf(thinking["thinkingLevel"], "minimal low medium high");
    }

    private void CheckTurns(Request request, List<JsonNode> turns)
    {
        List<string> unansweredCalls = [];
        string? previousRole = null;
        foreach (var turn in turns)
        {
            RequireMembers(turn, "role parts");
            var role = (string)turn["role"]!;
            var parts = Items(turn["parts"]);

            var responses = parts.Select(part => part["functionResponse"]).OfType<JsonNode>();
            Require(
                responses.Select(NameAndId).SequenceEqual(unansweredCalls),
                "the function responses must match the calls of the turn before, in number and order"
            );

            var callParts = parts.FindAll(part => part["functionCall"] is not null);
            if (callParts.Count > 0)
            {
                Require(previousRole == "user", "a function call turn must follow a user turn");
                Require(callParts[0]["thoughtSignature"] is not null, "the first call needs a thought_signature");
            }

            var calls = callParts.Select(part => RequireMembers(part["functionCall"], "name args id?"));
            unansweredCalls = calls.Select(NameAndId).ToList();

            foreach (var part in parts)
            {
                CheckPart(request, part, role);
            }

            previousRole = role;
        }

        Require(previousRole == "user", "requests must end with a user turn");
    }

    private static string NameAndId(JsonNode function) => $"{RequireToolName(function["name"])} {function["id"]}";

    private void CheckPart(Request request, JsonNode part, string role)
    {
        var members = role == "model" ? "text? functionCall? thoughtSignature?" : "text? functionResponse? inlineData?";
        RequireMembers(part, members);
        var kindsOfData = part.AsObject().Count(member => member.Key != "thoughtSignature");
        Require(kindsOfData == 1, "a part holds exactly one kind of data");

        if (part["thoughtSignature"] is { } signature && (string?)signature != PlaceholderSignature)
        {
            Signatures.Verify(request, signature);
        }

        if (part["functionResponse"] is { } response)
        {
            RequireMembers(response, "name response id?");
            var result = RequireMembers(response["response"], "output? error?");
            var text = (string)(result["output"] ?? result["error"])!;
            request.Results.Add(new Result(text, IsError: result["error"] is not null));
        }
        else if (part["inlineData"] is { } image)
        {
            RequireMembers(image, "mimeType data");
            AddImage(request, (string)image["mimeType"]!, (string)image["data"]!);
        }
        else if (role == "user")
        {
            request.UserTexts.Add((string)part["text"]!);
        }
    }
}
