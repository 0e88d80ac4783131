using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Responses;

internal sealed class ResponsesDecoder : StreamDecoder
{
    /// <summary>Marks the text that follows as commentary or as the final answer, which recent models want back.</summary>
    public const string PhasePrefix = "phase:";

    private bool _streamedText;

    public override IEnumerable<AIContent> Read(JsonElement item)
    {
        var output = item.Member("item");
        switch (item.Text("type"))
        {
            case "response.output_item.added":
                _streamedText = false;
                return output.Text("phase") is { } phase ? [Opaque(PhasePrefix + phase)] : [];
            case "response.output_text.delta" or "response.refusal.delta":
                _streamedText = true;
                return [new TextContent(item.Text("delta"))];
            case "response.reasoning_summary_part.added" when item.Number("summary_index") > 0:
                return [new TextReasoningContent("\n\n")];
            case "response.reasoning_summary_text.delta" or "response.reasoning_text.delta":
                return [new TextReasoningContent(item.Text("delta"))];
            case "response.output_item.done":
                return Close(output);
            case "response.completed" or "response.incomplete":
                End(item.Member("response"));
                break;
        }

        return [];
    }

    private AIContent[] Close(JsonElement output) =>
        output.Text("type") switch
        {
            "function_call" =>
            [
                ToolCalls.Create(output.Text("call_id"), output.Text("name"), output.Member("arguments").ToString()),
            ],
            "message" when !_streamedText =>
            [
                new TextContent(string.Concat(output.Items("content").Select(part => part.Text("text")))),
            ],

            // An item without encrypted content cannot be replayed, since the server stored nothing under its id. llama.cpp's is empty.
            "reasoning" => [Opaque(output.Text("encrypted_content") is null or "" ? "unsigned" : Replayable(output))],
            _ => [],
        };

    // With its id, the item would also need the ids of the items after it.
    private static string Replayable(JsonElement reasoning) =>
        JsonWriting.ToText(json =>
        {
            using var item = json.Object();
            json.WriteString("type", "reasoning");
            json.WriteString("encrypted_content", reasoning.Text("encrypted_content"));
            using var summary = json.Array("summary");
            foreach (var part in reasoning.Items("summary"))
            {
                part.WriteTo(json);
            }
        });

    private void End(JsonElement response)
    {
        var usage = response.Member("usage");
        var details = usage.Member("input_tokens_details");
        Usage = TokenUsage.FromTotal(
            usage.Number("input_tokens"),
            usage.Number("output_tokens"),
            details.Number("cached_tokens"),
            details.Number("cache_write_tokens")
        );
        HasEnded = true;
        Finish = response.Member("incomplete_details").Text("reason") switch
        {
            null => ChatFinishReason.Stop,
            "content_filter" => ChatFinishReason.ContentFilter,
            _ => ChatFinishReason.Length,
        };
    }
}
