using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Platform.Walking;

/// <summary>
/// The ignore files that apply in one folder, as a linked list with one node for each file, highest priority first. A
/// file in a deeper folder overrides a shallower one, and a later line overrides an earlier one. A null list means that
/// there are no rules.
/// </summary>
/// <param name="outer">The rest of the list, which has the files of lower priority.</param>
/// <param name="folder">The folder that this file's patterns are relative to.</param>
/// <param name="sparesTracked">Whether the file is one of git's, which say nothing about what git tracks.</param>
internal sealed class IgnoreRules(IgnoreRules? outer, string folder, IgnorePattern[] patterns, bool sparesTracked)
{
    // Far more than a real ignore file needs. A larger file is treated as unreadable.
    private const int MaxFileBytes = ByteSize.MiB;

    /// <summary>The ignore files that a folder may have, lowest priority first.</summary>
    public static readonly string[] FileNames = [".gitignore", ".ignore", ".keelignore"];

    private readonly IgnoreRules? _outer = outer;
    private readonly IgnorePattern[] _patterns = patterns;
    private readonly bool _sparesTracked = sparesTracked;

    // The length of the folder's path and the slash after it. Skipping this many characters of an absolute path makes
    // it relative to the folder.
    private readonly int _prefixLength = Paths.Slashed(folder).TrimEnd('/').Length + 1;

    /// <summary>
    /// The rules that a folder inherits: the user's exclusions, the repository's, and the ignore files of the folders
    /// above it up to the repository's root. A folder outside a repository inherits none.
    /// </summary>
    public static IgnoreRules? Above(string folder, string? userIgnoreFile)
    {
        if (GitRepository.Find(folder) is not { } repository)
        {
            return null;
        }

        IgnoreRules? rules = null;
        if (userIgnoreFile is not null)
        {
            rules = AddFile(rules, repository.Root, userIgnoreFile);
        }

        rules = AddFile(rules, repository.Root, repository.ExcludeFile);
        var parentsFromRoot = Paths.Upwards(folder, repository.Root).Skip(1).Reverse();
        foreach (var parent in parentsFromRoot)
        {
            foreach (var name in FileNames)
            {
                rules = AddFile(rules, parent, Path.Join(parent, name));
            }
        }

        return rules;
    }

    /// <summary>
    /// Adds a file that takes priority over the existing rules. As in git, a file that cannot be read ignores nothing.
    /// </summary>
    public static IgnoreRules? AddFile(IgnoreRules? outer, string folder, string file)
    {
        if (!File.Exists(file))
        {
            return outer;
        }

        try
        {
            var lines = TextFile.Read(file, MaxFileBytes).Text.Split('\n', '\r');
            var patterns = lines.Select(IgnorePattern.Parse).OfType<IgnorePattern>();
            var isGits = Path.GetFileName(file) is not (".ignore" or ".keelignore");
            return new IgnoreRules(outer, folder, [.. patterns], sparesTracked: isGits);
        }
        catch (Exception error) when (error.IsFileError())
        {
            return outer;
        }
    }

    /// <summary>Whether the highest-priority pattern that matches an absolute path excludes it.</summary>
    /// <param name="isTracked">Whether git tracks the path, so that its own ignore files do not apply.</param>
    public bool Ignores(string path, bool isFolder, bool isTracked = false)
    {
        path = Paths.Slashed(path);
        for (var rules = this; rules is not null; rules = rules._outer)
        {
            if (isTracked && rules._sparesTracked)
            {
                continue;
            }

            for (var i = rules._patterns.Length - 1; i >= 0; i--)
            {
                var pattern = rules._patterns[i];
                if (pattern.Matches(path.AsSpan(rules._prefixLength), isFolder))
                {
                    return !pattern.IsNegated;
                }
            }
        }

        return false;
    }
}
