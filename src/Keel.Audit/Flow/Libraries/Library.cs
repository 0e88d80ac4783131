using Keel.Platform.Walking;

namespace Keel.Audit.Flow.Libraries;

/// <summary>All models of one language, indexed by the last name of their patterns.</summary>
internal sealed class Library
{
    private readonly Dictionary<string, List<(string[] Pattern, LibraryModel Model, int Order)>> _byName = [];
    private readonly List<(string[] Pattern, LibraryModel Model, int Order)> _wild = [];
    private readonly Dictionary<string, List<LibraryModel>> _byOwnName = [];
    private readonly Dictionary<string, ApiPath> _named = [];
    private readonly Dictionary<string, string> _setters = [];
    private readonly Dictionary<string, string[]> _splits = [];

    public Library(IEnumerable<LibraryModel> models)
    {
        foreach (var (order, model) in models.Index())
        {
            HasCustomModels |= model.IsCustom;
            foreach (var pattern in model.Patterns.SelectMany(Braces.Expand).Select(text => text.Split('.')))
            {
                (
                    pattern[^1].Contains('*') ? _wild
                    : _byName.TryGetValue(pattern[^1], out var list) ? list
                    : _byName[pattern[^1]] = []
                ).Add((pattern, model, order));
            }
        }

        Root = new ApiPath(this, null, "");
        Unknown = Root["?"];
    }

    public ApiPath Root { get; }

    /// <summary>Stands for a receiver of which nothing is known.</summary>
    public ApiPath Unknown { get; }

    public bool HasCustomModels { get; }

    /// <summary>Stands for a parameter, field or object of which only the name is known.</summary>
    public ApiPath Named(string name) =>
        _named.TryGetValue(name, out var path) ? path : _named[name] = Root[$"${name.TrimStart('$')}"];

    public string[] NamesIn(string dotted) =>
        _splits.TryGetValue(dotted, out var names) ? names : _splits[dotted] = dotted.Split('.');

    public string SetterOf(string member) =>
        _setters.TryGetValue(member, out var name) ? name : _setters[member] = $"{member}=";

    /// <summary>The models of <c>$function</c>, whose conditions see the name of a function of the scanned program.</summary>
    public List<LibraryModel> ForOwnFunction(string name) =>
        _byOwnName.TryGetValue(name, out var known) ? known : _byOwnName[name] = MatchOwn(name);

    /// <summary>In the order in which they were written.</summary>
    public LibraryModel[] Match(ApiPath path)
    {
        List<(int Order, LibraryModel Model)>? found = null;
        foreach (
            var entries in (ReadOnlySpan<List<(string[] Pattern, LibraryModel Model, int Order)>?>)
                [_byName.GetValueOrDefault(path.Name), _wild]
        )
        {
            foreach (var (pattern, model, order) in System.Runtime.InteropServices.CollectionsMarshal.AsSpan(entries))
            {
                // One name alone is a global; anything longer may have a namespace before it.
                if ((pattern.Length > 1 || path.Depth == 1) && EndsWith(path, pattern))
                {
                    (found ??= []).Add((order, model));
                }
            }
        }

        return found is null ? [] : [.. found.OrderBy(item => item.Order).Select(item => item.Model).Distinct()];
    }

    private List<LibraryModel> MatchOwn(string name) =>
        [
            .. Root["$function"]
                .Models.Where(model => Array.TrueForAll(model.When, condition => condition.Matches(name))),
        ];

    private static bool EndsWith(ApiPath path, ReadOnlySpan<string> pattern) =>
        pattern switch
        {
            [] => true,
            [.. var rest, "**"] => EndsWith(path, rest) || (path.Depth > 0 && EndsWith(path.Parent!, pattern)),
            [.. var rest, var last] => path.Depth > 0
                && (last.Contains('*') ? Glob.MatchesName(last, path.Name) : last == path.Name)
                && EndsWith(path.Parent!, rest),
        };
}
