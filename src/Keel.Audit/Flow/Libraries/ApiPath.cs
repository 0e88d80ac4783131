namespace Keel.Audit.Flow.Libraries;

/// <summary>What a value may refer to: an object, a function, a variable, or something in a library.</summary>
internal abstract class Referent
{
    /// <summary>The value that refers to this and nothing else.</summary>
    public Values.Value Reference => field ??= new Values.Value { Referents = [this] };
}

/// <summary>
/// How a library value was reached, such as <c>flask.request.args.get</c>. Calls add nothing to it. Paths are
/// interned, so the models that match one are worked out once.
/// </summary>
internal sealed class ApiPath(Library library, ApiPath? parent, string name) : Referent
{
    // Past this, the middle of a long chain of calls is dropped, so that a loop cannot grow paths for ever.
    private const int MaxDepth = 10,
        KeptDepth = 6;

    private Values.NameTable<ApiPath> _children;

    public ApiPath? Parent => parent;

    public string Name => name;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    public LibraryModel[] Models => field ??= library.Match(this);

    /// <summary>It is a type whose values cannot hold input.</summary>
    public bool IsNumber => Array.Exists(Models, model => model.Does == Operation.Number);

    /// <summary>It is named in capitals, like a constant.</summary>
    public bool IsFlag => name is [>= 'A' and <= 'Z', _, ..] && !name.AsSpan().ContainsAnyInRange('a', 'z');

    public string FullName => field ??= Depth <= 1 ? name : $"{parent!.FullName}.{name}";

    public ApiPath this[string member]
    {
        get
        {
            if (Depth >= MaxDepth)
            {
                return Ancestor(KeptDepth)[name][member];
            }

            return _children.Find(member) ?? _children.Add(member, new ApiPath(library, this, member));
        }
    }

    public ApiPath Follow(string dotted) =>
        dotted.Split('.', StringSplitOptions.RemoveEmptyEntries).Aggregate(this, (path, member) => path[member]);

    private ApiPath Ancestor(int depth) => Depth == depth ? this : parent!.Ancestor(depth);
}
