namespace Keel.Audit.Backtracking.Syntax;

/// <summary>An immutable set of code points, kept as sorted ranges that neither overlap nor touch.</summary>
internal sealed class CharSet
{
    public const int MaxCodePoint = 0x10FFFF;

    /// <summary>Case is folded only in ranges up to this size. A larger range has both cases of nearly all.</summary>
    private const int MaxFoldedRange = 256;

    public static readonly CharSet Empty = new([]);

    public static readonly CharSet All = Range(0, MaxCodePoint);

    private readonly (int First, int Last)[] _ranges;

    private CharSet((int First, int Last)[] ranges)
    {
        _ranges = ranges;
    }

    /// <summary>The ranges in ascending order. Both ends belong to a range.</summary>
    public ReadOnlySpan<(int First, int Last)> Ranges => _ranges;

    public static CharSet Of(int codePoint) => Range(codePoint, codePoint);

    public static CharSet Of(string characters) => FromRanges(characters.Select(item => ((int)item, (int)item)));

    public static CharSet Range(int first, int last) => new([(first, last)]);

    /// <param name="ranges">They may overlap, and may come in any order.</param>
    public static CharSet FromRanges(IEnumerable<(int First, int Last)> ranges)
    {
        List<(int First, int Last)> sorted = [.. ranges];
        sorted.Sort();

        List<(int First, int Last)> merged = [];
        foreach (var range in sorted)
        {
            if (merged.Count > 0 && range.First <= merged[^1].Last + 1)
            {
                merged[^1] = (merged[^1].First, Math.Max(merged[^1].Last, range.Last));
            }
            else
            {
                merged.Add(range);
            }
        }

        return new CharSet([.. merged]);
    }

    public bool Contains(int codePoint)
    {
        var low = 0;
        var high = _ranges.Length - 1;
        while (low <= high)
        {
            var middle = (low + high) / 2;
            if (codePoint < _ranges[middle].First)
            {
                high = middle - 1;
            }
            else if (codePoint > _ranges[middle].Last)
            {
                low = middle + 1;
            }
            else
            {
                return true;
            }
        }

        return false;
    }

    public CharSet Union(CharSet other) => FromRanges([.. _ranges, .. other._ranges]);

    public CharSet Intersect(CharSet other) => Except(other.Complement());

    public CharSet Except(CharSet other) => Complement().Union(other).Complement();

    public CharSet Complement()
    {
        List<(int First, int Last)> gaps = [];
        var next = 0;
        foreach (var (first, last) in _ranges)
        {
            if (first > next)
            {
                gaps.Add((next, first - 1));
            }

            next = last + 1;
        }

        if (next <= MaxCodePoint)
        {
            gaps.Add((next, MaxCodePoint));
        }

        return new CharSet([.. gaps]);
    }

    /// <summary>The set with the other case of each of its letters.</summary>
    public CharSet WithBothCases()
    {
        List<(int First, int Last)> ranges = [.. _ranges];
        foreach (var (first, last) in _ranges)
        {
            var lastFolded = Math.Min(Math.Min(last, first + MaxFoldedRange), char.MaxValue);
            for (var letter = first; letter <= lastFolded; letter++)
            {
                var lower = char.ToLowerInvariant((char)letter);
                var other = lower == letter ? char.ToUpperInvariant(lower) : lower;
                if (!Contains(other))
                {
                    ranges.Add((other, other));
                }
            }
        }

        return ranges.Count == _ranges.Length ? this : FromRanges(ranges);
    }
}
