using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// Finds the scanned file or folder that an import names, using the rules for the dialect's import syntax.
/// </summary>
internal sealed class ModuleFinder(FileTree files, ImportSyntax syntax)
{
    private readonly Dictionary<(string Specifier, string Folder), ModuleObject?> _found = [];
    private readonly RegisteredComponents _components = new(files);

    /// <summary>
    /// The module that an import names. It is null if that is not among the scanned files, and so is a library.
    /// </summary>
    public ModuleObject? Find(string specifier, Unit importer)
    {
        var key = (specifier, importer.Folder);
        if (_found.TryGetValue(key, out var module))
        {
            return module;
        }

        module = syntax switch
        {
            ImportSyntax.DottedName => DottedNameImports.Find(files, specifier, importer),
            ImportSyntax.FilePath when IsComponent(specifier) => _components.Find(specifier, importer),
            ImportSyntax.FilePath => FilePathImports.Find(files, specifier, importer),
            _ => PackagePathImports.Find(files, specifier, importer),
        };
        _found[key] = module;
        return module;
    }

    public ModuleObject? FindSubmodule(ModuleObject package, string name) =>
        DottedNameImports.FindSubmodule(files, package, name);

    private static bool IsComponent(string specifier) =>
        specifier.StartsWith(RegisteredComponents.SpecifierPrefix, StringComparison.Ordinal);
}
