using System.Text;
using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Messages;

/// <summary>
/// Decodes the stream of Anthropic's Messages API. A reply is a list of numbered blocks, and each block has an event
/// that starts it, any number of deltas, and an event that stops it.
/// </summary>
internal sealed class MessagesDecoder : StreamDecoder
{
    /// <summary>
    /// Marks stored data as a redacted thinking block rather than a signature. A signature is base64, so it never
    /// contains the colon.
    /// </summary>
    public const string RedactedPrefix = "redacted:";

    private readonly Dictionary<long, OpenBlock> _openBlocks = [];

    public override IEnumerable<AIContent> Read(JsonElement item)
    {
        var index = item.Number("index") ?? 0;
        switch (item.Text("type"))
        {
            case "message_start":
                ReadUsage(item.Member("message").Member("usage"));
                return [];

            case "content_block_start":
                return StartBlock(index, item.Member("content_block"));

            case "content_block_delta":
                return ContinueBlock(index, item.Member("delta"));

            case "content_block_stop":
                return StopBlock(index);

            case "message_delta":
                ReadUsage(item.Member("usage"));
                Finish = ToFinishReason(item.Member("delta").Text("stop_reason"));
                return [];

            case "message_stop":
                HasEnded = true;
                return [];

            default:
                return [];
        }
    }

    private static ChatFinishReason ToFinishReason(string? stopReason) =>
        stopReason switch
        {
            "max_tokens" or "model_context_window_exceeded" => ChatFinishReason.Length,
            "refusal" => ChatFinishReason.ContentFilter,
            _ => ChatFinishReason.Stop,
        };

    /// <summary>Returns the text or the reasoning contained in a delta or in the start of a block.</summary>
    private static AIContent[] ReadText(JsonElement part)
    {
        if (part.Text("text") is { Length: > 0 } text)
        {
            return [new TextContent(text)];
        }

        if (part.Text("thinking") is { Length: > 0 } thinking)
        {
            return [new TextReasoningContent(thinking)];
        }

        return [];
    }

    private AIContent[] StartBlock(long index, JsonElement start)
    {
        _openBlocks[index] = new OpenBlock(start, new StringBuilder());
        return ReadText(start);
    }

    private AIContent[] ContinueBlock(long index, JsonElement delta)
    {
        if (_openBlocks.TryGetValue(index, out var block))
        {
            block.Fragments.Append(delta.Text("partial_json") ?? delta.Text("signature"));
        }

        return ReadText(delta);
    }

    private AIContent[] StopBlock(long index)
    {
        if (!_openBlocks.Remove(index, out var block))
        {
            return [];
        }

        var start = block.Start;
        var fragments = block.Fragments.ToString();
        switch (start.Text("type"))
        {
            case "tool_use":
                // Without deltas, the whole input was in the block's start.
                var arguments = fragments is "" ? start.Member("input").ToString() : fragments;
                return [ToolCalls.Create(start.Text("id"), start.Text("name"), arguments)];

            case "thinking":
                return [Opaque(start.Text("signature") + fragments)];

            case "redacted_thinking":
                return [Opaque(RedactedPrefix + start.Text("data"))];

            default:
                return [];
        }
    }

    /// <summary>The counts are cumulative, and a later event may leave some out.</summary>
    private void ReadUsage(JsonElement usage)
    {
        Usage = new TokenUsage(
            usage.Number("input_tokens") ?? Usage.Input,
            usage.Number("output_tokens") ?? Usage.Output,
            usage.Number("cache_read_input_tokens") ?? Usage.CacheRead,
            usage.Number("cache_creation_input_tokens") ?? Usage.CacheWrite
        );
    }

    /// <param name="Fragments">The pieces of a call's arguments, or of a signature, that have come so far.</param>
    private readonly record struct OpenBlock(JsonElement Start, StringBuilder Fragments);
}
