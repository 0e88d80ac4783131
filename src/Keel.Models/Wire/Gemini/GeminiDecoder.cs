using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Gemini;

internal sealed class GeminiDecoder : StreamDecoder
{
    private const string LocalIdPrefix = "local_";

    // The protocol has no end marker beyond the finish reason.
    public override bool IsWhole => Finish is not null;

    /// <summary>Older models give calls no id. The one that Keel makes up for its own records is not sent back.</summary>
    public static string? WireId(string callId) => callId.StartsWith(LocalIdPrefix) ? null : callId;

    public override IEnumerable<AIContent> Read(JsonElement item)
    {
        if (item.Member("usageMetadata") is { ValueKind: JsonValueKind.Object } usage)
        {
            var output = (usage.Number("candidatesTokenCount") ?? 0) + (usage.Number("thoughtsTokenCount") ?? 0);
            Usage = TokenUsage.FromTotal(
                usage.Number("promptTokenCount"),
                output,
                usage.Number("cachedContentTokenCount")
            );
        }

        var candidate = item.Items("candidates").FirstOrDefault();
        Finish = (candidate.Text("finishReason") ?? item.Member("promptFeedback").Text("blockReason")) switch
        {
            null or "FINISH_REASON_UNSPECIFIED" => Finish,
            "STOP" => ChatFinishReason.Stop,
            "MAX_TOKENS" or "CONTINUATION" => ChatFinishReason.Length,
            "MALFORMED_FUNCTION_CALL" or "UNEXPECTED_TOOL_CALL" => throw new ModelException(
                ModelFault.Passing,
                "The model produced a malformed tool call."
            ),
            _ => ChatFinishReason.ContentFilter,
        };
        return candidate.Member("content").Items("parts").SelectMany(ReadPart);
    }

    private static IEnumerable<AIContent> ReadPart(JsonElement part)
    {
        if (part.Text("thoughtSignature") is { Length: > 0 } signature)
        {
            yield return Opaque(signature);
        }

        if (part.Member("functionCall") is { ValueKind: JsonValueKind.Object } call)
        {
            yield return ToolCalls.Create(
                call.Text("id") ?? $"{LocalIdPrefix}{Guid.NewGuid():N}",
                call.Text("name"),
                call.Member("args").ToString()
            );
        }
        else if (part.Text("text") is { Length: > 0 } text)
        {
            yield return part.Flag("thought") ? new TextReasoningContent(text) : new TextContent(text);
        }
    }
}
