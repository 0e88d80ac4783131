using static Keel.EndToEndTests.Fake.StreamParts;

namespace Keel.EndToEndTests.Fake;

/// <summary>A step as the Responses API streams it.</summary>
internal static class ResponsesStream
{
    public static IEnumerable<string> Of(Step step, Signatures signatures)
    {
        var response = new
        {
            id = NewId("resp"),
            status = "in_progress",
            error = (object?)null,
        };
        yield return NamedEvent("response.created", new { response });

        if (step.Reasoning is not null)
        {
            yield return ReasoningItem(step.Reasoning, signatures.Sign(step.Reasoning));
        }

        if (step.Text is not null)
        {
            yield return MessageItem(step.Text, phase: step.Calls.Length > 0 ? "commentary" : "final_answer");
        }

        foreach (var call in step.Calls)
        {
            yield return CallItem(call);
        }

        yield return LastEvent(step);
    }

    private static string ReasoningItem(string text, string signature)
    {
        var item = new
        {
            type = "reasoning",
            id = NewId("rs"),
            summary = new[] { new { type = "summary_text", text } },
            encrypted_content = signature,
        };
        return StreamItem(item, "response.reasoning_summary_text.delta", text);
    }

    private static string MessageItem(string text, string phase)
    {
        var item = new
        {
            type = "message",
            id = NewId("msg"),
            phase,
            content = new[] { new { type = "output_text", text } },
        };
        return StreamItem(item, "response.output_text.delta", text);
    }

    private static string CallItem(ToolCall call)
    {
        var item = new
        {
            type = "function_call",
            id = NewId("fc"),
            call_id = NewId("call"),
            name = call.Name,
            arguments = call.Arguments,
        };
        return StreamItem(item, "response.function_call_arguments.delta", call.Arguments);
    }

    /// <summary>An item is announced, its text follows in pieces, and then it is sent whole.</summary>
    private static string StreamItem(object item, string deltaEvent, string text)
    {
        var added = NamedEvent("response.output_item.added", new { item });
        var deltas = Pieces(text).Select(piece => NamedEvent(deltaEvent, new { delta = piece }));
        var done = NamedEvent("response.output_item.done", new { item });
        return added + string.Concat(deltas) + done;
    }

    private static string LastEvent(Step step)
    {
        var usage = new
        {
            input_tokens = InputTokens,
            input_tokens_details = new { cached_tokens = CachedInputTokens },
            output_tokens = OutputTokens,
        };
        if (step.HitsOutputLimit)
        {
            var response = new { usage, incomplete_details = new { reason = "max_output_tokens" } };
            return NamedEvent("response.incomplete", new { response });
        }

        return NamedEvent("response.completed", new { response = new { usage } });
    }
}
