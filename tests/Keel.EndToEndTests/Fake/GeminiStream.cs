using System.Text.Json.Nodes;
using static Keel.EndToEndTests.Fake.StreamParts;

namespace Keel.EndToEndTests.Fake;

/// <summary>A step as the Gemini API streams it.</summary>
internal static class GeminiStream
{
    // Gemini counts the tokens of thoughts apart from the rest of the output.
    private const int ThoughtTokens = 4;

    public static IEnumerable<string> Of(Step step, string thoughtSignature)
    {
        var thoughts = Pieces(step.Reasoning).Select(piece => Chunk([new { text = piece, thought = true }]));
        var text = Pieces(step.Text).Select(piece => Chunk([new { text = piece }]));
        yield return string.Concat(thoughts.Concat(text));

        yield return Chunk(LastParts(step, thoughtSignature), step.HitsOutputLimit ? "MAX_TOKENS" : "STOP");
    }

    /// <summary>The signature comes on the first call, or on an empty text if there are no calls.</summary>
    private static List<object> LastParts(Step step, string thoughtSignature)
    {
        if (step.Calls.Length == 0)
        {
            return [new { text = "", thoughtSignature }];
        }

        List<object> parts = [];
        foreach (var call in step.Calls)
        {
            var functionCall = new { name = call.Name, args = JsonNode.Parse(call.Arguments) };
            if (parts.Count == 0)
            {
                parts.Add(new { functionCall, thoughtSignature });
            }
            else
            {
                parts.Add(new { functionCall });
            }
        }

        return parts;
    }

    private static string Chunk(List<object> parts, string? finishReason = null)
    {
        var candidate = new { content = new { role = "model", parts }, finishReason };
        var usageMetadata = new
        {
            promptTokenCount = InputTokens,
            cachedContentTokenCount = CachedInputTokens,
            candidatesTokenCount = OutputTokens - ThoughtTokens,
            thoughtsTokenCount = ThoughtTokens,
        };
        return Event(new { candidates = new[] { candidate }, usageMetadata });
    }
}
