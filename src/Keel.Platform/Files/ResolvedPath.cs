namespace Keel.Platform.Files;

/// <summary>A path as it was named, made absolute, and the place where it really leads.</summary>
public readonly record struct ResolvedPath(string Named, string Real)
{
    private const int MaxLinks = 40;

    public static ResolvedPath From(string path, string workingFolder)
    {
        if (path.Contains('\0'))
        {
            throw new IOException("A path cannot contain a NUL character.");
        }

        var absolute = Path.Combine(workingFolder, path);
        return new ResolvedPath(Path.TrimEndingDirectorySeparator(Path.GetFullPath(absolute)), Resolve(absolute));
    }

    /// <summary>
    /// Follows links one component at a time, as the kernel does: <c>..</c> after a link leaves the link's target,
    /// not the folder that holds the link. The path need not exist.
    /// </summary>
    public static string Resolve(string absolute)
    {
        var pending = new Stack<string>(Enumerable.Reverse(absolute.Split('/')));
        var (current, links) = ("/", 0);
        while (pending.TryPop(out var name))
        {
            if (name is "" or "." or "..")
            {
                current = name == ".." ? Path.GetDirectoryName(current) ?? "/" : current;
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

            current = target.StartsWith('/') ? "/" : current;
            foreach (var part in Enumerable.Reverse(target.Split('/')))
            {
                pending.Push(part);
            }
        }

        return current;
    }

    private static string? LinkTarget(string path)
    {
        try
        {
            return new FileInfo(path).LinkTarget;
        }
        catch (Exception error) when (error.IsFileError())
        {
            // What cannot be examined cannot be opened either; the caller's own access reports why.
            return null;
        }
    }
}
