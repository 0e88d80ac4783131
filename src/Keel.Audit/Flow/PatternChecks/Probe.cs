using System.Numerics;
using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Flow.PatternChecks;

/// <summary>
/// Matches a regular expression against one very short text. It follows all ways to match at once, as a set of
/// positions in which bit N stands for the place before character N, so it never backtracks.
/// </summary>
/// <remarks>It matches nothing with a backreference, and nothing more once its steps are spent.</remarks>
/// <param name="text">It must be shorter than 32 characters.</param>
internal sealed class Probe(ParsedRegex regex, string text)
{
    /// <summary>The nodes that one probe may visit. Only deeply nested repetition needs more.</summary>
    private const int MaxSteps = 20_000;

    private int _steps;

    /// <summary>The end of the longest match that starts at a position, or -1 if there is none.</summary>
    public int LongestMatchFrom(int start)
    {
        var ends = Advance(regex.Root, 1U << start);
        return ends == 0 || _steps > MaxSteps ? -1 : BitOperations.Log2(ends);
    }

    public bool MatchesAnywhere() => Enumerable.Range(0, text.Length + 1).Any(start => LongestMatchFrom(start) >= 0);

    /// <summary>What is left of the text if each match is removed.</summary>
    public string WithoutMatches()
    {
        var left = "";
        var position = 0;
        while (position < text.Length)
        {
            var end = LongestMatchFrom(position);
            if (end > position)
            {
                position = end;
                continue;
            }

            left += text[position];
            position++;
        }

        return left;
    }

    /// <summary>The positions at which a node can end, if it starts at one of these.</summary>
    private uint Advance(RegexNode node, uint starts)
    {
        _steps++;
        if (starts == 0 || _steps > MaxSteps)
        {
            return 0;
        }

        return node switch
        {
            Character character => Where(starts, at => at < text.Length && character.Set.Contains(text[at])) << 1,
            Sequence sequence => sequence.Items.Aggregate(starts, (positions, item) => Advance(item, positions)),
            Alternation choice => choice.Branches.Aggregate(0U, (ends, branch) => ends | Advance(branch, starts)),
            Repeat repeat => AdvanceRepeatedly(repeat, starts),
            CaptureGroup or AtomicGroup => Advance(node.Children[0], starts),
            Lookaround look => Where(starts, at => Sees(look, at) != look.IsNegative),
            Anchor anchor => Where(starts, at => Holds(anchor.Kind, at)),
            _ => 0,
        };
    }

    private uint AdvanceRepeatedly(Repeat repeat, uint starts)
    {
        var ends = repeat.Min == 0 ? starts : 0;
        var positions = starts;

        // After one pass more than the text has characters, further passes can only match the empty text.
        var lastPass = Math.Min(repeat.Max, text.Length + 1);
        for (var pass = 1; pass <= lastPass && positions != 0; pass++)
        {
            positions = Advance(repeat.Body, positions);
            if (pass >= repeat.Min || pass == lastPass)
            {
                ends |= positions;
            }
        }

        return ends;
    }

    private bool Sees(Lookaround look, int at)
    {
        if (!look.IsBehind)
        {
            return Advance(look.Body, 1U << at) != 0;
        }

        var upToHere = (2U << at) - 1;
        return (Advance(look.Body, upToHere) & (1U << at)) != 0;
    }

    private bool Holds(AnchorKind kind, int at) =>
        kind switch
        {
            AnchorKind.TextStart => at == 0,
            AnchorKind.LineStart => at == 0 || text[at - 1] == '\n',
            AnchorKind.TextEnd => at == text.Length,
            AnchorKind.LastLineEnd => text.AsSpan(at) is "" or "\n",
            AnchorKind.LineEnd => at == text.Length || text[at] == '\n',
            AnchorKind.WordBoundary => IsWordCharacter(at - 1) != IsWordCharacter(at),
            _ => IsWordCharacter(at - 1) == IsWordCharacter(at),
        };

    private bool IsWordCharacter(int at) => at >= 0 && at < text.Length && regex.WordCharacters.Contains(text[at]);

    private uint Where(uint positions, Func<int, bool> test)
    {
        var passed = 0U;
        for (var at = 0; at <= text.Length; at++)
        {
            if ((positions & (1U << at)) != 0 && test(at))
            {
                passed |= 1U << at;
            }
        }

        return passed;
    }
}
