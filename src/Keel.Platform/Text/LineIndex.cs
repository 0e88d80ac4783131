namespace Keel.Platform.Text;

/// <summary>A place in a text. Lines and columns count from 1, and a column is one UTF-16 code unit.</summary>
public readonly record struct TextPosition(int Line, int Column);

/// <summary>
/// Turns offsets in a text into lines and columns, and finds lines by their number. A line break at the very end of the
/// text does not start another line.
/// </summary>
public sealed class LineIndex
{
    private readonly string _text;
    private readonly List<int> _lineStarts = [0];

    public LineIndex(string text)
    {
        _text = text;
        var nextStart = text.IndexOf('\n') + 1;
        while (nextStart > 0 && nextStart < text.Length)
        {
            _lineStarts.Add(nextStart);
            nextStart = text.IndexOf('\n', nextStart) + 1;
        }
    }

    /// <summary>The number of lines. An empty text has one.</summary>
    public int Count => _lineStarts.Count;

    public TextPosition PositionOf(int offset)
    {
        // For an offset inside a line, the search gives the bitwise complement of the next line's index.
        var found = _lineStarts.BinarySearch(offset);
        var index = found >= 0 ? found : ~found - 1;
        return new TextPosition(Line: index + 1, Column: offset - _lineStarts[index] + 1);
    }

    /// <summary>The offset of a line's first character.</summary>
    public int StartOf(int line) => _lineStarts[line - 1];

    /// <summary>The text of a line, without its line ending.</summary>
    public ReadOnlySpan<char> Line(int line)
    {
        var start = StartOf(line);
        var end = line < Count ? StartOf(line + 1) : _text.Length;
        return _text.AsSpan(start..end).TrimEnd("\r\n");
    }
}
