using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Platform.Files;

namespace Keel.Audit.Flow.Solving.Entries;

/// <summary>Finds the files that other programs get when they import one of the project's packages.</summary>
internal sealed class PublicModules(PackageManifests manifests, FileTree files)
{
    private const string SourceFolder = "src";
    private const string PythonPackageFile = "__init__.py";

    /// <summary>
    /// The usual folders of compiled code. A manifest names a file there, but only its source is scanned.
    /// </summary>
    private static readonly string[] OutputFolders = ["dist", "lib", "build", "out", "cjs", "esm"];

    public IEnumerable<Unit> Find(List<Unit> units)
    {
        var npmModules = manifests.NpmModules.Select(FindNpmModule).OfType<Unit>();
        return npmModules.Concat(units.Where(IsTopPythonPackage)).Distinct().Where(unit => !unit.IsTest);
    }

    /// <summary>The path as it is written, and then the places that it may have been compiled from.</summary>
    private static IEnumerable<string> PossibleSourcesOf(string path)
    {
        yield return path;

        var names = path.Split('/');
        var output = Array.FindLastIndex(names, OutputFolders.Contains);
        if (output < 0)
        {
            yield break;
        }

        // Output folders may be nested, as in dist/cjs.
        var isNested = output > 0 && OutputFolders.Contains(names[output - 1]);
        var package = string.Join('/', names[..(isNested ? output - 1 : output)]);
        var module = string.Join('/', names[(output + 1)..]);
        var withoutEnding = Path.ChangeExtension(module, extension: null);
        yield return Paths.Join(package, $"{SourceFolder}/{withoutEnding}");
        yield return Paths.Join(package, $"{SourceFolder}/index");
    }

    private Unit? FindNpmModule(string path) =>
        PossibleSourcesOf(path)
            .Select(source => FilePathImports.FindWithAnyEnding(files, source.TrimEnd('/')))
            .FirstOrDefault(unit => unit is not null);

    /// <summary>Whether the file opens a package that lies beside a manifest, or in the source folder there.</summary>
    private bool IsTopPythonPackage(Unit unit)
    {
        if (Path.GetFileName(unit.Path.AsSpan()) is not PythonPackageFile)
        {
            return false;
        }

        var parent = Paths.Parent(unit.Folder);
        var project = Path.GetFileName(parent) == SourceFolder ? Paths.Parent(parent) : parent;
        return manifests.PythonProjects.Contains(project);
    }
}
