using Keel.Platform.Systems;

namespace Keel.Platform.Files;

/// <summary>A path as it was named, made absolute, and the place where it really leads.</summary>
public readonly record struct ResolvedPath(string Named, string Real)
{
    private const int MaxLinks = 40;

    /// <exception cref="IOException">It names no file, or is spelt in a way that rules could not be applied to.</exception>
    public static ResolvedPath From(string path, string workingFolder) =>
        Of(PathStyle.Current.FromTool(path, workingFolder), workingFolder);

    /// <summary>For a word of a bash command, which may not be meant as a path at all.</summary>
    public static ResolvedPath FromShell(string word, string workingFolder) =>
        Of(PathStyle.Current.FromShell(word, workingFolder), workingFolder);

    /// <summary>
    /// Follows links one component at a time, as the kernel does: <c>..</c> after a link leaves the link's target,
    /// not the folder that holds the link. The path need not exist.
    /// </summary>
    public static string Resolve(string absolute)
    {
        // Windows takes ".." by the text, before it meets any link.
        var pending = new Stack<string>();
        var (current, links) = (
            Enter(OperatingSystem.IsWindows() ? Path.GetFullPath(absolute) : absolute, "/", pending),
            0
        );
        while (pending.TryPop(out var name))
        {
            if (name is "" or "." or "..")
            {
                current = name == ".." ? Path.GetDirectoryName(current) ?? current : current;
                continue;
            }

            var next = Path.Join(current, name);
            if (LinkTarget(next) is not { } target)
            {
                current = next;
                continue;
            }

            if (++links > MaxLinks)
            {
                throw new IOException($"{absolute} leads through a loop of symbolic links.");
            }

            current = Enter(target, current, pending);
        }

        return Host.Files.Spelling(current);
    }

    private static ResolvedPath Of(string path, string workingFolder)
    {
        if (path.Contains('\0'))
        {
            throw new IOException("A path cannot contain a NUL character.");
        }

        var absolute = OperatingSystem.IsWindows()
            ? Path.GetFullPath(path, Path.GetFullPath(workingFolder))
            : Path.Combine(workingFolder, path);
        return new ResolvedPath(Path.TrimEndingDirectorySeparator(Path.GetFullPath(absolute)), Resolve(absolute));
    }

    /// <summary>Puts a path's names first in line, and gives the folder that they start from.</summary>
    private static string Enter(string path, string current, Stack<string> pending)
    {
        var root = Path.GetPathRoot(path) ?? "";
        foreach (var name in Enumerable.Reverse(Paths.Slashed(path[root.Length..]).Split('/')))
        {
            pending.Push(name);
        }

        return root is "" ? current
            : OperatingSystem.IsWindows() ? Path.GetFullPath(root, Path.GetFullPath(current))
            : root;
    }

    private static string? LinkTarget(string path)
    {
        try
        {
            // A junction counts as a link, but not one that mounts a volume, whose target is no path.
            return
                new FileInfo(path).LinkTarget is var target
                && OperatingSystem.IsWindows()
                && target?.Contains("Volume{") == true
                ? null
                : target;
        }
        catch (Exception error) when (error.IsFileError())
        {
            // What cannot be examined cannot be opened either; the caller's own access reports why.
            return null;
        }
    }
}
