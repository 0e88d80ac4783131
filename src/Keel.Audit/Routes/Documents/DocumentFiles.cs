using Keel.Audit.Discovery;
using Keel.Platform.Files;

namespace Keel.Audit.Routes.Documents;

/// <summary>
/// The files that one language's set-up code may name as documents of routes. It remembers the names that were asked
/// for, since the routes depend on those files as well as on the code. Nothing is read until a name is asked for.
/// </summary>
/// <param name="tree">Null for code that is in no tree, such as a rule's sample.</param>
internal sealed class DocumentFiles(SourceTree? tree)
{
    private readonly SortedDictionary<string, List<SourceFile>> _filesByName = new(StringComparer.Ordinal);

    /// <summary>The names that were asked for, whether or not any file has them.</summary>
    public string[] Names => [.. _filesByName.Keys];

    /// <summary>The files with a name, in any folder.</summary>
    public List<SourceFile> Named(string name)
    {
        if (!_filesByName.TryGetValue(name, out var files))
        {
            var paths = (tree?.Paths ?? []).Where(path => Path.GetFileName(path) == name).Order(StringComparer.Ordinal);
            files = [.. paths.Select(path => tree!.Open(path, out _)).OfType<SourceFile>()];
            _filesByName[name] = files;
        }

        return files;
    }

    /// <summary>A hash that changes if a file with one of the names is added, edited, moved or removed.</summary>
    public string DigestOf(string[] names)
    {
        var versions = names.SelectMany(Named).Select(file => $"{file.Path} {SourceTree.HashOf(file.Text)}");
        return ContentHash.Of(string.Join('\n', versions));
    }
}
