using Keel.Models.Conversation;
using Keel.Platform.Text;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Context;

/// <summary>
/// A way to make a history smaller without a model: all but the latest tool results lose their images, and the middle
/// of their text. The log stores only the two parameters, and a resumed session repeats the trim from them.
/// </summary>
/// <param name="Kept">How many of the latest messages stay as they are.</param>
/// <param name="MaxLength">How many characters of a result's text stay. Null leaves texts whole.</param>
internal readonly record struct HistoryTrim(int Kept, int? MaxLength)
{
    private const string Omission = "[Left out to save room. Call the tool again if you need it.]";

    /// <summary>Returns a trimmed copy of a history.</summary>
    public List<ChatMessage> Apply(IReadOnlyList<ChatMessage> history)
    {
        var firstKept = history.Count - Kept;
        var trimmed = new List<ChatMessage>(history.Count);
        for (var index = 0; index < history.Count; index++)
        {
            trimmed.Add(index < firstKept ? Shorten(history[index]) : history[index]);
        }

        return trimmed;
    }

    private ChatMessage Shorten(ChatMessage message)
    {
        if (message.Contents is not [FunctionResultContent { Result: ToolReply reply } result])
        {
            return message;
        }

        if (ShortenedText(reply) is not { } text)
        {
            return message;
        }

        var shortened = new ToolReply(text, reply.IsError);
        return new ChatMessage(ChatRole.Tool, [new FunctionResultContent(result.CallId, shortened)]);
    }

    /// <summary>Returns null for a result that stays as it is.</summary>
    private string? ShortenedText(ToolReply reply)
    {
        var text = reply.Text;
        if (reply.Image is not null)
        {
            return $"{text}\n{Omission}";
        }

        // A text only slightly over the limit is left alone, because cutting it would save almost nothing. This also
        // keeps a text that was cut before from being cut again.
        if (MaxLength is not { } maxLength || text.Length <= maxLength + (2 * Omission.Length))
        {
            return null;
        }

        var half = maxLength / 2;
        var start = SafeText.Slice(text, 0, half);
        var end = SafeText.Slice(text, text.Length - half, maxLength);
        return $"{start}\n{Omission}\n{end}";
    }
}
