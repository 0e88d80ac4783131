using System.Text.RegularExpressions;
using Keel.Platform.Text;

namespace Keel.Platform.Documents;

/// <summary>
/// The text of a YAML document as lines, with what the parsed tree leaves out: comments, indentation and line endings.
/// Lines count from 1, and a range includes both its first and its last line.
/// </summary>
internal sealed partial class YamlLines(string text)
{
    private readonly LineIndex _index = new(text);
    private readonly string _lineEnding = text.Contains("\r\n") ? "\r\n" : "\n";

    public int Count => _index.Count;

    /// <summary>The number of whitespace characters at the start of a line.</summary>
    public int IndentOf(int line)
    {
        var content = _index.Line(line);
        return content.Length - content.TrimStart().Length;
    }

    /// <summary>Whether a character is the first on a line after its indentation.</summary>
    public bool StartsWith(int line, char character) => _index.Line(line).TrimStart().StartsWith(character);

    /// <summary>Whether a line is more than a blank, a comment or the marker that starts a document.</summary>
    public bool HasContent(int line)
    {
        var content = _index.Line(line).TrimStart();
        return content is not ("" or "---") && !content.StartsWith('#');
    }

    public bool HasAnyContent() => Enumerable.Range(1, Count).Any(HasContent);

    /// <summary>
    /// The lines of a range, without their endings. The result is empty if <paramref name="last"/> is before
    /// <paramref name="first"/>.
    /// </summary>
    public IEnumerable<string> Range(int first, int last)
    {
        for (var line = first; line <= last; line++)
        {
            yield return _index.Line(line).ToString();
        }
    }

    /// <summary>The lines of a range that hold only a comment.</summary>
    public IEnumerable<string> Comments(int first, int last) =>
        Range(first, last).Where(line => line.TrimStart().StartsWith('#'));

    /// <summary>The comment at the end of a line, with the space before it. It is empty if there is none.</summary>
    public string TrailingComment(int line) =>
        LineWithComment().Match(_index.Line(line).ToString()).Groups["comment"].Value;

    /// <summary>The change that inserts new lines after a line.</summary>
    public TextChange InsertAfter(int line, IEnumerable<string> newLines) => Replace(line + 1, line, newLines);

    /// <summary>The change that replaces a range with new lines, which get the document's own line ending.</summary>
    public TextChange Replace(int first, int last, IEnumerable<string> newLines)
    {
        var start = StartOrEndOfText(first);
        var end = StartOrEndOfText(last + 1);
        var newText = string.Concat(newLines.Select(line => line + _lineEnding));

        var followsLineWithoutNewline = start > 0 && text[start - 1] != '\n';
        if (followsLineWithoutNewline)
        {
            newText = _lineEnding + newText;
        }

        return new TextChange(start, end - start, newText);
    }

    private int StartOrEndOfText(int line) => line <= Count ? _index.StartOf(line) : text.Length;

    /// <summary>Skips quoted strings and other text, up to the first <c>#</c> that follows whitespace.</summary>
    [GeneratedRegex("""^(?>"(?:\\.|[^"\\])*"|'[^']*'|(?!\s+#).)*(?<comment>\s+#.*)$""")]
    private static partial Regex LineWithComment();
}
