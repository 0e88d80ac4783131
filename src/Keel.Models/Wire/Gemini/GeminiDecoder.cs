using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Gemini;

/// <summary>
/// Decodes the stream of Google's generateContent API. Each event contains parts of the reply. A tool call is never
/// split across events.
/// </summary>
internal sealed class GeminiDecoder : StreamDecoder
{
    /// <summary>Older models give calls no id, so Keel makes up an id with this prefix for its own records.</summary>
    private const string LocalIdPrefix = "local_";

    /// <summary>The protocol has no end marker beyond the finish reason.</summary>
    public override bool IsComplete => Finish is not null;

    /// <summary>Returns the id under which the server knows a call, or null if Keel has made the id up.</summary>
    public static string? WireId(string callId) => callId.StartsWith(LocalIdPrefix) ? null : callId;

    public override IEnumerable<AIContent> Read(JsonElement item)
    {
        if (item.Member("usageMetadata") is { ValueKind: JsonValueKind.Object } usage)
        {
            Usage = ReadUsage(usage);
        }

        var candidate = item.Items("candidates").FirstOrDefault();
        var reason = candidate.Text("finishReason") ?? item.Member("promptFeedback").Text("blockReason");
        if (reason is not (null or "FINISH_REASON_UNSPECIFIED"))
        {
            Finish = ToFinishReason(reason);
        }

        return candidate.Member("content").Items("parts").SelectMany(ReadPart);
    }

    private static TokenUsage ReadUsage(JsonElement usage)
    {
        var answerTokens = usage.Number("candidatesTokenCount") ?? 0;
        var thoughtTokens = usage.Number("thoughtsTokenCount") ?? 0;
        return TokenUsage.FromTotal(
            usage.Number("promptTokenCount"),
            answerTokens + thoughtTokens,
            usage.Number("cachedContentTokenCount")
        );
    }

    private static ChatFinishReason ToFinishReason(string reason)
    {
        if (reason is "MALFORMED_FUNCTION_CALL" or "UNEXPECTED_TOOL_CALL")
        {
            throw new ModelException(ModelFault.Transient, "The model produced a malformed tool call.");
        }

        return reason switch
        {
            "STOP" => ChatFinishReason.Stop,
            "MAX_TOKENS" or "CONTINUATION" => ChatFinishReason.Length,
            _ => ChatFinishReason.ContentFilter,
        };
    }

    private static IEnumerable<AIContent> ReadPart(JsonElement part)
    {
        if (part.Text("thoughtSignature") is { Length: > 0 } signature)
        {
            yield return Opaque(signature);
        }

        if (part.Member("functionCall") is { ValueKind: JsonValueKind.Object } call)
        {
            var id = call.Text("id") ?? $"{LocalIdPrefix}{Guid.NewGuid():N}";
            yield return ToolCalls.Create(id, call.Text("name"), call.Member("args").ToString());
        }
        else if (part.Text("text") is { Length: > 0 } text)
        {
            yield return part.Flag("thought") ? new TextReasoningContent(text) : new TextContent(text);
        }
    }
}
