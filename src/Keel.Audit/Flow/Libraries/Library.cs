using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// All library models of one language, and the tree of API paths that they are matched against. The solver repeats the
/// same lookups very often, so every result is cached.
/// </summary>
internal sealed class Library
{
    private readonly ModelIndex _index = new();

    /// <summary>The models of databases are kept apart, since a function that has only such a model is still unknown.</summary>
    private readonly ModelIndex _storeIndex = new();

    private readonly Dictionary<string, List<LibraryModel>> _ownFunctionModels = [];
    private readonly Dictionary<string, GeneratedAccessor?> _accessors = [];
    private readonly Dictionary<string, ApiPath> _namedPaths = [];
    private readonly Dictionary<string, string> _setterNames = [];
    private readonly Dictionary<string, string[]> _splitNames = [];

    /// <param name="models">Where several match one call, they are applied in this order.</param>
    public Library(IEnumerable<LibraryModel> models)
    {
        foreach (var model in models)
        {
            HasCustomModels |= model.IsCustom;
            var index = model.Store is null ? _index : _storeIndex;
            index.Add(model);
        }

        Root = new ApiPath(this, parent: null, name: "");
        Unknown = Root["?"];
        SensitiveNames = new SensitiveNames(Root);
    }

    /// <summary>The empty path, whose members are the globals.</summary>
    public ApiPath Root { get; }

    /// <summary>Stands for a receiver of which nothing is known.</summary>
    public ApiPath Unknown { get; }

    public SensitiveNames SensitiveNames { get; }

    public bool HasCustomModels { get; }

    /// <summary>The path <c>$name</c>, for a parameter, field or object of which only the name is known.</summary>
    public ApiPath PathOfName(string name)
    {
        if (!_namedPaths.TryGetValue(name, out var path))
        {
            path = Root["$" + name.TrimStart('$')];
            _namedPaths[name] = path;
        }

        return path;
    }

    /// <summary>Whether models know a parameter, by its name or its type, as an object that holds a request.</summary>
    public bool KnowsAsRequest(Parameter parameter)
    {
        var typeName = parameter.Type switch
        {
            Name type => type.Text,
            Member type => type.Name,
            _ => "",
        };
        return _index.IsRequestName(typeName) || _index.IsRequestName(PathOfName(parameter.Name).Name);
    }

    /// <summary>Splits a qualified name at its dots.</summary>
    public string[] SplitName(string dotted)
    {
        if (!_splitNames.TryGetValue(dotted, out var names))
        {
            names = dotted.Split('.');
            _splitNames[dotted] = names;
        }

        return names;
    }

    /// <summary>Returns the name that models use for a write to a member, such as <c>innerHTML=</c>.</summary>
    public string SetterName(string member)
    {
        if (!_setterNames.TryGetValue(member, out var name))
        {
            name = member + "=";
            _setterNames[member] = name;
        }

        return name;
    }

    /// <summary>
    /// Returns the models that apply to a function defined in the scanned program. These are the models of the special
    /// path <c>$function</c> whose conditions accept the function's name.
    /// </summary>
    public List<LibraryModel> ModelsOfOwnFunction(string name)
    {
        if (!_ownFunctionModels.TryGetValue(name, out var models))
        {
            models = ModelsAccepting(Root["$function"], name);
            _ownFunctionModels[name] = models;
        }

        return models;
    }

    /// <summary>
    /// Returns the generated getter or setter that an undeclared method may be, such as Lombok's <c>getName</c>.
    /// Returns null if no model matches the method's name.
    /// </summary>
    public GeneratedAccessor? AccessorNamed(string methodName)
    {
        if (!_accessors.TryGetValue(methodName, out var accessor))
        {
            accessor = FindAccessor(methodName);
            _accessors[methodName] = accessor;
        }

        return accessor;
    }

    /// <summary>The models that match a path, in the order in which they were written.</summary>
    public LibraryModel[] Match(ApiPath path) => _index.Match(path);

    /// <summary>The same, for the models that say how a database is used.</summary>
    public LibraryModel[] MatchStores(ApiPath path) => _storeIndex.Match(path);

    private GeneratedAccessor? FindAccessor(string methodName)
    {
        // PathOfName also builds paths of the form "$name". The hyphen keeps this path from clashing with those,
        // because no parameter's name contains one.
        foreach (var model in ModelsAccepting(Root["$generated-accessor"], methodName))
        {
            if (GeneratedAccessor.Create(methodName, model.Does) is { } accessor)
            {
                return accessor;
            }
        }

        return null;
    }

    /// <summary>
    /// The models of a path whose <c>when</c> holds for a name. Their <c>unless</c> is not consulted.
    /// </summary>
    private static List<LibraryModel> ModelsAccepting(ApiPath path, string name) =>
        [.. path.Models.Where(model => Array.TrueForAll(model.When, condition => condition.Matches(name)))];
}
