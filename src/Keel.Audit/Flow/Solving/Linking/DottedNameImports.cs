using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;
using Keel.Platform.Files;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>Resolves imports such as <c>shop.orders</c> and <c>..orders</c>, by Python's rules.</summary>
internal static class DottedNameImports
{
    /// <summary>The file that makes its folder a package, and holds the package's own variables.</summary>
    private const string PackageFile = "__init__.py";

    public static ModuleObject? Find(FileTree files, string specifier, Unit importer)
    {
        var name = specifier.TrimStart('.');
        var leadingDots = specifier.Length - name.Length;
        var path = name.Replace('.', '/');
        var roots = leadingDots > 0 ? RelativeRoot(importer, leadingDots) : AbsoluteRoots(files, importer);
        foreach (var root in roots)
        {
            // A file such as json.py that imports json means the library.
            var module = FindAt(files, Paths.Join(root, path));
            if (module is not null && module.Unit != importer)
            {
                return module;
            }
        }

        // If the scanned folder is itself a package, absolute imports start with its name, which no path contains.
        var mayStartWithRootName = leadingDots == 0 && path.Contains('/') && files.FindFile(PackageFile) is not null;
        return mayStartWithRootName ? FindAt(files, path[(path.IndexOf('/') + 1)..]) : null;
    }

    /// <summary>A file or folder inside a package.</summary>
    public static ModuleObject? FindSubmodule(FileTree files, ModuleObject package, string name)
    {
        var isPackage = package.Unit is null || package.Unit.Path.EndsWith(PackageFile);
        return isPackage ? FindAt(files, Paths.Join(package.Folder, name)) : null;
    }

    /// <summary>
    /// The folder that a relative import starts from. One dot is the importer's folder, and each further dot goes up by
    /// one. The result is empty if the dots lead out of the scanned folder.
    /// </summary>
    private static IEnumerable<string> RelativeRoot(Unit importer, int leadingDots) =>
        FileTree.FolderAndAncestors(importer.Folder).Skip(leadingDots - 1).Take(1);

    /// <summary>
    /// The folders that an absolute import may start from. Python's search path is not known, so it is guessed: each
    /// enclosing folder that is not a package, and <c>src</c>.
    /// </summary>
    private static IEnumerable<string> AbsoluteRoots(FileTree files, Unit importer) =>
        FileTree
            .FolderAndAncestors(importer.Folder)
            .Where(folder => files.FindFile(Paths.Join(folder, PackageFile)) is null)
            .Append("src");

    private static ModuleObject? FindAt(FileTree files, string path)
    {
        var unit = files.FindFile($"{path}.py") ?? files.FindFile(Paths.Join(path, PackageFile));
        if (unit is not null)
        {
            return new ModuleObject(unit, unit.Folder);
        }

        return files.HasFolder(path) ? new ModuleObject(unit: null, path) : null;
    }
}
