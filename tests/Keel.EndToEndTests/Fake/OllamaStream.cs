using System.Text.Json.Nodes;
using static Keel.EndToEndTests.Fake.StreamParts;

namespace Keel.EndToEndTests.Fake;

/// <summary>A step as Ollama streams it: one JSON object on each line.</summary>
internal static class OllamaStream
{
    public static IEnumerable<string> Of(Step step)
    {
        yield return MessageLine(new { role = "assistant", content = "" });

        foreach (var piece in Pieces(step.Reasoning))
        {
            var message = new
            {
                role = "assistant",
                content = "",
                thinking = piece,
            };
            yield return MessageLine(message);
        }

        foreach (var piece in Pieces(step.Text))
        {
            yield return MessageLine(new { role = "assistant", content = piece });
        }

        foreach (var call in step.Calls)
        {
            var function = new { name = call.Name, arguments = JsonNode.Parse(call.Arguments) };
            var message = new
            {
                role = "assistant",
                content = "",
                tool_calls = new[] { new { function } },
            };
            yield return MessageLine(message);
        }

        var ending = new
        {
            done = true,
            done_reason = step.HitsOutputLimit ? "length" : "stop",
            prompt_eval_count = InputTokens,
            eval_count = OutputTokens,
        };
        yield return Line(ending);
    }

    private static string MessageLine(object message) => Line(new { message, done = false });

    private static string Line(object value) => $"{Api.Json(value)}\n";
}
