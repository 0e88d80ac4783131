using System.Text;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Settings.Definitions;

/// <summary>
/// Finds the files that define skills, commands, agents and rules. They are returned from the lowest precedence to the
/// highest: the user's files before the project's, and within each, Claude Code's files before Keel's.
/// </summary>
/// <param name="legacyEncoding">The encoding of files that are not Unicode.</param>
public sealed class DefinitionFiles(
    string projectRoot,
    IReadOnlyList<string> userFolders,
    Encoding? legacyEncoding = null
)
{
    // These limit the work that an untrusted repository can cause at start-up. The search for skills is shallower,
    // because a skill's folder can contain whole trees of other files.
    private const int MaxFilesPerFolder = 1000;
    private const int MaxDepth = 6;
    private const int MaxSkillDepth = 3;

    /// <summary>Gives one warning for each key that has no effect, however many files have it.</summary>
    /// <param name="kind">What the warning calls these files.</param>
    public static void WarnOfUnsupported(IEnumerable<Definition> files, string kind, string[] keys, Action<string> warn)
    {
        foreach (var key in keys)
        {
            var affected = files.Where(file => file.Content.Keys[key] is not null).ToList();
            if (affected.Count == 0)
            {
                continue;
            }

            var others = affected.Count > 1 ? $" and {affected.Count - 1} more" : "";
            warn($"{affected[0].Path}{others}: Keel does not support '{key}' in {kind}, and loads them without it.");
        }
    }

    /// <summary>
    /// Lists the folders of one kind that exist. A folder that is both the user's and the project's counts as the
    /// user's.
    /// </summary>
    /// <param name="kind"><c>skills</c>, <c>commands</c>, <c>agents</c> or <c>rules</c>.</param>
    public IEnumerable<DefinitionFolder> Folders(string kind)
    {
        List<DefinitionFolder> candidates = [];
        foreach (var userFolder in userFolders)
        {
            candidates.Add(new DefinitionFolder(Path.Join(userFolder, kind), IsProject: false));
        }

        candidates.Add(new DefinitionFolder(Path.Join(projectRoot, ".claude", kind), IsProject: true));
        candidates.Add(new DefinitionFolder(Path.Join(projectRoot, ".keel", kind), IsProject: true));
        return candidates
            .Where(candidate => Directory.Exists(candidate.Folder))
            .DistinctBy(candidate => candidate.Folder);
    }

    /// <summary>Reads the files of one kind. A file that cannot be read is left out with a warning.</summary>
    /// <param name="kind"><c>skills</c>, <c>commands</c>, <c>agents</c> or <c>rules</c>.</param>
    public List<Definition> Read(string kind, Action<string> warn)
    {
        List<Definition> definitions = [];
        foreach (var (folder, isProject) in Folders(kind))
        {
            foreach (var file in FindFiles(folder, kind))
            {
                try
                {
                    var content = ReadContent(file, isProject);
                    definitions.Add(new Definition(file, Paths.Below(folder, file)!, isProject, content));
                }
                catch (Exception error) when (error is UsageException || error.IsFileError())
                {
                    warn($"{file} is left out. {error.Message}");
                }
            }
        }

        return definitions;
    }

    private static IEnumerable<string> FindFiles(string folder, string kind)
    {
        var isSkills = kind == "skills";
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = isSkills ? MaxSkillDepth : MaxDepth,
            AttributesToSkip = FileAttributes.None,
        };
        return Directory
            .EnumerateFiles(folder, isSkills ? "SKILL.md" : "*", options)
            .Where(file => HasDefinitionExtension(file, kind))
            .Take(MaxFilesPerFolder)
            .Order(StringComparer.Ordinal);
    }

    private static bool HasDefinitionExtension(string file, string kind)
    {
        if (file.EndsWith(".md"))
        {
            return true;
        }

        return kind == "agents" && Path.GetExtension(file) is ".yaml" or ".yml";
    }

    private Frontmatter ReadContent(string file, bool isProject)
    {
        // A repository could link such a file to the user's private key, and so have it sent to a model.
        if (isProject && !Paths.IsWithin(projectRoot, ResolvedPath.Resolve(file)))
        {
            throw new IOException("It is a link that leads out of the project.");
        }

        return file.EndsWith(".md")
            ? Frontmatter.Read(file, legacyEncoding)
            : new Frontmatter(DataFile.ReadMap(file), Body: "");
    }
}
