using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Settings.Definitions;

/// <summary>A skill, command, agent or rule, as its file has it.</summary>
/// <param name="Relative">Its path below the folder of its kind.</param>
public sealed record Definition(string Path, string Relative, bool IsProject, Frontmatter Content);

/// <summary>Finds the files of one kind in the user's and the project's folders, Claude Code's and Keel's, from the weakest to the strongest.</summary>
public sealed class DefinitionFiles(
    string projectRoot,
    IReadOnlyList<string> userFolders,
    System.Text.Encoding? legacy = null
)
{
    private const int MaxFiles = 1000;

    public IEnumerable<(string Folder, bool IsProject)> Folders(string kind) =>
        userFolders
            .Select(folder => (Folder: folder, IsProject: false))
            .Concat([(Path.Join(projectRoot, ".claude"), true), (Path.Join(projectRoot, ".keel"), true)])
            .Select(own => (Folder: Path.Join(own.Item1, kind), IsProject: own.Item2))
            .Where(own => Directory.Exists(own.Folder))
            .DistinctBy(own => own.Folder);

    /// <param name="kind"><c>skills</c>, <c>commands</c>, <c>agents</c> or <c>rules</c>.</param>
    public List<Definition> Read(string kind, Action<string> warn)
    {
        List<Definition> found = [];
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = kind == "skills" ? 3 : 6,
            AttributesToSkip = 0,
        };
        foreach (var (folder, isProject) in Folders(kind))
        {
            var files = Directory
                .EnumerateFiles(folder, kind == "skills" ? "SKILL.md" : "*", options)
                .Where(file =>
                    file.EndsWith(".md") || (kind == "agents" && Path.GetExtension(file) is ".yaml" or ".yml")
                )
                .Take(MaxFiles)
                .Order(StringComparer.Ordinal);
            foreach (var file in files)
            {
                try
                {
                    // A repository could link such a file to the user's private key, and so have it sent to a model.
                    var content =
                        isProject && !Paths.IsWithin(projectRoot, ResolvedPath.Resolve(file))
                            ? throw new IOException("It is a link that leads out of the project.")
                        : file.EndsWith(".md") ? Frontmatter.Read(file, legacy)
                        : new Frontmatter(DataFile.ReadMap(file), "");
                    found.Add(new Definition(file, Paths.Below(folder, file)!, isProject, content));
                }
                catch (Exception error) when (error is UsageException || error.IsFileError())
                {
                    warn($"{file} is left out. {error.Message}");
                }
            }
        }

        return found;
    }

    /// <summary>One warning for each key that has no effect, however many files have it.</summary>
    public static void WarnOfUnsupported(IEnumerable<Definition> files, string kind, string[] keys, Action<string> warn)
    {
        foreach (var key in keys)
        {
            if (files.Where(file => file.Content.Keys[key] is not null).ToList() is [var first, .. var rest])
            {
                warn(
                    $"{first.Path}{(rest.Count > 0 ? $" and {rest.Count} more" : "")}: Keel does not support '{key}' in {kind}, and loads them without it."
                );
            }
        }
    }
}
