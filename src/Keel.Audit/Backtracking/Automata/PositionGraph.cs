using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Backtracking.Automata;

/// <summary>
/// Glushkov's construction. Each character of the pattern is a position, and a link says that one position may follow
/// another. Unlike the textbook's, it keeps a link for each way to get there, so <c>(a*)*</c> has two from <c>a</c> to
/// itself. A backtracking matcher tries each of them.
/// </summary>
/// <remarks>
/// What a finite automaton cannot express is approximated. An atomic group is a plain one, a backreference is a copy of
/// its group, and the body of a lookahead is a branch that leads nowhere. The matcher later tests each attack exactly.
/// </remarks>
internal sealed class PositionGraph
{
    /// <summary>The position before the first character.</summary>
    public const int Start = 0;

    /// <summary>The position after the characters that a search has skipped.</summary>
    public const int Skipping = 1;

    /// <summary>Several times what the longest patterns need, unless counted repeats multiply them.</summary>
    private const int MaxPositions = 5000;

    /// <summary>The optional copies of a counted repeat. Further ones add no new kind of ambiguity.</summary>
    private const int OptionalCopies = 3;

    /// <summary>Two ways to match nothing already make an ambiguity, and each word boundary needs two more.</summary>
    private const int MaxEmptyWays = 6;

    private static readonly Fragment Nothing = new([], [], [Guard.Always]);

    private readonly ParsedRegex _regex;
    private readonly RegexEngine _engine;
    private readonly Alphabet _alphabet;
    private readonly int _loopingCount;
    private readonly WorkBudget _budget;
    private bool _isCopyingGroup;

    /// <param name="loopingCount">A counted repeat with at least this many optional iterations is a loop.</param>
    public PositionGraph(
        ParsedRegex regex,
        RegexEngine engine,
        Alphabet alphabet,
        MatchMode mode,
        int loopingCount,
        WorkBudget budget
    )
    {
        _regex = regex;
        _engine = engine;
        _alphabet = alphabet;
        _loopingCount = loopingCount;
        _budget = budget;

        List<Port> beginnings = [AddPosition(Alphabet.Edge)];
        var skipping = AddPosition(alphabet.Characters);
        if (mode is MatchMode.First or MatchMode.All)
        {
            beginnings.Add(skipping);
            Connect(beginnings, [skipping], loop: null);
        }

        var whole = Join(new Fragment([], beginnings, []), Build(regex.Root));
        var ending = mode == MatchMode.Whole ? Guard.Always with { Next = Alphabet.Edge } : Guard.Always;
        foreach (var (position, guard) in Guarded(whole.Last, [ending]))
        {
            Positions[position].Endings.Add(guard);
        }
    }

    public List<Position> Positions { get; } = [];

    private static List<Port> Guarded(List<Port> ports, List<Guard> guards)
    {
        List<Port> guarded = [];
        foreach (var guard in guards)
        {
            foreach (var port in ports)
            {
                var both = port.Guard.And(guard);
                if (!both.IsImpossible)
                {
                    guarded.Add(port with { Guard = both });
                }
            }
        }

        return guarded;
    }

    private static Fragment Test(params Guard[] guards) => new([], [], [.. guards]);

    private Fragment Build(RegexNode node)
    {
        if (!_budget.TrySpend(1))
        {
            return Nothing;
        }

        return node switch
        {
            Character character => BuildCharacter(character.Set),
            Sequence sequence => sequence.Items.Aggregate(Nothing, (before, item) => Join(before, Build(item))),
            Alternation alternation => BuildAlternation(alternation),
            Repeat repeat => BuildRepeat(repeat),
            Anchor anchor => BuildAnchor(anchor.Kind),
            Lookaround lookaround => BuildLookaround(lookaround),
            Backreference reference => BuildBackreference(reference),

            // Only the groups are left.
            _ => Build(node.Children[0]),
        };
    }

    private Fragment BuildCharacter(CharSet set)
    {
        var port = AddPosition(_alphabet.MaskOf(set));
        return new Fragment([port], [port], []);
    }

    private Fragment BuildAlternation(Alternation alternation)
    {
        var choice = new Fragment([], [], []);
        foreach (var branch in alternation.Branches.Select(Build))
        {
            choice.First.AddRange(branch.First);
            choice.Last.AddRange(branch.Last);
            choice.EmptyWays.AddRange(branch.EmptyWays.Take(MaxEmptyWays - choice.EmptyWays.Count));
        }

        return choice;
    }

    private Fragment BuildRepeat(Repeat repeat)
    {
        var optionalCount = repeat.Max - repeat.Min;
        var isLoop = optionalCount >= _loopingCount;
        var plainCopies = isLoop ? repeat.Min - 1 : repeat.Min;
        var required = Nothing;
        for (var count = 0; count < plainCopies && !_budget.IsSpent; count++)
        {
            required = Join(required, Build(repeat.Body));
        }

        if (isLoop)
        {
            var body = Build(repeat.Body);
            Connect(body.Last, body.First, repeat);
            return Join(required, repeat.Min == 0 ? Optional(body) : body);
        }

        var optional = Nothing;
        for (var count = 0; count < Math.Min(optionalCount, OptionalCopies); count++)
        {
            // A further copy is reached only after one that took a character.
            var copy = Build(repeat.Body);
            optional = Optional(count == 0 ? copy : Join(copy with { EmptyWays = [] }, optional));
        }

        return Join(required, optional);
    }

