using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Shapes.Patterns;

/// <summary>
/// Matches a parsed regular expression against one short text, by backtracking. Each node is given a continuation,
/// which matches the rest of the pattern from where the node ends. The pattern comes from the scanned code, so the
/// search counts its steps, and finds nothing more once it has given up.
/// </summary>
internal sealed class PatternSearch(RegexNode root, string text)
{
    /// <summary>
    /// The probes have under a hundred characters, on which a sound pattern takes a few thousand steps.
    /// </summary>
    private const int MaxSteps = 50_000;

    /// <summary>
    /// Continuations nest once for each node that has matched. This keeps them within an ordinary stack.
    /// </summary>
    private const int MaxDepth = 600;

    private readonly Dictionary<int, Range> _captures = [];
    private int _steps;
    private int _depth;

    public bool HasGivenUp { get; private set; }

    /// <summary>The leftmost match that starts at or after a position, or null if there is none.</summary>
    public Range? FindFrom(int position)
    {
        for (var start = position; start <= text.Length && !HasGivenUp; start++)
        {
            _captures.Clear();
            if (EndOfMatch(root, start) is { } end)
            {
                return start..end;
            }
        }

        return null;
    }

    private int? EndOfMatch(RegexNode node, int start)
    {
        int? found = null;
        Match(node, start, Accept);
        return found;

        bool Accept(int end)
        {
            found = end;
            return true;
        }
    }

    private bool Match(RegexNode node, int at, Func<int, bool> rest)
    {
        _steps++;
        HasGivenUp |= _steps > MaxSteps || _depth > MaxDepth;
        if (HasGivenUp)
        {
            return false;
        }

        _depth++;
        var isMatch = node switch
        {
            Character character => at < text.Length && character.Set.Contains(text[at]) && rest(at + 1),
            Sequence sequence => MatchItems(sequence.Items, first: 0, at, rest),
            Alternation choice => Array.Exists(choice.Branches, branch => Match(branch, at, rest)),
            Repeat repeat => MatchRepeat(repeat, count: 0, at, rest),
            CaptureGroup group => Match(group.Body, at, end => Capture(group.Number, at..end) && rest(end)),
            AtomicGroup group => EndOfMatch(group.Body, at) is { } end && rest(end),
            Lookaround look => IsFoundAround(look, at) != look.IsNegative && rest(at),
            Backreference reference => MatchCaptured(reference.Number, at, rest),
            Anchor anchor => Holds(anchor.Kind, at) && rest(at),
            _ => false,
        };
        _depth--;
        return isMatch;
    }

    private bool MatchItems(RegexNode[] items, int first, int at, Func<int, bool> rest) =>
        first == items.Length ? rest(at) : Match(items[first], at, end => MatchItems(items, first + 1, end, rest));

    private bool MatchRepeat(Repeat repeat, int count, int at, Func<int, bool> rest)
    {
        if (count < repeat.Min)
        {
            return Match(repeat.Body, at, end => MatchRepeat(repeat, count + 1, end, rest));
        }

        return repeat.IsLazy ? rest(at) || MatchOnceMore() : MatchOnceMore() || rest(at);

        // A pass that takes no character would repeat for ever.
        bool MatchOnceMore() =>
            count < repeat.Max && Match(repeat.Body, at, end => end > at && MatchRepeat(repeat, count + 1, end, rest));
    }

    private bool Capture(int number, Range range)
    {
        _captures[number] = range;
        return true;
    }

    private bool MatchCaptured(int number, int at, Func<int, bool> rest)
    {
        var captured = text[_captures.GetValueOrDefault(number)];
        return text.AsSpan(at).StartsWith(captured) && rest(at + captured.Length);
    }

    private bool IsFoundAround(Lookaround look, int at)
    {
        if (!look.IsBehind)
        {
            return EndOfMatch(look.Body, at) is not null;
        }

        return Enumerable.Range(0, at + 1).Any(start => Match(look.Body, start, end => end == at));
    }

    private bool Holds(AnchorKind anchor, int at) =>
        anchor switch
        {
            AnchorKind.TextStart => at == 0,
            AnchorKind.LineStart => at == 0 || text[at - 1] == '\n',
            AnchorKind.TextEnd => at == text.Length,
            AnchorKind.LastLineEnd => text.AsSpan(at) is "" or "\n",
            AnchorKind.LineEnd => at == text.Length || text[at] == '\n',
            AnchorKind.WordBoundary => IsWordAt(at - 1) != IsWordAt(at),
            _ => IsWordAt(at - 1) == IsWordAt(at),
        };

    private bool IsWordAt(int at) => at >= 0 && at < text.Length && NamedClasses.Word.Contains(text[at]);
}
