namespace Keel.Platform.Text;

/// <summary>Lines count from 1, and columns from 1 in UTF-16 code units.</summary>
public readonly record struct TextPosition(int Line, int Column);

/// <summary>Turns offsets in a text into lines and columns.</summary>
public sealed class LineIndex
{
    private readonly string _text;
    private readonly List<int> _starts = [0];

    public LineIndex(string text)
    {
        _text = text;
        for (var at = text.IndexOf('\n'); at >= 0 && at + 1 < text.Length; at = text.IndexOf('\n', at + 1))
        {
            _starts.Add(at + 1);
        }
    }

    public int Count => _starts.Count;

    public TextPosition PositionOf(int offset)
    {
        var found = _starts.BinarySearch(offset);
        var index = found >= 0 ? found : ~found - 1;
        return new TextPosition(index + 1, offset - _starts[index] + 1);
    }

    public int StartOf(int line) => _starts[line - 1];

    /// <summary>Without its line ending.</summary>
    public ReadOnlySpan<char> Line(int line) =>
        _text.AsSpan(StartOf(line)..(line < Count ? _starts[line] : _text.Length)).TrimEnd("\r\n");
}
