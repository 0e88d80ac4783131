using System.Text;
using Keel.Platform.Text;

namespace Keel.Tools;

/// <summary>Builds a tool's answer within a size, so that one file or match cannot fill the model's window.</summary>
internal sealed class BoundedText(int maxLength)
{
    private readonly StringBuilder _text = new();

    public int Lines { get; private set; }

    /// <summary>False, and nothing is added, if the line does not fit.</summary>
    public bool TryAdd(string line)
    {
        if (_text.Length + line.Length > maxLength && Lines > 0)
        {
            return false;
        }

        _text.Append(Lines++ > 0 ? "\n" : "").Append(line);
        return true;
    }

    /// <summary>The text, and after it each note in brackets.</summary>
    public string With(params string?[] notes) =>
        string.Join('\n', notes.OfType<string>().Select(note => $"[{note}]").Prepend(_text.ToString())).TrimStart('\n');

    /// <summary>A line, or if it is too long the part from <paramref name="start"/> on and which part that is.</summary>
    public static string Window(ReadOnlySpan<char> line, int start, int width)
    {
        if (start == 0 && line.Length <= width)
        {
            return line.ToString();
        }

        start = Math.Min(start, line.Length);
        var end = Math.Min(start + width, line.Length);
        return $"{(start > 0 ? "…" : "")}{SafeText.Slice(line, start, width)}{(end < line.Length ? "…" : "")} [columns {start + 1}-{end} of {line.Length}; Read takes offset and column for more]";
    }

    /// <summary>Lists paths up to a count and says how many were left out.</summary>
    public static string List(IReadOnlyList<string> lines, int maxLines, string advice)
    {
        var text = new BoundedText(30_000);
        var shown = lines.Take(maxLines).TakeWhile(text.TryAdd).Count();
        return text.With(shown < lines.Count ? $"{lines.Count - shown} more are not shown. {advice}" : null);
    }
}
