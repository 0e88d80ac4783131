using Keel.Audit.Embedded;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;
using Keel.Platform.Files;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>Resolves imports such as <c>./orders</c> and <c>@/lib/db</c>, as JavaScript's bundlers do.</summary>
internal static class FilePathImports
{
    /// <summary>The endings that an import may leave off a path, in the order in which they are tried.</summary>
    private static readonly string[] Endings =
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

    public static ModuleObject? Find(FileTree files, string specifier, Unit importer)
    {
        foreach (var path in CandidatePaths(specifier, importer))
        {
            if (FindWithAnyEnding(files, path) is { } unit)
            {
                return new ModuleObject(unit, unit.Folder);
            }
        }

        return null;
    }

    private static IEnumerable<string> CandidatePaths(string specifier, Unit importer)
    {
        if (specifier.StartsWith('.'))
        {
            yield return FileTree.Resolve(importer.Folder, specifier);
            yield break;
        }

        // A lone name, such as "express", is a library even if a file has that name.
        var path = specifier.TrimStart('@', '~', '#', '$').TrimStart('/');
        var startsWithAlias = specifier.Length > 1 && specifier[1] == '/';
        if (!startsWithAlias && !path.Contains('/'))
        {
            yield break;
        }

        // The bundler's configuration defines aliases such as "@/", but is not read, so the usual meanings are tried.
        foreach (var folder in FileTree.FolderAndAncestors(importer.Folder))
        {
            yield return Paths.Join(folder, path);
            yield return Paths.Join(folder, $"src/{path}");
        }

        foreach (var workspacePath in WorkspacePaths(specifier, importer))
        {
            yield return workspacePath;
        }
    }

    /// <summary>
    /// Where <c>@shop/orders/totals</c> lies if <c>@shop/orders</c> is a package of the same repository. The import
    /// must name a file inside the package. A package's name alone, such as <c>@nestjs/common</c>, too often equals the
    /// name of some folder.
    /// </summary>
    private static IEnumerable<string> WorkspacePaths(string specifier, Unit importer)
    {
        if (specifier.Split('/', count: 3) is not [['@', _, ..], var package, var file])
        {
            yield break;
        }

        foreach (var folder in FileTree.FolderAndAncestors(importer.Folder))
        {
            yield return Paths.Join(folder, $"packages/{package}/{file}");
            yield return Paths.Join(folder, $"packages/{package}/src/{file}");
        }
    }

    public static Unit? FindWithAnyEnding(FileTree files, string path)
    {
        foreach (var ending in Endings)
        {
            if (files.FindFile((path + ending).TrimStart('/')) is { } unit)
            {
                return unit;
            }
        }

        // TypeScript imports a file by the name that it will have once it is compiled.
        return files.FindFile(Path.ChangeExtension(path, ".ts")) ?? FindComponent(files, path.TrimStart('/'));
    }

    /// <summary>
    /// Finds the code of a component such as <c>Card.vue</c>. Many bundlers let an import omit ".vue".
    /// </summary>
    private static Unit? FindComponent(FileTree files, string path)
    {
        string[] hosts = [path, $"{path}.vue", $"{path}/index.vue"];
        return hosts.SelectMany(EmbeddedPaths.AllOf).Select(files.FindFile).FirstOrDefault(unit => unit is not null);
    }
}
