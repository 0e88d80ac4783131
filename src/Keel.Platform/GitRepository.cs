using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Platform;

/// <summary>Facts about a repository, read from its files. Running git could run programs that the repository's configuration names.</summary>
public sealed record GitRepository(string Root)
{
    /// <summary>Null on a detached head.</summary>
    public string? Branch => ValueAfter("ref: refs/heads/", Path.Join(GitFolder, "HEAD"));

    public string ExcludeFile => Path.Join(CommonFolder, "info/exclude");

    // What a linked worktree shares with the main one.
    private string CommonFolder => Path.Combine(GitFolder, ValueAfter("", Path.Join(GitFolder, "commondir")) ?? "");

    // In a worktree or submodule, .git is a file that points to the real folder.
    private string GitFolder => Path.Combine(Root, ValueAfter("gitdir: ", Path.Join(Root, ".git")) ?? ".git");

    public static GitRepository? Find(string folder) =>
        Paths.Upwards(folder).FirstOrDefault(parent => Path.Exists(Path.Join(parent, ".git"))) is { } root ? new GitRepository(root) : null;

    public bool HasHook(string name) => Path.Exists(Path.Join(CommonFolder, "hooks", name));

    /// <summary>The text of the repository's own configuration and of its submodules'. Null if any of it cannot be read.</summary>
    public string? ReadConfiguration()
    {
        var modules = Path.Join(CommonFolder, "modules");
        var files = Directory.Exists(modules) ? Directory.EnumerateFiles(modules, "config", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 }) : [];
        var texts = files.Prepend(Path.Join(CommonFolder, "config")).Select(file => ValueAfter("", file)).ToList();
        return texts.Contains(null) ? null : string.Join('\n', texts);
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
}
