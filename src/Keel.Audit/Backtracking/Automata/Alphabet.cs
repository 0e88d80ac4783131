using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Backtracking.Automata;

/// <summary>
/// One sample character for each group of characters that a pattern cannot tell apart. A set of characters is then a
/// mask with a bit for each sample, and an intersection is one instruction.
/// </summary>
internal sealed class Alphabet
{
    /// <summary>The highest bit stands for no character: the start or the end of the text.</summary>
    public static readonly UInt128 Edge = UInt128.One << MaxSamples;

    /// <summary>Further groups are left out, which can only make the search miss an attack.</summary>
    private const int MaxSamples = 127;

    /// <summary>A Unicode category has hundreds of ranges, and the first few show how it overlaps other sets.</summary>
    private const int SampledRanges = 12;

    /// <summary>The characters that are tried first, so that an attack is easy to read and to send.</summary>
    private const string Preferred =
        "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ !#$%&()*+,-./:;<=>?@[]^_`{|}~'\"\\\t\n\r\0";

    private readonly List<int> _samples = [];
    private readonly Dictionary<CharSet, UInt128> _masks = [];

    public Alphabet(ParsedRegex regex)
    {
        HashSet<CharSet> seenSets = [];
        List<CharSet> sets = [CharSet.Of('\n'), regex.LineBreaks];
        CollectSets(regex.Root, regex.WordCharacters, sets);
        sets.RemoveAll(set => !seenSets.Add(set));

        HashSet<ulong> signatures = [];
        foreach (var character in CandidatesFor(sets))
        {
            if (_samples.Count < MaxSamples && signatures.Add(SignatureOf(character, sets)))
            {
                _samples.Add(character);
            }
        }

        Characters = (UInt128.One << _samples.Count) - 1;
    }

    /// <summary>The mask of all characters, without <see cref="Edge"/>.</summary>
    public UInt128 Characters { get; }

    public UInt128 LineFeed => BitOf('\n');

    /// <summary>The single bits of a mask, from the most readable character on.</summary>
    public static IEnumerable<UInt128> BitsOf(UInt128 mask)
    {
        for (var rest = mask; rest != 0; rest &= rest - 1)
        {
            yield return UInt128.One << (int)UInt128.TrailingZeroCount(rest);
        }
    }

    /// <summary>The mask of one of the samples. It is empty for any other character.</summary>
    public UInt128 BitOf(int sample)
    {
        var index = _samples.IndexOf(sample);
        return index < 0 ? UInt128.Zero : UInt128.One << index;
    }

    public UInt128 MaskOf(CharSet set)
    {
        if (_masks.TryGetValue(set, out var mask))
        {
            return mask;
        }

        for (var index = 0; index < _samples.Count; index++)
        {
            if (set.Contains(_samples[index]))
            {
                mask |= UInt128.One << index;
            }
        }

        _masks[set] = mask;
        return mask;
    }

    /// <summary>Picks a character from each mask.</summary>
    /// <param name="variant">Each number picks other characters, as far as the masks have them.</param>
    public int[] Spell(List<UInt128> masks, int variant = 0)
    {
        var text = new int[masks.Count];
        for (var index = 0; index < text.Length; index++)
        {
            var choices = (int)UInt128.PopCount(masks[index]);
            var bit = BitsOf(masks[index]).ElementAt(variant % choices);
            text[index] = _samples[(int)UInt128.TrailingZeroCount(bit)];
        }

        return text;
    }

    private static void CollectSets(RegexNode node, CharSet wordCharacters, List<CharSet> sets)
    {
        if (node is Character character)
        {
            sets.Add(character.Set);
        }
        else if (node is Anchor { Kind: AnchorKind.WordBoundary or AnchorKind.NotWordBoundary })
        {
            sets.Add(wordCharacters);
        }

        foreach (var child in node.Children)
        {
            CollectSets(child, wordCharacters, sets);
        }
    }

    /// <summary>Membership of a set changes only where one of its ranges starts, or just after one ends.</summary>
    private static IEnumerable<int> CandidatesFor(List<CharSet> sets)
    {
        SortedSet<int> boundaries = [];
        foreach (var set in sets)
        {
            foreach (var (first, last) in set.Ranges[..Math.Min(set.Ranges.Length, SampledRanges)])
            {
                boundaries.Add(first);
                boundaries.Add(Math.Min(last + 1, CharSet.MaxCodePoint));
            }
        }

        return Preferred.Select(character => (int)character).Union(boundaries);
    }

    /// <summary>A hash of which sets contain a character.</summary>
    private static ulong SignatureOf(int character, List<CharSet> sets)
    {
        var signature = 0UL;
        foreach (var set in sets)
        {
            signature = (signature * 3) + (set.Contains(character) ? 1UL : 0);
        }

        return signature;
    }
}
