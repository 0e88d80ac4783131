using System.Text.RegularExpressions;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings;

namespace Keel.Permissions;

/// <summary>
/// Runs commands under bubblewrap: they can write only to the workspace and the session's own <c>/tmp</c>, and see
/// neither the network, other processes, nor Keel's credentials and sessions.
/// </summary>
public sealed partial class Sandbox
{
    private static readonly TimeSpan ProbeLimit = TimeSpan.FromSeconds(5);

    // Without a network these are of no use to a command, and its output goes to a model.
    private static readonly string[] Credentials = [".ssh", ".aws", ".gnupg", ".netrc", ".git-credentials", ".kube", ".docker/config.json", ".config/gh", ".config/gcloud", ".claude/.credentials.json", ".claude.json"];

    private readonly string _program, _home;
    private readonly Boundary _boundary;
    private readonly SandboxSettings _settings;

    private Sandbox(string program, Boundary boundary, Configuration configuration) =>
        (_program, _boundary, _settings, _home) = (program, boundary, configuration.Sandbox, ResolvedPath.Resolve(configuration.Variables.Home));

    /// <summary>In a sentence, for the model.</summary>
    public string Limits => $"{(_settings.HasNetwork ? "" : "no network, and ")}only {string.Join(", ", _settings.Writable.Prepend("the workspace"))} and a private /tmp are writable";

    public bool CanBeLeft => _settings.CanBeLeft;

    // What commands see as /tmp. It lasts from one to the next.
    private string TemporaryFolder => Path.Join(_boundary.OutputFolder, "tmp");

    /// <summary>Null where bubblewrap is missing, or where the kernel or a container does not let it work.</summary>
    internal static Sandbox? Find(Boundary boundary, Configuration configuration)
    {
        if (configuration.Variables.FindProgram("bwrap") is not { } program)
        {
            return null;
        }

        var sandbox = new Sandbox(program, boundary, configuration);
        var probe = new ChildProcess(sandbox.Wrap(new ProcessSpec(["/bin/sh", "-c", ":"], boundary.Workspace, new Dictionary<string, string>()), ["--tmpfs", "/tmp"]), _ => { });
        return probe.Exit.Wait(ProbeLimit) && probe.Exit.Result == 0 ? sandbox : null;
    }

    public ProcessSpec Wrap(ProcessSpec spec)
    {
        PrivateFolder.Create(TemporaryFolder);
        return Wrap(spec, ["--bind", TemporaryFolder, "/tmp"]);
    }

    public void RemoveTemporaryFiles()
    {
        try
        {
            Directory.Delete(TemporaryFolder, recursive: true);
        }
        catch (Exception error) when (error.IsFileError())
        {
            // No command made it, or one left what cannot be deleted. It lies in the cache.
        }
    }

    /// <summary>The kernel does not say whom it refused, so a command's own words are the only sign.</summary>
    public string? Explain(string output, bool hasFailed) => !RefusedWrite().IsMatch(output) && !(hasFailed && OtherRefusal().IsMatch(output)) ? null
        : $"[This ran in a sandbox, which may be the cause: {Limits}; credentials are hidden, and git's and Keel's settings are read-only. "
            + (CanBeLeft ? "If it must run outside, set dangerouslyDisableSandbox, which needs the user's approval.]" : "No command may run outside it.]");

    private ProcessSpec Wrap(ProcessSpec spec, string[] temporary)
    {
        // /run holds the sockets of Docker and D-Bus, through which a command could act outside.
        List<string> command =
        [
            _program, "--ro-bind", "/", "/", "--dev", "/dev", "--proc", "/proc", .. temporary, "--tmpfs", "/run", "--setenv", "TMPDIR", "/tmp",
            "--unshare-pid", "--unshare-ipc", "--cap-drop", "ALL", .. _settings.HasNetwork ? [] : (string[])["--unshare-net"],
        ];
        Bind("--ro-bind", _settings.HasNetwork ? [ResolvedPath.Resolve("/etc/resolv.conf")] : []);

        // Around a workspace or home in /tmp, a write must fail as it would elsewhere, and not vanish unnoticed.
        Bind("--ro-bind", _boundary.Folders.Append(_home).Select(folder => Paths.Below("/tmp", folder)).OfType<string>().Select(below => Path.Join("/tmp", below.Split('/')[0])).Except(["/tmp"]));
        Bind("--bind", _boundary.Folders.Concat(_settings.Writable));
        foreach (var folder in _boundary.Folders)
        {
            // Commits must work, so .git stays writable. As a mount point it cannot be swapped for another folder.
            foreach (var path in Boundary.ControlNames.Concat([".git/config", ".git/hooks"]).Select(name => ResolvedPath.From(name, folder)).Where(path => Paths.IsWithin(folder, path.Real)))
            {
                Bind(Path.GetFileName(path.Named) == ".git" && Directory.Exists(path.Real) ? "--bind" : "--ro-bind", [path.Real]);
            }
        }

        Bind("--ro-bind", _settings.ReadOnly);
        string[] hidden = [.. _boundary.CredentialFiles, .. _boundary.OwnFolders, .. _settings.Hidden, .. _settings.HasNetwork ? [] : Credentials.Select(name => ResolvedPath.From(name, _home).Real)];
        command.AddRange(hidden.Where(File.Exists).SelectMany(file => (string[])["--ro-bind", "/dev/null", file]));
        command.AddRange(hidden.Where(folder => Directory.Exists(folder) && !Paths.IsWithin(folder, _boundary.Workspace)).SelectMany(folder => (string[])["--tmpfs", folder]));
        return spec with { Command = [.. command, "--chdir", spec.WorkingFolder, "--", .. spec.Command] };

        void Bind(string how, IEnumerable<string> paths) => command.AddRange(paths.Where(Path.Exists).SelectMany(path => (string[])[how, path, path]));
    }

    [GeneratedRegex("Read-only file system|EROFS", RegexOptions.IgnoreCase)]
    private static partial Regex RefusedWrite();

    [GeneratedRegex(@"unreachable|not resolve|name resolution|service not known|connection refused|(?:n't|not|to) connect|not permitted|permission denied|resource busy|\bE(?:NOTFOUND|AI_AGAIN|NETUNREACH|CONNREFUSED)\b", RegexOptions.IgnoreCase)]
    private static partial Regex OtherRefusal();
}
