using Keel.Platform.Files;

namespace Keel.Permissions.Sandboxing;

/// <summary>The sandbox of Linux: a policy as mounts and namespaces.</summary>
internal static class Bubblewrap
{
    /// <param name="visible">Folders that must stay in sight even if they lie in <c>/tmp</c>.</param>
    /// <param name="isProbe">The session's temporary folder has not been made yet.</param>
    public static List<string> Arguments(
        SandboxPolicy policy,
        IEnumerable<string> visible,
        string workingFolder,
        bool isProbe
    )
    {
        // /run holds the sockets of Docker and D-Bus, through which a command could act outside.
        List<string> arguments =
        [
            "--ro-bind",
            "/",
            "/",
            "--dev",
            "/dev",
            "--proc",
            "/proc",
            .. isProbe ? ["--tmpfs", "/tmp"] : (string[])["--bind", policy.Temporary, "/tmp"],
            "--tmpfs",
            "/run",
            "--setenv",
            "TMPDIR",
            "/tmp",
            "--unshare-pid",
            "--unshare-ipc",
            "--cap-drop",
            "ALL",
            .. policy.HasNetwork ? [] : (string[])["--unshare-net"],
        ];
        Bind("--ro-bind", policy.HasNetwork ? [ResolvedPath.Resolve("/etc/resolv.conf")] : []);

        // Around a workspace or home in /tmp, a write must fail as it would elsewhere, and not vanish unnoticed.
        Bind(
            "--ro-bind",
            visible
                .Select(folder => Paths.Below("/tmp", folder))
                .OfType<string>()
                .Select(below => Path.Join("/tmp", below.Split('/')[0]))
                .Except(["/tmp"])
        );

        // A mount point cannot be renamed.
        Bind("--bind", policy.Writable.Concat(policy.Pinned));
        Bind("--ro-bind", policy.ReadOnly);
        arguments.AddRange(
            policy.Hidden.Where(File.Exists).SelectMany(file => (string[])["--ro-bind", "/dev/null", file])
        );
        arguments.AddRange(policy.Hidden.Where(Directory.Exists).SelectMany(folder => (string[])["--tmpfs", folder]));
        return [.. arguments, "--chdir", workingFolder, "--"];

        void Bind(string how, IEnumerable<string> paths) =>
            arguments.AddRange(paths.Where(Path.Exists).SelectMany(path => (string[])[how, path, path]));
    }
}
