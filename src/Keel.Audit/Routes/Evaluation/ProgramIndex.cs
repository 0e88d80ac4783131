using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;

namespace Keel.Audit.Routes.Evaluation;

/// <summary>The files of one language, and what can be looked up in them without running any code.</summary>
internal sealed class ProgramIndex
{
    private ILookup<string, Definition>? _classesByName;

    /// <param name="units">Uniting partial classes changes these, so the solver must not have the same objects.</param>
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

    /// <summary>Serves only to make library paths, such as <c>flask.request</c>, so it has no models.</summary>
    public Library Library { get; } = new(models: []);

    /// <summary>The files that may register routes or guards.</summary>
    public HashSet<Unit> SetupUnits { get; } = [];

    /// <summary>
    /// Finds a class outside the tests whose qualified name ends in these names. The shortest qualified name wins. In a
    /// tie, the class that lies nearest to <paramref name="nearPath"/> wins.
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
    public Unit? FindFile(string path, Unit referringFile)
    {
        var knownEnd = path.Split(Route.UnknownPart)[^1].TrimStart('.', '/');
        return Units
            .Where(unit => unit != referringFile && $"/{unit.Path}".EndsWith($"/{knownEnd}", StringComparison.Ordinal))
            .OrderByDescending(unit => unit.Path.AsSpan().CommonPrefixLength(referringFile.Path))
            .ThenBy(unit => unit.Path.Length)
            .FirstOrDefault();
    }

    private static string QualifiedName(Definition found)
    {
        // The enclosing names end in their separator, as in "Admin::". The first dot makes only whole names match.
        var enclosing = found.Class!.Enclosing.Replace("::", ".");
        return $".{found.Unit.Namespace}.{enclosing}{found.Class.Name}";
    }
}
