using Keel.Platform.Files;
using Keel.Platform.Processes;

namespace Keel.Permissions;

/// <summary>
/// Runs commands under bubblewrap: they can write only to the workspace and a private <c>/tmp</c>, and see neither
/// the network, other processes, nor Keel's credentials and sessions.
/// </summary>
public sealed class Sandbox
{
    private static readonly TimeSpan ProbeLimit = TimeSpan.FromSeconds(5);

    private readonly string _program;
    private readonly Boundary _boundary;

    private Sandbox(string program, Boundary boundary) => (_program, _boundary) = (program, boundary);

    /// <summary>Null where bubblewrap is missing, or where the kernel or a container does not let it work.</summary>
    internal static Sandbox? Find(Boundary boundary, Variables variables)
    {
        if (variables.FindProgram("bwrap") is not { } program)
        {
            return null;
        }

        var sandbox = new Sandbox(program, boundary);
        var probe = new ChildProcess(sandbox.Wrap(new ProcessSpec(["/bin/sh", "-c", ":"], boundary.Workspace, new Dictionary<string, string>())), _ => { });
        return probe.Exit.Wait(ProbeLimit) && probe.Exit.Result == 0 ? sandbox : null;
    }

    public ProcessSpec Wrap(ProcessSpec spec)
    {
        // /run holds the sockets of Docker and D-Bus, through which a command could act outside.
        List<string> command =
        [
            _program, "--ro-bind", "/", "/", "--dev", "/dev", "--proc", "/proc", "--tmpfs", "/tmp", "--tmpfs", "/run", "--setenv", "TMPDIR", "/tmp",
            "--unshare-net", "--unshare-pid", "--unshare-ipc", "--cap-drop", "ALL",
        ];
        foreach (var folder in _boundary.Folders)
        {
            Bind("--bind", folder);

            // Commits must work, so .git stays writable. As a mount point it cannot be swapped for another folder.
            foreach (var path in Boundary.ControlNames.Concat([".git/config", ".git/hooks"]).Select(name => Path.Join(folder, name)))
            {
                Bind(Path.GetFileName(path) == ".git" && Directory.Exists(path) ? "--bind" : "--ro-bind", ResolvedPath.Resolve(path), within: folder);
            }
        }

        command.AddRange(File.Exists(_boundary.AuthFile) ? ["--ro-bind", "/dev/null", _boundary.AuthFile] : []);
        command.AddRange(_boundary.OwnFolders.Where(Directory.Exists).SelectMany(folder => (string[])["--tmpfs", folder]));
        return spec with { Command = [.. command, "--chdir", spec.WorkingFolder, "--", .. spec.Command] };

        void Bind(string how, string path, string within = "/") => command.AddRange(Path.Exists(path) && Paths.IsWithin(within, path) ? [how, path, path] : []);
    }
}
