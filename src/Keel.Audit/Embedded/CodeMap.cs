using Keel.Audit.Flow.Code;

namespace Keel.Audit.Embedded;

/// <summary>
/// Leads from positions in written code back to its source. The code is a row of pieces. A piece is either a copy,
/// whose characters each have their own position, or made-up text that stands for a range of the source as a whole.
/// </summary>
/// <param name="outer">Leads further back, if the source was itself written from another text.</param>
internal sealed class CodeMap(CodeMap? outer = null)
{
    /// <summary>Where each piece starts in the code, in ascending order. No piece is empty.</summary>
    private readonly List<int> _starts = [];

    private readonly List<(Extent Source, bool IsCopy)> _pieces = [];

    public void Add(int start, Extent source, bool isCopy)
    {
        _starts.Add(start);
        _pieces.Add((source, isCopy));
    }

    /// <summary>Adds the pieces of other code from the same source, which has been appended at this position.</summary>
    public void AddAll(int start, CodeMap other)
    {
        _starts.AddRange(other._starts.Select(otherStart => start + otherStart));
        _pieces.AddRange(other._pieces);
    }

    public Extent ToSource(Extent code)
    {
        var first = SourceOfCharacter(code.Start);
        var last = SourceOfCharacter(Math.Max(code.Start, code.End - 1));
        var source = new Extent(first.Start, Math.Max(first.End, last.End));
        return outer?.ToSource(source) ?? source;
    }

    private Extent SourceOfCharacter(int position)
    {
        var found = _starts.BinarySearch(position);
        var index = found >= 0 ? found : ~found - 1;
        if (index < 0)
        {
            return Extent.None;
        }

        var (source, isCopy) = _pieces[index];
        if (!isCopy)
        {
            return source;
        }

        var start = Math.Min(source.Start + position - _starts[index], source.End - 1);
        return new Extent(start, start + 1);
    }
}
