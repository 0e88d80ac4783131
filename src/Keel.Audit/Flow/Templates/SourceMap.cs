using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates;

/// <summary>
/// Leads from positions in generated code back to the template. Generated code starts after as many positions as the
/// template has, so a smaller position is one of the template itself, and both kinds can stand in one tree of nodes.
/// </summary>
internal sealed class SourceMap(int sourceLength)
{
    /// <summary>Where each copied piece starts in the generated code, in ascending order.</summary>
    private readonly List<int> _generatedStarts = [];

    private readonly List<Extent> _pieces = [];

    public void AddCopy(int generatedStart, Extent piece)
    {
        _generatedStarts.Add(generatedStart);
        _pieces.Add(piece);
    }

    public Extent ToSource(Extent at)
    {
        if (at.End <= sourceLength)
        {
            return at;
        }

        var start = ToSource(at.Start);
        return new Extent(start, Math.Max(start, ToSource(at.End)));
    }

    /// <summary>
    /// A position in text that was made up stands for the end of the piece that was copied before it.
    /// </summary>
    private int ToSource(int position)
    {
        var found = _generatedStarts.BinarySearch(position);
        var index = found >= 0 ? found : ~found - 1;
        if (index < 0)
        {
            return 0;
        }

        var piece = _pieces[index];
        return Math.Min(piece.Start + position - _generatedStarts[index], piece.End);
    }
}
