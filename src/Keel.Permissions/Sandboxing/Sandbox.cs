using System.Text.RegularExpressions;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Sections;

namespace Keel.Permissions.Sandboxing;

/// <summary>
/// Runs commands under bubblewrap on Linux, or Seatbelt on macOS. They can write only to the workspace and the
/// session's own temporary folder. They cannot see the network, other processes, or Keel's credentials and sessions.
/// </summary>
public sealed partial class Sandbox
{
    // The probe runs a shell that does nothing, so this is reached only if the sandbox hangs.
    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromSeconds(5);

    private readonly string _program;
    private readonly string _home;
    private readonly WorkspaceBoundary _boundary;
    private readonly SandboxSettings _settings;

    private Sandbox(string program, WorkspaceBoundary boundary, Configuration configuration)
    {
        _program = program;
        _boundary = boundary;
        _settings = configuration.Sandbox;
        _home = ResolvedPath.Resolve(configuration.Variables.Home);
    }

    /// <summary>The name of what enforces the sandbox on this system.</summary>
    public static string Name => OperatingSystem.IsMacOS() ? "Seatbelt" : "bubblewrap";

    /// <summary>Advice for a user who has no sandbox that works.</summary>
    public static string Remedy
    {
        get
        {
            if (OperatingSystem.IsWindows())
            {
                return "Windows has none; run Keel in WSL 2 to get one.";
            }

            if (OperatingSystem.IsMacOS())
            {
                return "Start Keel outside any other sandbox, since Seatbelt does not nest.";
            }

            return "Install bubblewrap, and permit it to make user namespaces.";
        }
    }

    /// <summary>A clause that tells the model what the sandbox forbids.</summary>
    public string Limits
    {
        get
        {
            var network = _settings.HasNetwork ? "" : "no network, and ";
            var writable = string.Join(", ", _settings.Writable.Prepend("the workspace"));
            var temporary = OperatingSystem.IsMacOS() ? "$TMPDIR" : "a private /tmp";
            return $"{network}only {writable} and {temporary} are writable";
        }
    }

    /// <summary>Whether the settings let a command run outside the sandbox, with the user's approval.</summary>
    public bool CanBeLeft => _settings.AllowsUnsandboxedCommands;

    // Commands get this folder as TMPDIR. Its content lasts from one command to the next.
    private string TemporaryFolder => Path.Join(_boundary.OutputFolder, "tmp");

    /// <summary>Returns null if the system has no sandbox, or the kernel or a container stops it working.</summary>
    internal static Sandbox? Find(WorkspaceBoundary boundary, Configuration configuration)
    {
        var program = FindProgram(configuration.Variables);
        if (!File.Exists(program))
        {
            return null;
        }

        var sandbox = new Sandbox(program, boundary, configuration);
        return sandbox.PassesProbe() ? sandbox : null;
    }

    /// <summary>Returns a specification that starts the given process inside the sandbox.</summary>
    public ProcessSpec Wrap(ProcessSpec spec)
    {
        PrivateFolder.Create(TemporaryFolder);
        return Wrap(spec, isProbe: false);
    }

    public void RemoveTemporaryFiles()
    {
        try
        {
            Directory.Delete(TemporaryFolder, recursive: true);
        }
        catch (Exception error) when (error.IsFileError())
        {
            // Either no command ran, or a command left a file that cannot be deleted. The folder lies in Keel's cache,
            // so leaving it does no harm.
        }
    }

    /// <summary>Returns a note for the model if the sandbox seems to have blocked a command, or else null.</summary>
    public string? ExplainIfBlocked(string output, bool hasFailed)
    {
        if (!LooksBlocked(output, hasFailed))
        {
            return null;
        }

        var wayOut = CanBeLeft
            ? "If it must run outside, set dangerouslyDisableSandbox, which needs the user's approval."
            : "No command may run outside it.";
        return $"[This ran in a sandbox, which may be the cause: {Limits}; "
            + $"credentials are hidden, and git's and Keel's settings are read-only. {wayOut}]";
    }

    private static string? FindProgram(Variables variables)
    {
        if (OperatingSystem.IsWindows())
        {
            return null;
        }

        return OperatingSystem.IsMacOS() ? Seatbelt.Program : variables.FindProgram("bwrap");
    }

    /// <summary>The kernel does not report what it refused, so a command's own output is the only sign.</summary>
    private static bool LooksBlocked(string output, bool hasFailed)
    {
        if (RefusedWriteMessage().IsMatch(output))
        {
            return true;
        }

        if (OperatingSystem.IsMacOS() && output.Contains("Operation not permitted"))
        {
            return true;
        }

        // These messages have many other causes, so they count only for a command that failed.
        return hasFailed && OtherRefusalMessage().IsMatch(output);
    }

    private bool PassesProbe()
    {
        var emptyScript = new ProcessSpec(
            ["/bin/sh", "-c", ":"],
            _boundary.Workspace,
            new Dictionary<string, string>()
        );
        var probe = new ChildProcess(Wrap(emptyScript, isProbe: true), _ => { });
        return probe.Exit.Wait(ProbeTimeout) && probe.Exit.Result == 0;
    }

    private ProcessSpec Wrap(ProcessSpec spec, bool isProbe)
    {
        // The policy is built for each command, because an earlier one may have made a repository or a control file.
        var policy = new SandboxPolicyBuilder(_boundary, _settings, _home).Build(TemporaryFolder);
        if (OperatingSystem.IsMacOS())
        {
            return spec with
            {
                Command = [_program, .. Seatbelt.Arguments(policy), .. spec.Command],
                Environment = new Dictionary<string, string>(spec.Environment) { ["TMPDIR"] = TemporaryFolder },
            };
        }

        var visibleFolders = _boundary.Folders.Append(_home);
        var arguments = Bubblewrap.Arguments(policy, visibleFolders, spec.WorkingFolder, isProbe);
        return spec with { Command = [_program, .. arguments, .. spec.Command] };
    }

    [GeneratedRegex("Read-only file system|EROFS", RegexOptions.IgnoreCase)]
    private static partial Regex RefusedWriteMessage();

    [GeneratedRegex(
        "unreachable|not resolve|name resolution|service not known|connection refused|(?:n't|not|to) connect"
            + "|not permitted|permission denied|resource busy"
            + @"|\bE(?:NOTFOUND|AI_AGAIN|NETUNREACH|CONNREFUSED)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherRefusalMessage();
}
