using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;
using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Audit.Flow.Solving;

/// <summary>Finds the file or folder that an import names, from the paths of the scanned files alone.</summary>
internal sealed class ModuleFinder
{
    private const int MaxIncluded = 6;
    private static readonly string[] ScriptEndings =
    [
        "",
        ".ts",
        ".tsx",
        ".js",
        ".jsx",
        ".mjs",
        ".cjs",
        "/index.ts",
        "/index.tsx",
        "/index.js",
    ];

    private readonly Dictionary<string, Unit> _files;
    private readonly HashSet<string> _folders,
        _openEverywhere;
    private readonly ILookup<string, string> _foldersByName;
    private readonly Dictionary<(string, string), ModuleObject?> _found = [];

    public ModuleFinder(List<Unit> units)
    {
        _files = units.ToDictionary(unit => unit.Path);
        _folders = [.. units.Select(unit => unit.Folder).Distinct().SelectMany(Upwards)];
        _foldersByName = units.Select(unit => unit.Folder).Distinct().ToLookup(folder => Path.GetFileName(folder));
        _openEverywhere = [.. units.SelectMany(unit => unit.OpenedEverywhere)];
    }

    public bool IsOpenEverywhere(string space) => _openEverywhere.Contains(space);

    public ModuleObject? Find(string specifier, Unit from, Linkage linkage) =>
        _found.TryGetValue((specifier, from.Folder), out var module)
            ? module
            : _found[(specifier, from.Folder)] = linkage switch
            {
                Linkage.DottedModules => Dotted(specifier, from),
                Linkage.PathModules => Script(specifier, from),
                _ => Package(specifier, from),
            };

    public ModuleObject? Below(ModuleObject package, string name) =>
        package.Unit is null || package.Unit.Path.EndsWith("__init__.py") ? At(Paths.Join(package.Folder, name)) : null;

    /// <summary>The files that a path with unknown parts may name, nearest first.</summary>
    public List<Unit> Matching(string path, Unit from)
    {
        var names = path.Replace(Value.Gap, '*')
            .Split('/')
            .Where(name => name is not ("" or "." or ".."))
            .SkipWhile(name => name == "*")
            .ToArray();
        if (names is [] || names.All(name => name.StartsWith('*')))
        {
            return [];
        }

        var glob = new Glob($"**/{string.Join('/', names)}");
        var candidates = path.Contains(Value.Gap)
            ? null
            : _files.GetValueOrDefault(Normal(Paths.Join(from.Folder, path)));
        var matches = candidates is not null
            ? [candidates]
            : _files.Values.Where(unit => glob.IsMatch(unit.Path)).ToList();
        var best = matches.Select(Closeness).DefaultIfEmpty().Max();
        return [.. matches.Where(unit => Closeness(unit) == best).Take(MaxIncluded)];

        int Closeness(Unit unit) => unit.Path.AsSpan(0, unit.Path.AsSpan().CommonPrefixLength(from.Path)).Count('/');
    }

    /// <summary>An absolute import starts from a folder that is not itself a package, or from the script's own.</summary>
    private ModuleObject? Dotted(string specifier, Unit from)
    {
        var (dots, path) = (
            specifier.Length - specifier.TrimStart('.').Length,
            specifier.TrimStart('.').Replace('.', '/')
        );
        var roots =
            dots > 0
                ? Upwards(from.Folder).Skip(dots - 1).Take(1)
                : Upwards(from.Folder)
                    .Where(folder => !_files.ContainsKey(Paths.Join(folder, "__init__.py")))
                    .Append("src");
        return roots
            .Select(root => At(Paths.Join(root, path)))
            .FirstOrDefault(module => module is not null && module.Unit != from)
            ?? (
                dots == 0 && path.Contains('/') && _files.ContainsKey("__init__.py")
                    ? At(path[(path.IndexOf('/') + 1)..])
                    : null
            );
    }

    private ModuleObject? At(string path) =>
        (_files.GetValueOrDefault($"{path}.py") ?? _files.GetValueOrDefault(Paths.Join(path, "__init__.py")))
            is { } unit
            ? new ModuleObject(unit, unit.Folder)
        : _folders.Contains(path) ? new ModuleObject(null, path)
        : null;

    /// <summary>Aliases such as <c>@/lib/db</c> and <c>~/lib/db</c> are tried from each enclosing folder.</summary>
    private ModuleObject? Script(string specifier, Unit from)
    {
        var rest = specifier.TrimStart('@', '~', '#', '$').TrimStart('/');
        var paths =
            specifier.StartsWith('.') ? [Normal(Paths.Join(from.Folder, specifier))]
            : rest.Contains('/') || specifier is [_, '/', ..]
                ? Upwards(from.Folder)
                    .SelectMany(folder => (string[])[Paths.Join(folder, rest), Paths.Join(folder, $"src/{rest}")])
            : [];
        return
            paths
                .SelectMany(path =>
                    ScriptEndings
                        .Select(ending => (path + ending).TrimStart('/'))
                        .Append(Path.ChangeExtension(path, ".ts"))
                )
                .Select(_files.GetValueOrDefault)
                .FirstOrDefault(unit => unit is not null)
                is { } found
            ? new ModuleObject(found, found.Folder)
            : null;
    }

    /// <summary>A Go import path is a module's name and then a folder below it. A name of one or two parts without a dot may be the standard library's.</summary>
    private ModuleObject? Package(string specifier, Unit from)
    {
        var names = specifier.Split('/');
        var isStandard =
            names[0]
            is "net"
                or "os"
                or "io"
                or "path"
                or "database"
                or "encoding"
                or "html"
                or "text"
                or "crypto"
                or "math"
                or "log"
                or "sync"
                or "container";
        return names.Length == 1 || isStandard
            ? null
            : _foldersByName[names[^1]]
                .Where(folder =>
                    folder != from.Folder
                    && Upwards(from.Folder)
                        .Any(root =>
                            folder.StartsWith(root)
                            && $"/{specifier}".EndsWith($"/{folder[root.Length..].TrimStart('/')}")
                        )
                )
                .OrderByDescending(folder => folder.AsSpan().CommonPrefixLength(from.Path))
                .Select(folder => new ModuleObject(null, folder))
                .FirstOrDefault();
    }

    private static string Normal(string path) => Paths.Plain(path)[1..];

    private static IEnumerable<string> Upwards(string folder) => Paths.Upwards(folder, "").Select(Paths.Slashed);
}
