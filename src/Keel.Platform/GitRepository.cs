using System.Text;
using System.Text.RegularExpressions;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Platform;

/// <summary>Facts about a repository, read from its files. Running git could run programs that the repository's configuration names.</summary>
public sealed partial record GitRepository(string Root)
{
    private const int MaxIndexBytes = 64 * ByteSize.MiB;

    /// <summary>Null on a detached head.</summary>
    public string? Branch => ValueAfter("ref: refs/heads/", Path.Join(GitFolder, "HEAD"));

    /// <summary>The id of the commit that is checked out, if there is one.</summary>
    public string? Commit =>
        (
            Branch is not { } branch
                ? ValueAfter("", Path.Join(GitFolder, "HEAD"))
                : ValueAfter("", Path.Join(CommonFolder, "refs/heads", branch))
                    ?? ValueAfter("", Path.Join(CommonFolder, "packed-refs"))
                        ?.Split('\n')
                        .FirstOrDefault(line => line.EndsWith($" refs/heads/{branch}"))
                        ?.Split(' ')[0]
        )
            is { Length: 40 or 64 } id
        && id.All(char.IsAsciiHexDigit)
            ? id
            : null;

    /// <summary>The checkout that all worktrees belong to.</summary>
    public string MainRoot =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(CommonFolder)) is var common
        && Path.GetFileName(common) == ".git"
            ? Path.GetDirectoryName(common)!
            : Root;

    public string ExcludeFile => Path.Join(CommonFolder, "info/exclude");

    // What a linked worktree shares with the main one.
    private string CommonFolder => Path.Combine(GitFolder, ValueAfter("", Path.Join(GitFolder, "commondir")) ?? "");

    // In a worktree or submodule, .git is a file that points to the real folder.
    private string GitFolder => Path.Combine(Root, ValueAfter("gitdir: ", Path.Join(Root, ".git")) ?? ".git");

    public static GitRepository? Find(string folder) =>
        Paths.Upwards(folder).FirstOrDefault(parent => Path.Exists(Path.Join(parent, ".git"))) is { } root
            ? new GitRepository(root)
            : null;

    /// <summary>
    /// The parts of the repository's and its submodules' configuration through which a command that only reads, such as
    /// <c>git status</c>, could run a program. Null if any of it cannot be read.
    /// </summary>
    public List<string>? Programs()
    {
        var modules = Path.Join(CommonFolder, "modules");
        var files = Directory.Exists(modules)
            ? Directory
                .EnumerateFiles(
                    modules,
                    "config",
                    new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 }
                )
                .Order()
                .ToList()
            : [];
        var texts = files.Prepend(Path.Join(CommonFolder, "config")).Select(file => ValueAfter("", file)).ToList();
        return texts.Contains(null)
            ? null
            :
            [
                .. texts
                    .SelectMany(text => SectionStart().Split(text!))
                    .Where(section => NamesProgram().IsMatch(section))
                    .Select(section =>
                        string.Join(
                            ' ',
                            section.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                        )
                    ),
                .. Path.Exists(Path.Join(CommonFolder, "hooks/post-index-change"))
                    ? ["the hook post-index-change"]
                    : Array.Empty<string>(),
            ];
    }

    /// <summary>A test that is false only for a path that is surely not tracked. Up to format 3, the index spells out each one.</summary>
    public Func<string, bool> ReadTracked()
    {
        var file = Path.Join(GitFolder, "index");
        var isWhole =
            FileStatus.Of(file) is { Kind: FileKind.Regular, Size: <= MaxIndexBytes }
            && !Directory.EnumerateFiles(GitFolder, "sharedindex.*").Any();
        var index = isWhole ? RegularFile.Read(file, MaxIndexBytes) : [];
        return path =>
            index is not [_, _, _, _, 0, 0, 0, 2 or 3, ..]
            || index.AsSpan().IndexOf(Encoding.UTF8.GetBytes($"{Paths.Below(Root, path)}\0")) >= 0;
    }

    private static string? ValueAfter(string prefix, string file)
    {
        try
        {
            var text = File.Exists(file) ? TextFile.Read(file, ByteSize.MiB).Text.Trim() : null;
            return text?.StartsWith(prefix) == true ? text[prefix.Length..] : null;
        }
        catch (Exception error) when (error.IsFileError())
        {
            return null;
        }
    }

    [GeneratedRegex(@"(?<!\\\r?)\n(?=[ \t]*\[)")]
    private static partial Regex SectionStart();

    [GeneratedRegex(
        @"\[\s*(?:filter|diff|gpg|include|includeif|hook)\b|\b(?:fsmonitor|promisor|partialclone|worktreeconfig|alternaterefscommand)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NamesProgram();
}
