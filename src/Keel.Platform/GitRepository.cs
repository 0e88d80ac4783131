using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Platform;

/// <summary>Facts about a repository, read from its files. Running git could run programs that the repository's configuration names.</summary>
public sealed record GitRepository(string Root)
{
    /// <summary>Null on a detached head.</summary>
    public string? Branch => ValueAfter("ref: refs/heads/", Path.Join(GitFolder, "HEAD"));

    /// <summary>A linked worktree shares this file with the main one.</summary>
    public string ExcludeFile => Path.Combine(GitFolder, ValueAfter("", Path.Join(GitFolder, "commondir")) ?? "", "info/exclude");

    // In a worktree or submodule, .git is a file that points to the real folder.
    private string GitFolder => Path.Combine(Root, ValueAfter("gitdir: ", Path.Join(Root, ".git")) ?? ".git");

    public static GitRepository? Find(string folder) =>
        Paths.Upwards(folder).FirstOrDefault(parent => Path.Exists(Path.Join(parent, ".git"))) is { } root ? new GitRepository(root) : null;

    private static string? ValueAfter(string prefix, string file)
    {
        try
        {
            var text = File.Exists(file) ? TextFile.Read(file, 4 * ByteSize.KiB).Text.Trim() : null;
            return text?.StartsWith(prefix) == true ? text[prefix.Length..] : null;
        }
        catch (Exception error) when (error.IsFileError())
        {
            return null;
        }
    }
}
