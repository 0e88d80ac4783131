using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Responses;

/// <summary>
/// Decodes the stream of OpenAI's Responses API. A reply is a list of output items, each of which is a message, a call
/// or reasoning. An item is announced, streams its text as deltas, and is then repeated whole.
/// </summary>
internal sealed class ResponsesDecoder : StreamDecoder
{
    /// <summary>
    /// The prefix of a stored phase, which says whether the text after it is commentary or the final answer. Recent
    /// models expect later requests to send the phase back.
    /// </summary>
    public const string PhasePrefix = "phase:";

    /// <summary>The placeholder data that ends a block of reasoning which cannot be sent back to the server.</summary>
    private const string Unsigned = "unsigned";

    /// <summary>Whether the current item's text has come as deltas. Some servers send only the whole item.</summary>
    private bool _hasStreamedText;

    public override IEnumerable<AIContent> Read(JsonElement item)
    {
        switch (item.Text("type"))
        {
            case "response.output_item.added":
                _hasStreamedText = false;
                return item.Member("item").Text("phase") is { } phase ? [Opaque(PhasePrefix + phase)] : [];

            case "response.output_text.delta"
            or "response.refusal.delta":
                _hasStreamedText = true;
                return [new TextContent(item.Text("delta"))];

            // Each part of a summary after the first starts a new paragraph.
            case "response.reasoning_summary_part.added" when item.Number("summary_index") > 0:
                return [new TextReasoningContent("\n\n")];

            case "response.reasoning_summary_text.delta"
            or "response.reasoning_text.delta":
                return [new TextReasoningContent(item.Text("delta"))];

            case "response.output_item.done":
                return ReadWholeItem(item.Member("item"));

            case "response.completed"
            or "response.incomplete":
                ReadEnd(item.Member("response"));
                return [];

            default:
                return [];
        }
    }

    /// <summary>Joins the parts of a message as the server has sent it.</summary>
    public static string TextOfParts(JsonElement message) =>
        string.Concat(message.Items("content").Select(part => part.Text("text")));

    /// <summary>Returns a reasoning item as the JSON that later requests send back.</summary>
    private static string ToReplayData(JsonElement reasoning)
    {
        // Without encrypted content, an item cannot be sent back, since the server has stored nothing under its id.
        // llama.cpp sends an empty string as the encrypted content.
        if (reasoning.Text("encrypted_content") is not { Length: > 0 } encrypted)
        {
            return Unsigned;
        }

        // The id is left out, because with it the item would also need the ids of the items after it.
        return JsonWriting.ToText(json =>
        {
            using var item = json.Object();
            json.WriteString("type", "reasoning");
            json.WriteString("encrypted_content", encrypted);
            using var summary = json.Array("summary");
            foreach (var part in reasoning.Items("summary"))
            {
                part.WriteTo(json);
            }
        });
    }

    private AIContent[] ReadWholeItem(JsonElement output)
    {
        switch (output.Text("type"))
        {
            case "function_call":
                var arguments = output.Member("arguments").ToString();
                return [ToolCalls.Create(output.Text("call_id"), output.Text("name"), arguments)];

            case "message" when !_hasStreamedText:
                return [new TextContent(TextOfParts(output))];

            case "reasoning":
                return [Opaque(ToReplayData(output))];

            default:
                return [];
        }
    }

    private void ReadEnd(JsonElement response)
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
