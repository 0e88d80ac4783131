using static Keel.EndToEndTests.Fake.StreamParts;

namespace Keel.EndToEndTests.Fake;

/// <summary>A step as the Messages API streams it.</summary>
internal static class MessagesStream
{
    public static IEnumerable<string> Of(Step step, Signatures signatures)
    {
        var usage = new
        {
            input_tokens = FreshInputTokens,
            cache_read_input_tokens = CachedInputTokens,
            output_tokens = 1,
        };
        yield return NamedEvent("message_start", new { message = new { id = NewId("msg"), usage } });
        yield return NamedEvent("ping", new { });

        foreach (var (index, block) in BlocksOf(step, signatures).Index())
        {
            var start = NamedEvent("content_block_start", new { index, content_block = block.Start });
            var deltas = block.Deltas.Select(delta => NamedEvent("content_block_delta", new { index, delta }));
            var stop = NamedEvent("content_block_stop", new { index });
            yield return start + string.Concat(deltas) + stop;
        }

        var ending = new
        {
            delta = new { stop_reason = StopReason(step) },
            usage = new { output_tokens = OutputTokens },
        };
        yield return NamedEvent("message_delta", ending) + NamedEvent("message_stop", new { });
    }

    private static IEnumerable<Block> BlocksOf(Step step, Signatures signatures)
    {
        if (step.Reasoning is not null)
        {
            yield return ThinkingBlock(step.Reasoning, signatures.Sign(step.Reasoning));
            yield return new Block(new { type = "redacted_thinking", data = signatures.Sign("") }, Deltas: []);
        }

        if (step.Text is not null)
        {
            var deltas = Pieces(step.Text).Select(piece => new { type = "text_delta", text = piece });
            yield return new Block(new { type = "text", text = "" }, deltas);
        }

        foreach (var call in step.Calls)
        {
            yield return ToolUseBlock(call);
        }
    }

    private static Block ThinkingBlock(string reasoning, string signature)
    {
        var start = new
        {
            type = "thinking",
            thinking = "",
            signature = "",
        };
        var textDeltas = Pieces(reasoning).Select(piece => new { type = "thinking_delta", thinking = piece });
        return new Block(start, [.. textDeltas, new { type = "signature_delta", signature }]);
    }

    private static Block ToolUseBlock(ToolCall call)
    {
        var start = new
        {
            type = "tool_use",
            id = NewId("toolu"),
            name = call.Name,
            input = new { },
        };
        var deltas = Pieces(call.Arguments).Select(piece => new { type = "input_json_delta", partial_json = piece });
        return new Block(start, deltas);
    }

    private static string StopReason(Step step)
    {
        if (step.HitsOutputLimit)
        {
            return "max_tokens";
        }

        return step.Calls.Length > 0 ? "tool_use" : "end_turn";
    }

    /// <summary>A content block: what its start event holds, and the deltas that fill it.</summary>
    private sealed record Block(object Start, IEnumerable<object> Deltas);
}
