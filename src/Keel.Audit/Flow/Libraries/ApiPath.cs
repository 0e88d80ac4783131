using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// The chain of names by which a library value was reached, such as <c>flask.request.args.get</c>. Calls are not
/// recorded, so <c>a.b().c</c> has the path <c>a.b.c</c>. Each distinct path has one instance, so its matching models
/// are computed only once.
/// </summary>
internal sealed class ApiPath(Library library, ApiPath? parent, string name) : Referent
{
    /// <summary>
    /// When a path of this length is extended, its middle names are dropped, so that a loop cannot create new paths for
    /// ever.
    /// </summary>
    private const int MaxDepth = 10;

    /// <summary>How many names a shortened path keeps from its start, which says what library it belongs to.</summary>
    private const int KeptDepth = 6;

    private NameTable<ApiPath> _children;
    private NameTable<ApiPath> _properties;

    /// <summary>The path without its last name. Null for <see cref="Library.Root"/>.</summary>
    public ApiPath? Parent => parent;

    /// <summary>The last name of the path.</summary>
    public string Name => name;

    /// <summary>If the last name is that of a <see cref="Property"/>, the getters whose models also match it.</summary>
    public string[] GetterNames { get; private init; } = [];

    /// <summary>The number of names in the path.</summary>
    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>
    /// Whether the path starts at an import, a type or a global, and not at a value of which at most the name is known.
    /// </summary>
    public bool StartsInLibrary { get; } =
        parent is { Depth: > 0 } ? parent.StartsInLibrary : name is not ['?' or '$', ..];

    /// <summary>
    /// Whether the path names a global, or a member of a module or type, such as <c>path.resolve</c>.
    /// </summary>
    public bool IsModuleFunction => StartsInLibrary && Depth <= 2;

    /// <summary>The models that match this path, in the order in which they were written.</summary>
    public LibraryModel[] Models => field ??= library.Match(this);

    /// <summary>The models that say how this path uses a database. They are not among <see cref="Models"/>.</summary>
    public LibraryModel[] StoreModels => field ??= library.MatchStores(this);

    /// <summary>
    /// Whether a model marks this path as a type, such as a number type, whose values cannot carry untrusted input.
    /// </summary>
    public bool IsNumber => Array.Exists(Models, model => model.Does == Operation.Number);

    /// <summary>Whether a model says something about input here, and not only about sensitive data.</summary>
    public bool IsDescribed => Array.Exists(Models, model => !model.IsOutlet && model.Source != InputKind.Sensitive);

    /// <summary>Whether it is named in capitals, like a constant.</summary>
    public bool IsNamedLikeConstant =>
        name.Length > 1 && char.IsAsciiLetterUpper(name[0]) && !name.AsSpan().ContainsAnyInRange('a', 'z');

    public string FullName => field ??= Depth <= 1 ? name : $"{parent!.FullName}.{name}";

    /// <summary>The path of a member of this value.</summary>
    public ApiPath this[string member]
    {
        get
        {
            if (Depth >= MaxDepth)
            {
                var shortened = Ancestor(KeptDepth)[name];
                return shortened[member];
            }

            return _children.Find(member) ?? _children.Add(member, new ApiPath(library, this, member));
        }
    }

    /// <summary>
    /// The path of a property that may stand for a getter. <c>response.writer.print</c> then matches both a pattern
    /// that is written in that way and <c>getWriter.print</c>.
    /// </summary>
    public ApiPath Property(string property)
    {
        if (Depth >= MaxDepth)
        {
            return this[property].Parent!.Property(property);
        }

        if (_properties.Find(property) is { } known)
        {
            return known;
        }

        var path = new ApiPath(library, this, property) { GetterNames = Accessors.PossibleGettersOf(property) };
        return _properties.Add(property, path);
    }

    /// <summary>Extends this path by several dot-separated names, such as <c>args.get</c>.</summary>
    public ApiPath Follow(string dotted)
    {
        var path = this;
        foreach (var member in dotted.Split('.', StringSplitOptions.RemoveEmptyEntries))
        {
            path = path[member];
        }

        return path;
    }

    /// <summary>The first of the <see cref="StoreModels"/> with this action. Its conditions are not tested.</summary>
    public StoreUse? FindStoreUse(StoreAction action)
    {
        foreach (var model in StoreModels)
        {
            if (model.Store!.Action == action)
            {
                return model.Store;
            }
        }

        return null;
    }

    private ApiPath Ancestor(int depth) => Depth == depth ? this : parent!.Ancestor(depth);
}
