using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Gemini;

/// <summary>Writes requests for Google's generateContent API, which caches by itself and needs no markers.</summary>
internal sealed class GeminiFormat(ModelRoute route) : WireFormat(route)
{
    /// <summary>Google's documented stand-in for the signature of a call that another model made.</summary>
    private const string ForeignSignature = "skip_thought_signature_validator";

    /// <summary>In this protocol, the address names the model and asks for a stream.</summary>
    public override Uri Address => new UriBuilder(Route.Endpoint) { Path = BuildPath(), Query = BuildQuery() }.Uri;

    protected override string KeyHeaderName => "x-goog-api-key";

    public override StreamDecoder CreateDecoder() => new GeminiDecoder();

    public override void WriteRequest(Utf8JsonWriter json, List<ChatMessage> messages, ChatOptions options)
    {
        using var request = json.Object();
        WriteGenerationConfig(json);
        if (options.Instructions is { Length: > 0 } instructions)
        {
            using var system = json.Object("systemInstruction");
            WriteTextParts(json, instructions);
        }

        WriteTools(json, ToolsOf(options));

        using var contents = json.Array("contents");
        Dictionary<string, string> toolNames = [];
        foreach (var message in messages)
        {
            if (message.Role == ChatRole.Assistant)
            {
                toolNames = ToolNamesByCallId(message);
                WriteModelTurn(json, message.Contents);
            }
            else if (message.Role == ChatRole.Tool)
            {
                var results = ResultsOf(message);
                WriteResultsTurn(json, results, toolNames);
                WriteImagesTurn(json, ImagesOf(results));
            }
            else
            {
                WriteUserTurn(json, TextOf(message));
            }
        }
    }

    private static void WriteTools(Utf8JsonWriter json, List<AIFunctionDeclaration> tools)
    {
        if (tools.Count == 0)
        {
            return;
        }

        using var groups = json.Array("tools");
        using var group = json.Object();
        using var declarations = json.Array("functionDeclarations");
        foreach (var tool in tools)
        {
            using var declaration = json.Object();
            json.WriteString("name", tool.Name);
            json.WriteString("description", tool.Description);
            json.Element("parametersJsonSchema", tool.JsonSchema);
        }
    }

    private static void WriteTextParts(Utf8JsonWriter json, string text)
    {
        using var parts = json.Array("parts");
        using var part = json.Object();
        json.WriteString("text", text);
    }

    private static void WriteUserTurn(Utf8JsonWriter json, string text)
    {
        using var turn = json.Object();
        json.WriteString("role", "user");
        WriteTextParts(json, text);
    }

    /// <summary>
    /// Writes an assistant message. The text of its reasoning is left out, and only the thought signatures are sent. In
    /// the message's contents, each signature comes just before the text or tool call that it belongs to.
    /// </summary>
    private static void WriteModelTurn(Utf8JsonWriter json, IList<AIContent> contents)
    {
        using var turn = json.Object();
        json.WriteString("role", "model");
        using var parts = json.Array("parts");

        var firstCall = contents.OfType<FunctionCallContent>().FirstOrDefault();
        string? signature = null;
        foreach (var content in contents)
        {
            if (content is TextReasoningContent reasoning)
            {
                signature = reasoning.ProtectedData ?? signature;
                continue;
            }

            // The first call of a turn must have a signature.
            if (content == firstCall)
            {
                signature ??= ForeignSignature;
            }

            WriteModelPart(json, content, signature);
            signature = null;
        }

        // In a reply without tool calls, the signature arrives last, on an empty text part. Send it back that way.
        if (signature is not null)
        {
            json.OptionalObject(name: null, ("thoughtSignature", signature), ("text", ""));
        }
    }

    private static void WriteModelPart(Utf8JsonWriter json, AIContent content, string? signature)
    {
        using var part = json.Object();
        json.Optional("thoughtSignature", signature);
        if (content is TextContent text)
        {
            json.WriteString("text", text.Text);
        }
        else if (content is FunctionCallContent call)
        {
            using var function = json.Object("functionCall");
            json.Optional("id", GeminiDecoder.WireId(call.CallId));
            json.WriteString("name", call.Name);
            json.WriteArguments("args", call);
        }
    }

    private static void WriteResultsTurn(
        Utf8JsonWriter json,
        List<FunctionResultContent> results,
        Dictionary<string, string> toolNames
    )
    {
        using var turn = json.Object();
        json.WriteString("role", "user");
        using var parts = json.Array("parts");
        foreach (var result in results)
        {
            var reply = ToolReply.Of(result);
            using var part = json.Object();
            using var response = json.Object("functionResponse");
            json.Optional("id", GeminiDecoder.WireId(result.CallId));
            json.WriteString("name", toolNames[result.CallId]);
            json.OptionalObject("response", (reply.IsError ? "error" : "output", reply.Text));
        }
    }

    /// <summary>Only recent models take images inside a result, but all take them in a turn of their own.</summary>
    private static void WriteImagesTurn(Utf8JsonWriter json, List<DataContent> images)
    {
        if (images.Count == 0)
        {
            return;
        }

        using var turn = json.Object();
        json.WriteString("role", "user");
        using var parts = json.Array("parts");
        foreach (var image in images)
        {
            using var part = json.Object();
            using var data = json.Object("inlineData");
            json.WriteString("mimeType", image.MediaType);
            json.WriteBase64String("data", image.Data.Span);
        }
    }

    private static string? ToThinkingLevel(string? effort) =>
        effort switch
        {
            "none" => "minimal",
            "xhigh" or "max" => "high",
            _ => effort,
        };

    private string BuildPath()
    {
        // Google's documentation shows URLs that end in /models/ and a model name. If the configured URL has such an
        // ending, it is replaced.
        var configuredPath = $"{Route.Endpoint.AbsolutePath}/";
        var basePath = configuredPath.Split("/models/")[0].TrimEnd('/');
        var model = Route.Model.Split('/')[^1];
        return $"{basePath}/models/{Uri.EscapeDataString(model)}:streamGenerateContent";
    }

    private string BuildQuery()
    {
        var query = Route.Endpoint.Query;
        return query.Contains("alt=sse") ? query : $"{query}&alt=sse".TrimStart('?', '&');
    }

    private void WriteGenerationConfig(Utf8JsonWriter json)
    {
        using var config = json.Object("generationConfig");
        json.Optional("maxOutputTokens", Route.MaxOutputTokens);
        if (Tuning is { ThinkingType: null, ThinkingBudget: null, Effort: null })
        {
            return;
        }

        using var thinking = json.Object("thinkingConfig");
        var budget = Tuning.ThinkingType == "disabled" ? 0 : Tuning.ThinkingBudget;
        json.WriteBoolean("includeThoughts", budget != 0);

        // The API refuses a budget and a level together.
        if (budget is not null)
        {
            json.WriteNumber("thinkingBudget", budget.Value);
        }
        else
        {
            json.Optional("thinkingLevel", ToThinkingLevel(Tuning.Effort));
        }
    }
}
