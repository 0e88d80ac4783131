using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;

namespace Keel.Audit.Routes.Evaluation;

/// <summary>The files of one language, and what can be looked up in them without running any code.</summary>
internal sealed class ProgramIndex
{
    private ILookup<string, Definition>? _classesByName;

    /// <param name="units">They are changed, so the solver must not have the same objects.</param>
    public ProgramIndex(List<Unit> units, Dialect dialect)
    {
        Units = units;
        Dialect = dialect;
        Declarations = new DeclarationIndex(units);
        PartialClasses.Unite(units, dialect);
        Modules = new ModuleFinder(new FileTree(units), dialect.ImportSyntax);
    }

    public List<Unit> Units { get; }

    public Dialect Dialect { get; }

    public DeclarationIndex Declarations { get; }

    public ModuleFinder Modules { get; }

    /// <summary>Makes the library paths. The models that they match are kept elsewhere.</summary>
    public Library Library { get; } = new(models: []);

    /// <summary>The files that may register routes or guards.</summary>
    public HashSet<Unit> SetupUnits { get; } = [];

    /// <summary>
    /// The class whose qualified name is these names, or else ends in them. Of several, it takes the nearest to a file.
    /// </summary>
    public Definition? FindClass(string[] names, string nearPath)
    {
        _classesByName ??= Units
            .Where(unit => !unit.IsTest)
            .SelectMany(unit => unit.Classes, (unit, type) => new Definition(unit, Function: null, type))
            .ToLookup(found => found.Class!.Name, StringComparer.OrdinalIgnoreCase);
        var wanted = $".{string.Join('.', names)}";
        return _classesByName[names[^1]]
            .Where(found => QualifiedName(found).EndsWith(wanted, StringComparison.OrdinalIgnoreCase))
            .OrderBy(found => QualifiedName(found).Length)
            .ThenByDescending(found => found.Unit.Path.AsSpan().CommonPrefixLength(nearPath))
            .FirstOrDefault();
    }

    /// <summary>The file that a path names, although its start may be unknown or relative to any folder.</summary>
    public Unit? FindFile(string path, Unit user)
    {
        var knownEnd = path.Split(Route.UnknownPart)[^1].TrimStart('.', '/');
        return Units
            .Where(unit => unit != user && $"/{unit.Path}".EndsWith($"/{knownEnd}", StringComparison.Ordinal))
            .MaxBy(unit => (unit.Path.AsSpan().CommonPrefixLength(user.Path), -unit.Path.Length));
    }

    private static string QualifiedName(Definition found)
    {
        var enclosing = found.Class!.Enclosing.Replace("::", ".");
        return $".{found.Unit.Namespace}.{enclosing}{found.Class.Name}";
    }
}
