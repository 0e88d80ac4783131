using static Keel.EndToEndTests.Fake.StreamParts;

namespace Keel.EndToEndTests.Fake;

/// <summary>A step as the Chat Completions API streams it.</summary>
internal static class ChatStream
{
    public static IEnumerable<string> Of(Step step)
    {
        yield return Chunk(new { role = "assistant", content = "" });

        var reasoning = Pieces(step.Reasoning).Select(piece => Chunk(new { reasoning_content = piece }));
        var text = Pieces(step.Text).Select(piece => Chunk(new { content = piece }));
        yield return string.Concat(reasoning.Concat(text));

        foreach (var (index, call) in step.Calls.Index())
        {
            var arguments = Pieces(call.Arguments).Select(piece => ArgumentsChunk(index, piece));
            yield return CallStartChunk(index, call.Name) + string.Concat(arguments);
        }

        yield return Chunk(delta: new { }, FinishReason(step)) + UsageChunk() + "data: [DONE]\n\n";
    }

    private static string CallStartChunk(int index, string name)
    {
        var call = new
        {
            index,
            id = NewId("call"),
            type = "function",
            function = new { name, arguments = "" },
        };
        return Chunk(new { tool_calls = new[] { call } });
    }

    private static string ArgumentsChunk(int index, string arguments)
    {
        var call = new { index, function = new { arguments } };
        return Chunk(new { tool_calls = new[] { call } });
    }

    private static string UsageChunk()
    {
        var usage = new
        {
            prompt_tokens = InputTokens,
            completion_tokens = OutputTokens,
            prompt_tokens_details = new { cached_tokens = CachedInputTokens },
        };
        return Event(new { choices = Array.Empty<object>(), usage });
    }

    private static string FinishReason(Step step)
    {
        if (step.HitsOutputLimit)
        {
            return "length";
        }

        return step.Calls.Length > 0 ? "tool_calls" : "stop";
    }

    private static string Chunk(object delta, string? finishReason = null)
    {
        var choice = new
        {
            index = 0,
            delta,
            finish_reason = finishReason,
        };
        return Event(new { choices = new[] { choice }, usage = (object?)null });
    }
}
