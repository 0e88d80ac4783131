using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Flow.Values;

/// <summary>One step on the way from a source, linked to the step before.</summary>
/// <param name="inner">Set instead of a step of its own, for a stretch that a summary stands for.</param>
internal sealed class Step(Site site, string verb, string subject, Step? previous, Step? inner = null)
{
    private const int MaxLength = 60;

    public Site Site => site;

    public int Length { get; } = (previous?.Length ?? 0) + (inner?.Length ?? 1);

    /// <summary>A path that is already long skips further steps; its sink is still added.</summary>
    public Step Then(Site next, string verb, string subject) =>
        Length >= MaxLength || next == site || next.End == 0 ? this : new Step(next, verb, subject, this);

    /// <summary>This path, continued by one that began at a parameter.</summary>
    public Step Then(Step rest) =>
        Length + rest.Length > 2 * MaxLength ? this : new Step(rest.Site, "", "", this, rest);

    /// <summary>From the source to here.</summary>
    public IEnumerable<(Site Site, string Note)> Notes() =>
        (previous?.Notes() ?? []).Concat(inner?.Notes() ?? (site.End == 0 ? [] : [(site, $"{verb} {subject}")]));
}

/// <summary>
/// One piece of input, such as the query, or its part <c>id</c>. A check on a piece covers every value made from
/// it or from its parts, and says nothing of the other parts.
/// </summary>
internal sealed class Piece(Input input, Piece? whole = null, ulong decides = 0)
{
    private const int MaxDepth = 6;

    private readonly int _depth = whole is null ? 0 : whole._depth + 1;
    private NameTable<Piece> _parts;

    public Input Input => input;

    public Piece? Whole => whole;

    /// <summary>The kinds for which a check on this piece settles the whole.</summary>
    public ulong Decides => decides;

    public Piece Root => whole?.Root ?? this;

    public Piece Part(string name, ulong decides)
    {
        if (_depth >= MaxDepth)
        {
            return whole!.Part(name, decides);
        }

        return _parts.Find(name) ?? _parts.Add(name, new Piece(input, this, decides));
    }
}

/// <summary>Says that a value holds a piece of input.</summary>
/// <param name="Safe">The kinds of sink for which it has been sanitized or checked.</param>
internal readonly record struct Mark(Piece Piece, ulong Safe, Step Trace);

/// <summary>A piece has passed a check that makes it safe for some kinds of sink.</summary>
internal readonly record struct Fact(Piece Piece, ulong Kinds);

internal static class Marks
{
    private const int MaxMarks = 8;

    /// <summary>Returns <paramref name="a"/> itself if <paramref name="b"/> adds nothing. When full, the most dangerous stay.</summary>
    public static Mark[] Union(Mark[] a, Mark[] b)
    {
        if (a.Length == 0 || b.Length == 0 || a == b)
        {
            return a.Length == 0 ? b : a;
        }

        List<Mark>? all = null;
        foreach (var mark in b)
        {
            if (!Covers(a, mark))
            {
                (all ??= [.. a]).Add(mark);
            }
        }

        return all switch
        {
            null => a,
            { Count: <= MaxMarks } => [.. all],
            _ =>
            [
                .. all.OrderByDescending(mark => mark.Piece.Input)
                    .ThenBy(mark => ulong.PopCount(mark.Safe))
                    .Take(MaxMarks),
            ],
        };
    }

    public static Mark[] SafeFor(this Mark[] marks, ulong kinds) =>
        kinds == SinkKinds.All ? []
        : kinds == 0 ? marks
        : marks.Each(kinds, static (mark, kinds) => mark with { Safe = mark.Safe | kinds });

    public static Mark[] Part(this Mark[] marks, string name, ulong decides = 0) =>
        marks.Each((name, decides), static (mark, part) =>
            mark with
            {
                Piece = mark.Piece.Part(part.name, part.decides),
            }
        );

    public static Mark[] Through(this Mark[] marks, Site site, string verb, string subject) =>
        marks.Each((site, verb, subject), static (mark, step) =>
            mark with
            {
                Trace = mark.Trace.Then(step.site, step.verb, step.subject),
            }
        );

    public static Mark[] Given(this Mark[] marks, Fact[] facts)
    {
        foreach (var known in facts.Length == 0 ? [] : marks)
        {
            if ((Proven(known.Piece, facts) & ~known.Safe) != 0)
            {
                return Array.FindAll(
                    marks.Each(facts, static (mark, facts) =>
                        mark with
                        {
                            Safe = mark.Safe | Proven(mark.Piece, facts),
                        }
                    ),
                    mark => mark.Safe != SinkKinds.All
                );
            }
        }

        return marks;
    }

    /// <summary>What is learnt if the value with these marks passes a check.</summary>
    public static Fact[] Checked(this Mark[] marks, ulong kinds, ulong requires = 0) =>
        kinds == 0 || marks.Length == 0
            ? []
            :
            [
                .. marks
                    .Where(mark => (mark.Safe & requires) == requires)
                    .SelectMany(mark =>
                        mark.Piece is { Decides: not 0, Whole: { } whole }
                            ? (Fact[])[new(mark.Piece, kinds), new(whole, kinds & mark.Piece.Decides)]
                            : [new(mark.Piece, kinds)]
                    ),
            ];

    /// <summary>What holds whichever of two sets of facts does.</summary>
    public static Fact[] Common(Fact[] a, Fact[] b) =>
        a == b || a.Length == 0 ? a
        : b.Length == 0 ? b
        : Intersect(a, b);

    public static Fact[] Both(Fact[] a, Fact[] b) =>
        a.Length == 0 ? b
        : b.Length == 0 ? a
        : [.. a.Union(b).TakeLast(64)];

    private static Fact[] Intersect(Fact[] a, Fact[] b) =>
        [
            .. a.Concat(b)
                .Select(fact => fact with { Kinds = Proven(fact.Piece, a) & Proven(fact.Piece, b) })
                .Where(fact => fact.Kinds != 0)
                .Distinct(),
        ];

    /// <summary>The state is passed along, since a lambda that captured it would be allocated even where there are no marks.</summary>
    private static Mark[] Each<T>(this Mark[] marks, T state, Func<Mark, T, Mark> change)
    {
        var changed = marks.Length == 0 ? marks : new Mark[marks.Length];
        for (var i = 0; i < marks.Length; i++)
        {
            changed[i] = change(marks[i], state);
        }

        return changed;
    }

    private static bool Covers(Mark[] marks, Mark mark)
    {
        foreach (var known in marks)
        {
            if (known.Piece == mark.Piece && (known.Safe & ~mark.Safe) == 0)
            {
                return true;
            }
        }

        return false;
    }

    private static ulong Proven(Piece? piece, Fact[] facts)
    {
        var kinds = 0UL;
        for (; piece is not null; piece = piece.Whole)
        {
            foreach (var fact in facts)
            {
                kinds |= fact.Piece == piece ? fact.Kinds : 0;
            }
        }

        return kinds;
    }
}
