using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// Finds the scanned file or folder that an import names, in the way that the dialect's imports are written.
/// </summary>
internal sealed class ModuleFinder(FileTree files, ImportSyntax syntax)
{
    private readonly Dictionary<(string Specifier, string Folder), ModuleObject?> _found = [];

    /// <summary>Null if the import names nothing that was scanned, which makes it a library.</summary>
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
            ImportSyntax.FilePath => FilePathImports.Find(files, specifier, importer),
            _ => PackagePathImports.Find(files, specifier, importer),
        };
        _found[key] = module;
        return module;
    }

    public ModuleObject? FindSubmodule(ModuleObject package, string name) =>
        DottedNameImports.FindSubmodule(files, package, name);
}
