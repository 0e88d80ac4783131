using System.Text;
using Keel.Platform.Text;

namespace Keel.Tools;

/// <summary>
/// Builds a tool's reply up to a maximum length, so that one file or match cannot fill the model's context window.
/// </summary>
internal sealed class BoundedText(int maxLength)
{
    /// <summary>The most characters in a list or in the results of a search.</summary>
    public const int MaxListLength = 30_000;

    private readonly StringBuilder _text = new();

    public int LineCount { get; private set; }

    /// <summary>
    /// Returns a line whole if it is short enough. Otherwise returns its part from <paramref name="start"/> on, with a
    /// note that says which part that is.
    /// </summary>
    public static string Window(ReadOnlySpan<char> line, int start, int width)
    {
        if (start == 0 && line.Length <= width)
        {
            return line.ToString();
        }

        start = Math.Min(start, line.Length);
        var end = Math.Min(start + width, line.Length);
        var before = start > 0 ? "…" : "";
        var after = end < line.Length ? "…" : "";
        return $"{before}{SafeText.Slice(line, start, width)}{after} "
            + $"[columns {start + 1}-{end} of {line.Length}; Read takes offset and column for more]";
    }

    /// <summary>Lists as many lines as fit, and says how many were left out.</summary>
    /// <param name="advice">Tells the model how to see the lines that were left out.</param>
    public static string List(IReadOnlyList<string> lines, int maxLines, string advice)
    {
        var text = new BoundedText(MaxListLength);
        foreach (var line in lines.Take(maxLines))
        {
            if (!text.TryAdd(line))
            {
                break;
            }
        }

        var leftOut = lines.Count - text.LineCount;
        return text.WithNotes(leftOut > 0 ? $"{leftOut} more are not shown. {advice}" : null);
    }

    /// <summary>Adds a line unless it does not fit. The first line always fits.</summary>
    public bool TryAdd(string line)
    {
        if (LineCount > 0)
        {
            if (_text.Length + line.Length > maxLength)
            {
                return false;
            }

            _text.Append('\n');
        }

        _text.Append(line);
        LineCount++;
        return true;
    }

    /// <summary>The text, followed by each note that is not null, in brackets on a line of its own.</summary>
    public string WithNotes(params ReadOnlySpan<string?> notes)
    {
        var text = _text.ToString();
        foreach (var note in notes)
        {
            if (note is not null)
            {
                text += $"\n[{note}]";
            }
        }

        return text.TrimStart('\n');
    }
}
