using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Platform.Walking;

/// <summary>The ignore files in force in one folder. A deeper file overrides a shallower one, and a later line an earlier one.</summary>
internal sealed class IgnoreRules(IgnoreRules? outer, string folder, IgnorePattern[] patterns)
{
    private const int MaxFileBytes = ByteSize.MiB;

    public static readonly string[] FileNames = [".gitignore", ".ignore", ".keelignore"];

    private readonly IgnoreRules? _outer = outer;
    private readonly IgnorePattern[] _patterns = patterns;
    private readonly int _prefixLength = Paths.Slashed(folder).TrimEnd('/').Length + 1;

    /// <summary>What applies to a folder from outside it: the user's and the repository's exclusions, and the files of the folders between.</summary>
    public static IgnoreRules? Above(string folder, string? userIgnoreFile)
    {
        if (GitRepository.Find(folder) is not { } repository)
        {
            return null;
        }

        var rules = userIgnoreFile is null ? null : Add(null, repository.Root, userIgnoreFile);
        rules = Add(rules, repository.Root, repository.ExcludeFile);
        foreach (var parent in Paths.Upwards(folder, repository.Root).Skip(1).Reverse())
        {
            rules = FileNames.Aggregate(rules, (sum, name) => Add(sum, parent, Path.Join(parent, name)));
        }

        return rules;
    }

    /// <summary>As in git, an ignore file that cannot be read ignores nothing.</summary>
    public static IgnoreRules? Add(IgnoreRules? outer, string folder, string file)
    {
        try
        {
            return File.Exists(file)
                ? new IgnoreRules(outer, folder, Parse(TextFile.Read(file, MaxFileBytes).Text))
                : outer;
        }
        catch (Exception error) when (error.IsFileError())
        {
            return outer;
        }
    }

    public bool Ignores(string path, bool isFolder)
    {
        path = Paths.Slashed(path);
        for (var rules = this; rules is not null; rules = rules._outer)
        {
            for (var i = rules._patterns.Length - 1; i >= 0; i--)
            {
                if (rules._patterns[i].Matches(path.AsSpan(rules._prefixLength), isFolder))
                {
                    return !rules._patterns[i].IsNegated;
                }
            }
        }

        return false;
    }

    private static IgnorePattern[] Parse(string text) =>
        [.. text.Split('\n', '\r').Select(IgnorePattern.Parse).OfType<IgnorePattern>()];
}
