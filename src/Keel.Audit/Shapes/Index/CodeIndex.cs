using Keel.Audit.Flow.Code;

namespace Keel.Audit.Shapes.Index;

/// <summary>
/// The code of one file as <see cref="Term"/> objects, with its names resolved and its calls linked to the functions
/// of the same file. It says nothing of other files, so what is concluded from it holds for as long as the file is
/// unchanged.
/// </summary>
internal sealed class CodeIndex
{
    /// <summary>Real code gives a value a second or third name at most. The limit also ends a cycle of names.</summary>
    private const int MaxAliases = 4;

    private readonly Dictionary<Term, Invocation> _callsByTerm = [];

    public CodeIndex(Unit unit, Dialect dialect)
    {
        Path = unit.Path;
        Unit = unit;
        new IndexBuilder(this, dialect).Build(unit);
        foreach (var term in Terms.Where(term => term.Node is Call))
        {
            var call = new Invocation(term);
            _callsByTerm[term] = call;
            Calls.Add(call);
        }

        Calls.ForEach(CallLinker.Link);
    }

    public string Path { get; }

    public Unit Unit { get; }

    public List<Term> Terms { get; } = [];

    public List<Routine> Routines { get; } = [];

    public List<Invocation> Calls { get; } = [];

    /// <summary>
    /// Follows variables that are assigned only once, to the expression that gives the term its value.
    /// </summary>
    public static Term Resolve(Term term)
    {
        term = Unwrap(term);
        for (var aliases = 0; aliases < MaxAliases; aliases++)
        {
            var isForeignMember = term.Node is Member && !CallLinker.IsOwnObject(term.Children[0]);
            if (isForeignMember || term.Variable?.OnlyValue is not { } value)
            {
                break;
            }

            term = Unwrap(value);
        }

        return term;
    }

    /// <summary>The text of a literal, or of a constant that stands for one. It is null for anything else.</summary>
    public static string? TextOf(Term? term) => term is null ? null : Resolve(term).Text;

    /// <summary>Removes what leaves a value as it is: an assignment, a cast, a decorator or a position.</summary>
    public static Term Unwrap(Term term)
    {
        while (true)
        {
            switch (term.Node)
            {
                case Assign:
                    term = term.Children[1];
                    break;
                case Typed or Decorated or PatternText { Flags: null } or Block { Nodes.Length: 1 }:
                    term = term.Children[0];
                    break;
                default:
                    return term;
            }
        }
    }

    /// <summary>Null if the term is not a call.</summary>
    public Invocation? CallAt(Term? term) => term is null ? null : _callsByTerm.GetValueOrDefault(term);

    public Site SiteOf(Term term) => SiteOf(term.At);

    public Site SiteOf(Extent extent) => new(Path, extent.Start, extent.End);
}