    private Fragment Optional(Fragment body)
    {
        var throughBody = _engine.RejectsEmptyIterations ? [] : body.EmptyWays.Take(MaxEmptyWays - 1);
        return body with { EmptyWays = [Guard.Always, .. throughBody] };
    }

    private Fragment BuildAnchor(AnchorKind kind)
    {
        var any = UInt128.MaxValue;
        var lineEdge = Alphabet.Edge | _alphabet.MaskOf(_regex.LineBreaks);
        var word = _alphabet.MaskOf(_regex.WordCharacters);
        return kind switch
        {
            AnchorKind.TextStart => Test(new Guard(Alphabet.Edge, any)),
            AnchorKind.LineStart => Test(new Guard(lineEdge, any)),
            AnchorKind.TextEnd => Test(new Guard(any, Alphabet.Edge)),
            AnchorKind.LineEnd => Test(new Guard(any, lineEdge)),
            AnchorKind.LastLineEnd => Test(
                new Guard(any, Alphabet.Edge),
                new Guard(any, _alphabet.LineFeed, IsUncertain: true)
            ),
            AnchorKind.WordBoundary => Test(new Guard(word, ~word), new Guard(~word, word)),
            _ => Test(new Guard(word, word), new Guard(~word, ~word)),
        };
    }

    private Fragment BuildLookaround(Lookaround lookaround)
    {
        if (SingleCharacterMaskOf(lookaround.Body) is { } mask)
        {
            var allowed = lookaround.IsNegative ? ~mask : mask;
            return Test(
                lookaround.IsBehind ? Guard.Always with { Previous = allowed } : Guard.Always with { Next = allowed }
            );
        }

        if (lookaround.IsBehind)
        {
            return Test(Guard.Uncertain);
        }

        var body = Build(lookaround.Body);
        var guard = lookaround.IsNegative ? Guard.Uncertain : Guard.Uncertain with { Next = FirstCharactersOf(body) };
        return new Fragment(body.First, [], [guard]);
    }

    /// <summary>Returns null unless the node always takes exactly one character.</summary>
    private UInt128? SingleCharacterMaskOf(RegexNode node) =>
        node switch
        {
            Character character => _alphabet.MaskOf(character.Set),
            CaptureGroup group => SingleCharacterMaskOf(group.Body),

            // The union of null with any mask is null.
            Alternation choice => choice
                .Branches.Select(SingleCharacterMaskOf)
                .Aggregate((left, right) => left | right),
            _ => null,
        };

    private UInt128 FirstCharactersOf(Fragment fragment)
    {
        var mask = UInt128.Zero;
        foreach (var guard in fragment.EmptyWays)
        {
            mask |= guard.Next;
        }

        foreach (var port in fragment.First)
        {
            mask |= Positions[port.Position].Mask;
        }

        return mask;
    }

    private Fragment BuildBackreference(Backreference reference)
    {
        // Groups may refer to each other in a circle.
        if (_isCopyingGroup)
        {
            return Test(Guard.Uncertain);
        }

        _isCopyingGroup = true;
        var copy = Build(_regex.Groups[reference.Number - 1]);
        _isCopyingGroup = false;
        return Join(copy, Test(Guard.Uncertain));
    }

    /// <summary>One fragment and then another.</summary>
    private Fragment Join(Fragment before, Fragment after)
    {
        Connect(before.Last, after.First, loop: null);
        List<Port> first = [.. before.First, .. Guarded(after.First, before.EmptyWays)];
        List<Port> last = [.. after.Last, .. Guarded(before.Last, after.EmptyWays)];
        if (!_budget.TrySpend(first.Count + last.Count) || first.Count + last.Count > MaxPositions)
        {
            _budget.GiveUp();
            return Nothing;
        }

        List<Guard> emptyWays = [];
        foreach (var earlier in before.EmptyWays)
        {
            foreach (var later in after.EmptyWays)
            {
                var both = earlier.And(later);
                if (!both.IsImpossible && emptyWays.Count < MaxEmptyWays)
                {
                    emptyWays.Add(both);
                }
            }
        }

        return new Fragment(first, last, emptyWays);
    }

    private void Connect(List<Port> sources, List<Port> targets, Repeat? loop)
    {
        // A link takes far more memory than other steps, so it is charged more.
        const int StepsPerLink = 40;
        if (!_budget.TrySpend((long)sources.Count * targets.Count * StepsPerLink))
        {
            return;
        }

        foreach (var source in sources)
        {
            foreach (var target in targets)
            {
                Positions[source.Position].Links.Add(new Link(target.Position, source.Guard.And(target.Guard), loop));
            }
        }
    }

    private Port AddPosition(UInt128 mask)
    {
        if (Positions.Count >= MaxPositions)
        {
            _budget.GiveUp();
        }

        Positions.Add(new Position(mask, [], []));
        return new Port(Positions.Count - 1, Guard.Always);
    }

    /// <param name="Mask">The characters that it takes.</param>
    /// <param name="Endings">The ways in which the match can end after it.</param>
    public sealed record Position(UInt128 Mask, List<Link> Links, List<Guard> Endings);

    /// <param name="Loop">The repeat that the link goes round, if it leads back to the start of one.</param>
    public readonly record struct Link(int Target, Guard Guard, Repeat? Loop);

    /// <summary>A position at which a fragment starts or ends, and the guard between it and the outside.</summary>
    private readonly record struct Port(int Position, Guard Guard);

    /// <summary>A piece of the pattern whose inner links have been made.</summary>
    /// <param name="EmptyWays">One guard for each way in which it can match without taking a character.</param>
    private sealed record Fragment(List<Port> First, List<Port> Last, List<Guard> EmptyWays);
}
