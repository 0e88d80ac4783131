using System.Text;
using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Messages;

internal sealed class MessagesDecoder : StreamDecoder
{
    /// <summary>Tells a redacted block's data from a signature, which is base64 and so has no colon.</summary>
    public const string RedactedPrefix = "redacted:";

    /// <summary>Each open block's start, and the argument or signature fragments since.</summary>
    private readonly Dictionary<long, (JsonElement Start, StringBuilder Fragments)> _blocks = [];

    public override IEnumerable<AIContent> Read(JsonElement item)
    {
        var (index, delta) = (item.Number("index") ?? 0, item.Member("delta"));
        switch (item.Text("type"))
        {
            case "message_start":
                ReadUsage(item.Member("message").Member("usage"));
                break;
            case "content_block_start":
                _blocks[index] = (item.Member("content_block"), new StringBuilder());
                return Visible(item.Member("content_block"));
            case "content_block_delta":
                _blocks
                    .GetValueOrDefault(index)
                    .Fragments?.Append(delta.Text("partial_json") ?? delta.Text("signature"));
                return Visible(delta);
            case "content_block_stop" when _blocks.Remove(index, out var block):
                return Close(block.Start, block.Fragments.ToString());
            case "message_delta":
                ReadUsage(item.Member("usage"));
                Finish = delta.Text("stop_reason") switch
                {
                    "max_tokens" or "model_context_window_exceeded" => ChatFinishReason.Length,
                    "refusal" => ChatFinishReason.ContentFilter,
                    _ => ChatFinishReason.Stop,
                };
                break;
            case "message_stop":
                HasEnded = true;
                break;
        }

        return [];
    }

    private static AIContent[] Visible(JsonElement part) =>
        (part.Text("text"), part.Text("thinking")) switch
        {
            ({ Length: > 0 } text, _) => [new TextContent(text)],
            (_, { Length: > 0 } thinking) => [new TextReasoningContent(thinking)],
            _ => [],
        };

    private static AIContent[] Close(JsonElement start, string fragments) =>
        start.Text("type") switch
        {
            "tool_use" =>
            [
                ToolCalls.Create(
                    start.Text("id"),
                    start.Text("name"),
                    fragments is "" ? start.Member("input").ToString() : fragments
                ),
            ],
            "thinking" => [Opaque(start.Text("signature") + fragments)],
            "redacted_thinking" => [Opaque(RedactedPrefix + start.Text("data"))],
            _ => [],
        };

    // Counts are cumulative, and a later event may leave some out.
    private void ReadUsage(JsonElement usage) =>
        Usage = new TokenUsage(
            usage.Number("input_tokens") ?? Usage.Input,
            usage.Number("output_tokens") ?? Usage.Output,
            usage.Number("cache_read_input_tokens") ?? Usage.CacheRead,
            usage.Number("cache_creation_input_tokens") ?? Usage.CacheWrite
        );
}
