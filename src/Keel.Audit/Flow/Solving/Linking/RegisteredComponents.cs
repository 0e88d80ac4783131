using Keel.Audit.Embedded;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// Finds the Vue component that a template uses without importing it, since it is registered globally or imported
/// automatically. By convention such a file is in a folder <c>components</c>, and is known by its name, with or without
/// the folders below that one: <c>components/base/Card.vue</c> is <c>Card</c> or <c>BaseCard</c>.
/// </summary>
internal sealed class RegisteredComponents(FileTree files)
{
    /// <summary>What the specifier of such an import has in front of the name of the tag.</summary>
    public const string SpecifierPrefix = "$component/";

    private const string Folder = "/components/";
    private const string Extension = ".vue";

    private ILookup<string, Unit> UnitsByName =>
        field ??= files
            .Units.SelectMany(NamesOf, (unit, name) => (Unit: unit, Name: Normalize(name)))
            .ToLookup(entry => entry.Name, entry => entry.Unit);

    /// <summary>Of several components with the name, the one nearest to the user wins.</summary>
    public ModuleObject? Find(string specifier, Unit user)
    {
        var candidates = UnitsByName[Normalize(specifier[SpecifierPrefix.Length..])];
        var nearest = candidates.MaxBy(unit => unit.Folder.AsSpan().CommonPrefixLength(user.Folder));
        return nearest is null ? null : new ModuleObject(nearest, nearest.Folder);
    }

    private static string[] NamesOf(Unit unit)
    {
        var path = $"/{EmbeddedPaths.HostOf(unit.Path)}";
        var folderStart = path.LastIndexOf(Folder, StringComparison.Ordinal);
        if (folderStart < 0 || !path.EndsWith(Extension, StringComparison.Ordinal))
        {
            return [];
        }

        var belowFolder = path[(folderStart + Folder.Length)..^Extension.Length];
        return [Path.GetFileName(belowFolder), belowFolder];
    }

    private static string Normalize(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
