using Keel.Platform.Files;

namespace Keel.Permissions.Sandboxing;

/// <summary>
/// The sandbox of Linux. It turns a policy into mounts and namespaces for <c>bwrap</c>. The order of the mounts
/// matters, because a later one covers an earlier one.
/// </summary>
internal static class Bubblewrap
{
    private const string ReadOnlyMount = "--ro-bind";
    private const string WritableMount = "--bind";
    private const string EmptyMount = "--tmpfs";

    /// <param name="visibleFolders">Folders that must stay visible even if they are inside <c>/tmp</c>.</param>
    /// <param name="isProbe">
    /// Whether this run only tests that the sandbox works. The session's temporary folder may not exist yet, so an
    /// empty <c>/tmp</c> is mounted instead.
    /// </param>
    public static List<string> Arguments(
        SandboxPolicy policy,
        IEnumerable<string> visibleFolders,
        string workingFolder,
        bool isProbe
    )
    {
        List<string> arguments = [];
        AddSystemFolders(arguments, policy, isProbe);
        AddIsolation(arguments, policy);

        // If the workspace or the home folder is inside /tmp, the folders around it are mounted read-only. Otherwise a
        // write next to the workspace would seem to succeed, but would go to the sandbox's private /tmp.
        MountInPlace(arguments, ReadOnlyMount, TopFoldersInTmp(visibleFolders));
        MountInPlace(arguments, WritableMount, policy.Writable);

        // Mounting a folder on itself pins it, because a mount point cannot be renamed.
        MountInPlace(arguments, WritableMount, policy.Pinned);
        MountInPlace(arguments, ReadOnlyMount, policy.ReadOnly);
        Hide(arguments, policy.Hidden);

        arguments.AddRange("--chdir", workingFolder, "--");
        return arguments;
    }

    private static void AddSystemFolders(List<string> arguments, SandboxPolicy policy, bool isProbe)
    {
        arguments.AddRange(ReadOnlyMount, "/", "/");
        arguments.AddRange("--dev", "/dev");
        arguments.AddRange("--proc", "/proc");
        if (isProbe)
        {
            arguments.AddRange(EmptyMount, "/tmp");
        }
        else
        {
            arguments.AddRange(WritableMount, policy.Temporary, "/tmp");
        }

        // /run holds the sockets of Docker and D-Bus, through which a command could act outside the sandbox.
        arguments.AddRange(EmptyMount, "/run");
        arguments.AddRange("--setenv", "TMPDIR", "/tmp");
    }

    private static void AddIsolation(List<string> arguments, SandboxPolicy policy)
    {
        arguments.AddRange("--unshare-pid", "--unshare-ipc");
        arguments.AddRange("--cap-drop", "ALL");
        if (policy.HasNetwork)
        {
            // The resolver's settings are often a link into /run, which has been emptied.
            MountInPlace(arguments, ReadOnlyMount, [ResolvedPath.Resolve("/etc/resolv.conf")]);
        }
        else
        {
            arguments.Add("--unshare-net");
        }
    }

    /// <summary>For <c>/tmp/a/b</c> this gives <c>/tmp/a</c>. Folders outside <c>/tmp</c> give nothing.</summary>
    private static List<string> TopFoldersInTmp(IEnumerable<string> folders)
    {
        List<string> topFolders = [];
        foreach (var folder in folders)
        {
            if (Paths.Below("/tmp", folder) is not { } relativePath)
            {
                continue;
            }

            var topFolder = Path.Join("/tmp", relativePath.Split('/')[0]);
            if (topFolder != "/tmp" && !topFolders.Contains(topFolder))
            {
                topFolders.Add(topFolder);
            }
        }

        return topFolders;
    }

    /// <summary>Mounts each path on itself. A missing path is skipped, since bwrap would fail on it.</summary>
    private static void MountInPlace(List<string> arguments, string mountOption, IEnumerable<string> paths)
    {
        foreach (var path in paths.Where(Path.Exists))
        {
            arguments.AddRange(mountOption, path, path);
        }
    }

    private static void Hide(List<string> arguments, string[] paths)
    {
        foreach (var file in paths.Where(File.Exists))
        {
            arguments.AddRange(ReadOnlyMount, "/dev/null", file);
        }

        foreach (var folder in paths.Where(Directory.Exists))
        {
            arguments.AddRange(EmptyMount, folder);
        }
    }
}
