using Keel.Platform.Systems;

namespace Keel.Platform.Files;

/// <summary>A path together with the place where it really leads. Neither has to exist.</summary>
/// <param name="Named">The path as it was given, made absolute.</param>
/// <param name="Real">The same path with every link followed.</param>
public readonly record struct ResolvedPath(string Named, string Real)
{
    // This is the same limit that Linux puts on the links in one path.
    private const int MaxLinks = 40;

    /// <summary>Resolves a path that was given to a file tool.</summary>
    /// <exception cref="IOException">It names no file, or is spelt so that rules could not be applied.</exception>
    public static ResolvedPath From(string path, string workingFolder) =>
        FromSystemPath(PathStyle.Current.FromTool(path, workingFolder), workingFolder);

    /// <summary>Resolves a word of a bash command, which may not be meant as a path at all.</summary>
    public static ResolvedPath FromShell(string word, string workingFolder) =>
        FromSystemPath(PathStyle.Current.FromShell(word, workingFolder), workingFolder);

    /// <summary>
    /// Follows links one name at a time, as the kernel does. So <c>..</c> after a link goes to the parent of the link's
    /// target, not to the folder that contains the link. The path need not exist.
    /// </summary>
    public static string Resolve(string absolute)
    {
        // Windows resolves ".." in the text of a path, before it meets any link.
        var path = OperatingSystem.IsWindows() ? Path.GetFullPath(absolute) : absolute;
        var pendingNames = new Stack<string>();
        PushNames(path, pendingNames);
        var current = StartingFolder(path, current: "/");
        var linksFollowed = 0;
        while (pendingNames.TryPop(out var name))
        {
            if (name is "" or ".")
            {
                continue;
            }

            if (name == "..")
            {
                current = Path.GetDirectoryName(current) ?? current;
                continue;
            }

            var next = Path.Join(current, name);
            if (LinkTarget(next) is not { } target)
            {
                current = next;
                continue;
            }

            linksFollowed++;
            if (linksFollowed > MaxLinks)
            {
                throw new IOException($"{absolute} leads through a loop of symbolic links.");
            }

            PushNames(target, pendingNames);
            current = StartingFolder(target, current);
        }

        return Host.Files.StoredSpelling(current);
    }

    private static ResolvedPath FromSystemPath(string path, string workingFolder)
    {
        if (path.Contains('\0'))
        {
            throw new IOException("A path cannot contain a NUL character.");
        }

        var absolute = OperatingSystem.IsWindows()
            ? Path.GetFullPath(path, Path.GetFullPath(workingFolder))
            : Path.Combine(workingFolder, path);
        var named = Path.TrimEndingDirectorySeparator(Path.GetFullPath(absolute));
        return new ResolvedPath(named, Resolve(absolute));
    }

    /// <summary>Pushes the names that follow a path's root, so that the first of them is popped next.</summary>
    private static void PushNames(string path, Stack<string> pendingNames)
    {
        var rootLength = Path.GetPathRoot(path)?.Length ?? 0;
        var names = Paths.Slashed(path[rootLength..]).Split('/');
        for (var i = names.Length - 1; i >= 0; i--)
        {
            pendingNames.Push(names[i]);
        }
    }

    /// <summary>The folder that a path's names start from: its root, or the current folder if it has none.</summary>
    private static string StartingFolder(string path, string current)
    {
        var root = Path.GetPathRoot(path);
        if (string.IsNullOrEmpty(root))
        {
            return current;
        }

        // A root on Windows can be incomplete: "\" means the root of the current drive.
        return OperatingSystem.IsWindows() ? Path.GetFullPath(root, Path.GetFullPath(current)) : root;
    }

    /// <summary>Where a link points, or null if the path is not a link.</summary>
    private static string? LinkTarget(string path)
    {
        try
        {
            var target = new FileInfo(path).LinkTarget;

            // A junction counts as a link, unless it mounts a volume. Then its target is not a path.
            var mountsVolume = OperatingSystem.IsWindows() && target is not null && target.Contains("Volume{");
            return mountsVolume ? null : target;
        }
        catch (Exception error) when (error.IsFileError())
        {
            // What cannot be examined cannot be opened either, and the caller's own access will report why.
            return null;
        }
    }
}
