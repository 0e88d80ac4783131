using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// Resolves imports such as <c>example.com/shop/orders</c>, by Go's rules. The import is a module's name followed by a
/// folder in the module. The module's name is not known, so any folder matches if the import ends in that folder's
/// path.
/// </summary>
internal static class PackagePathImports
{
    public static ModuleObject? Find(FileTree files, string specifier, Unit importer)
    {
        var names = specifier.Split('/');
        if (names.Length == 1 || IsStandardLibraryRoot(names[0]))
        {
            return null;
        }

        var nearest = files
            .FoldersNamed(names[^1])
            .Where(folder => folder != importer.Folder && Fits(folder, specifier, importer))
            .MaxBy(folder => folder.AsSpan().CommonPrefixLength(importer.Path));
        return nearest is null ? null : new ModuleObject(unit: null, nearest);
    }

    /// <summary>
    /// Keeps an import such as <c>net/http</c> from being taken for a folder of the project called <c>http</c>.
    /// </summary>
    private static bool IsStandardLibraryRoot(string name) =>
        name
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

    /// <summary>
    /// Whether the import ends in the folder's path, taken relative to some folder that contains the importer.
    /// </summary>
    private static bool Fits(string folder, string specifier, Unit importer)
    {
        foreach (var moduleRoot in FileTree.FolderAndAncestors(importer.Folder))
        {
            if (!folder.StartsWith(moduleRoot))
            {
                continue;
            }

            var pathInModule = folder[moduleRoot.Length..].TrimStart('/');
            if ($"/{specifier}".EndsWith($"/{pathInModule}"))
            {
                return true;
            }
        }

        return false;
    }
}
