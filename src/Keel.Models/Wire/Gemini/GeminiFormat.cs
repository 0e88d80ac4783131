using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Gemini;

/// <summary>Google's generateContent API. It caches prefixes by itself and needs no markers.</summary>
internal sealed class GeminiFormat(ModelRoute route) : WireFormat(route)
{
    // Google's documented stand-in for calls that another model made.
    private const string ForeignSignature = "skip_thought_signature_validator";

    public override Uri Address =>
        new UriBuilder(Route.Endpoint)
        {
            // Google's documentation shows addresses that go on past /models/ to name one model.
            Path =
                $"{$"{Route.Endpoint.AbsolutePath}/".Split("/models/")[0].TrimEnd('/')}/models/{Uri.EscapeDataString(Route.Model.Split('/')[^1])}:streamGenerateContent",
            Query = Route.Endpoint.Query.Contains("alt=sse")
                ? Route.Endpoint.Query
                : $"{Route.Endpoint.Query}&alt=sse".TrimStart('?', '&'),
        }.Uri;

    protected override IEnumerable<(string Name, string Value)> Headers => KeyHeader("x-goog-api-key");

    public override StreamDecoder CreateDecoder() => new GeminiDecoder();

    public override void WriteRequest(Utf8JsonWriter json, List<ChatMessage> messages, ChatOptions options)
    {
        using var request = json.Object();
        WriteGenerationConfig(json);
        if (options.Instructions is { Length: > 0 } instructions)
        {
            using var system = json.Object("systemInstruction");
            json.Objects("parts", [instructions], text => json.WriteString("text", text));
        }

        if (ToolsOf(options) is { Count: > 0 } tools)
        {
            using var list = json.Array("tools");
            using var group = json.Object();
            json.Objects("functionDeclarations", tools, tool =>
            {
                json.WriteString("name", tool.Name);
                json.WriteString("description", tool.Description);
                json.Element("parametersJsonSchema", tool.JsonSchema);
            });
        }

        using var contents = json.Array("contents");
        Dictionary<string, string> names = [];
        foreach (var message in messages)
        {
            if (message.Role == ChatRole.Assistant)
            {
                names = message
                    .Contents.OfType<FunctionCallContent>()
                    .ToDictionary(call => call.CallId, call => call.Name);
                WriteTurn(json, "model", () => WriteModelParts(json, message.Contents));
            }
            else if (message.Role == ChatRole.Tool)
            {
                WriteResults(json, [.. message.Contents.OfType<FunctionResultContent>()], names);
            }
            else
            {
                WriteTurn(json, "user", () => json.Strings(null, ("text", TextOf(message))));
            }
        }
    }

    private void WriteGenerationConfig(Utf8JsonWriter json)
    {
        using var config = json.Object("generationConfig");
        json.Optional("maxOutputTokens", Route.MaxOutputTokens);
        if (Tuning is { ThinkingType: null, ThinkingBudget: null, Effort: null })
        {
            return;
        }

        // A budget and a level together are refused.
        using var thinking = json.Object("thinkingConfig");
        var budget = Tuning.ThinkingType == "disabled" ? 0 : Tuning.ThinkingBudget;
        json.WriteBoolean("includeThoughts", budget != 0);
        json.Optional("thinkingBudget", budget);
        json.Optional(
            "thinkingLevel",
            budget is not null
                ? null
                : Tuning.Effort switch
                {
                    "none" => "minimal",
                    "xhigh" or "max" => "high",
                    var level => level,
                }
        );
    }

    private static void WriteTurn(Utf8JsonWriter json, string role, Action writeParts)
    {
        using var turn = json.Object();
        json.WriteString("role", role);
        using var parts = json.Array("parts");
        writeParts();
    }

    /// <summary>A signature is stored just before the part that it came with.</summary>
    private static void WriteModelParts(Utf8JsonWriter json, IList<AIContent> contents)
    {
        string? signature = null;
        var firstCall = contents.OfType<FunctionCallContent>().FirstOrDefault();
        foreach (var content in contents)
        {
            if (content is TextReasoningContent reasoning)
            {
                signature = reasoning.ProtectedData ?? signature;
                continue;
            }

            using var part = json.Object();
            json.Optional("thoughtSignature", signature ?? (content == firstCall ? ForeignSignature : null));
            json.Optional("text", (content as TextContent)?.Text);
            signature = null;
            if (content is FunctionCallContent call)
            {
                using var function = json.Object("functionCall");
                json.Optional("id", GeminiDecoder.WireId(call.CallId));
                json.WriteString("name", call.Name);
                json.WriteArguments("args", call);
            }
        }

        // A reply without calls streams its signature last, on an empty text.
        if (signature is not null)
        {
            json.Strings(null, ("thoughtSignature", signature), ("text", ""));
        }
    }

    private static void WriteResults(
        Utf8JsonWriter json,
        List<FunctionResultContent> results,
        Dictionary<string, string> names
    )
    {
        WriteTurn(json, "user", () => results.ForEach(result =>
            {
                var reply = ToolReply.Of(result);
                using var part = json.Object();
                using var response = json.Object("functionResponse");
                json.Optional("id", GeminiDecoder.WireId(result.CallId));
                json.WriteString("name", names[result.CallId]);
                json.Strings("response", (reply.IsError ? "error" : "output", reply.Text));
            }));

        // Only recent models take images inside a response; all take them in a turn of their own.
        if (
            results.Select(result => ToolReply.Of(result).Image).OfType<DataContent>().ToList() is { Count: > 0 } images
        )
        {
            WriteTurn(json, "user", () => images.ForEach(image =>
                {
                    using var part = json.Object();
                    using var data = json.Object("inlineData");
                    json.WriteString("mimeType", image.MediaType);
                    json.WriteBase64String("data", image.Data.Span);
                }));
        }
    }
}
