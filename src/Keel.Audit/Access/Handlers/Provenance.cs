using Keel.Audit.Flow.Libraries;
using Keel.Audit.Routes;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Access.Handlers;

/// <summary>Where a value in a handler comes from. It is all that a <see cref="RouteRun"/> knows of a value.</summary>
internal sealed record Provenance
{
    public static readonly Provenance None = new();

    /// <summary>A query has a few inputs and a reply a few queries. Only the first of each are kept.</summary>
    private const int MaxItems = 12;

    /// <summary>The names that led to the value.</summary>
    public ApiPath? Path { get; init; }

    /// <summary>What the names that led to it mean, as far as that passes on to what is computed from it.</summary>
    public Meaning Traits { get; init; }

    public RequestPart[] Inputs { get; init; } = [];

    /// <summary>The queries whose results it holds.</summary>
    public RecordAccess[] Records { get; init; } = [];

    /// <summary>The query that it is, or whose result it is. A value that is computed from that has none.</summary>
    public RecordAccess? Query { get; init; }

    /// <summary>The known text of a string. One character stands for each unknown part.</summary>
    public string? Text { get; init; }

    /// <summary>The kind of record that it is, or gives access to, to judge by its name or its type.</summary>
    public string Entity { get; init; } = "";

    /// <summary>Whether it is a database, a model or a repository.</summary>
    public bool IsStore { get; init; }

    /// <summary>Its class, if the program was seen to make it.</summary>
    public Definition? Type { get; init; }

    /// <summary>The function that it is.</summary>
    public Routine? Function { get; init; }

    /// <summary>Whether it is computed from the caller's identity.</summary>
    public bool IsUser => Has(Meaning.User);

    public bool IsEmpty => Traits == Meaning.None && Inputs.Length == 0 && Records.Length == 0;

    /// <summary>What a value that is computed from this one keeps of it.</summary>
    public Provenance Data =>
        new()
        {
            Traits = Traits,
            Inputs = Inputs,
            Records = Records,
        };

    private bool IsOnlyInput => Inputs is [{ Name.Length: > 0 }] && Traits == Meaning.None && Records.Length == 0;

    public static Provenance Combine(IEnumerable<Provenance> parts) =>
        parts.Aggregate(None, (whole, part) => whole.Join(part)).Data;

    public static Provenance ResultOf(RecordAccess query) =>
        new()
        {
            Query = query,
            Records = [query],
            Entity = query.Entity,
            Traits = query.IsScoped ? Meaning.User : Meaning.None,
        };

    public bool Has(Meaning traits) => (Traits & traits) != 0;

    /// <summary>A value that may be either. Where both know a single thing, such as a path, this one's stays.</summary>
    public Provenance Join(Provenance other)
    {
        if (ReferenceEquals(this, None) || ReferenceEquals(this, other))
        {
            return other;
        }

        return new Provenance
        {
            Path = Path ?? other.Path,
            Traits = Traits | other.Traits,
            Inputs = Unite(Inputs, other.Inputs),
            Records = Unite(Records, other.Records),
            Query = Query ?? other.Query,
            Text = Text ?? other.Text,
            Entity = Entity.Length > 0 ? Entity : other.Entity,
            IsStore = IsStore || other.IsStore,
            Type = Type ?? other.Type,
            Function = Function ?? other.Function,
        };
    }

    /// <summary>
    /// One of two values, as in <c>id or current_user.id</c>. Where the caller's identity is only the alternative to
    /// input, the client can have the input used.
    /// </summary>
    public Provenance Or(Provenance other)
    {
        var joined = Join(other);
        var inputMayWin = (IsOnlyInput && other.IsUser) || (other.IsOnlyInput && IsUser);
        return inputMayWin ? joined.Without(Meaning.User | Meaning.CookieUser) : joined;
    }

    /// <summary>
    /// The value as that of a field. Whole input is then one field's value, and chooses no others. Input keeps the
    /// innermost field that it was given as.
    /// </summary>
    public Provenance AsField(string field) =>
        WithEachInput(input => input with { Field = input.Field.Length > 0 ? input.Field : field, IsWhole = false });

    public Provenance WithEachInput(Converter<RequestPart, RequestPart> change) =>
        Inputs.Length == 0 ? this : this with { Inputs = Array.ConvertAll(Inputs, change) };

    public Provenance Without(Meaning traits) => Has(traits) ? this with { Traits = Traits & ~traits } : this;

    private static T[] Unite<T>(T[] first, T[] second)
    {
        if (first.Length == 0 || second.Length == 0)
        {
            return first.Length == 0 ? second : first;
        }

        return [.. first.Union(second).Take(MaxItems)];
    }
}
