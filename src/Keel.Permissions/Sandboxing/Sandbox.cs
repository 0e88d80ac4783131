using System.Text.RegularExpressions;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Sections;

namespace Keel.Permissions.Sandboxing;

/// <summary>
/// Runs commands under bubblewrap or Seatbelt: they can write only to the workspace and the session's own temporary folder, and see
/// neither the network, other processes, nor Keel's credentials and sessions.
/// </summary>
public sealed partial class Sandbox
{
    private static readonly TimeSpan ProbeLimit = TimeSpan.FromSeconds(5);

    // Without a network these are of no use to a command, and its output goes to a model.
    private static readonly string[] Credentials =
    [
        ".ssh",
        ".aws",
        ".gnupg",
        ".netrc",
        ".git-credentials",
        ".kube",
        ".docker/config.json",
        ".config/gh",
        ".config/gcloud",
        ".claude/.credentials.json",
        ".claude.json",
    ];

    private readonly string _program,
        _home;
    private readonly Boundary _boundary;
    private readonly SandboxSettings _settings;

    private Sandbox(string program, Boundary boundary, Configuration configuration) =>
        (_program, _boundary, _settings, _home) = (
            program,
            boundary,
            configuration.Sandbox,
            ResolvedPath.Resolve(configuration.Variables.Home)
        );

    /// <summary>What enforces it on this system.</summary>
    public static string Name => OperatingSystem.IsMacOS() ? "Seatbelt" : "bubblewrap";

    /// <summary>For a user who has none that works.</summary>
    public static string Remedy =>
        OperatingSystem.IsWindows() ? "Windows has none; run Keel in WSL 2 to get one."
        : OperatingSystem.IsMacOS() ? "Start Keel outside any other sandbox, since Seatbelt does not nest."
        : "Install bubblewrap, and permit it to make user namespaces.";

    /// <summary>In a sentence, for the model.</summary>
    public string Limits =>
        $"{(_settings.HasNetwork ? "" : "no network, and ")}only {string.Join(", ", _settings.Writable.Prepend("the workspace"))} and {(OperatingSystem.IsMacOS() ? "$TMPDIR" : "a private /tmp")} are writable";

    public bool CanBeLeft => _settings.CanBeLeft;

    // What commands have as TMPDIR. It lasts from one to the next.
    private string TemporaryFolder => Path.Join(_boundary.OutputFolder, "tmp");

    /// <summary>Null where the system has none, or where the kernel or a container does not let it work.</summary>
    internal static Sandbox? Find(Boundary boundary, Configuration configuration)
    {
        var program =
            OperatingSystem.IsWindows() ? null
            : OperatingSystem.IsMacOS() ? Seatbelt.Program
            : configuration.Variables.FindProgram("bwrap");
        if (!File.Exists(program))
        {
            return null;
        }

        var sandbox = new Sandbox(program, boundary, configuration);
        var probe = new ChildProcess(
            sandbox.Wrap(
                new ProcessSpec(["/bin/sh", "-c", ":"], boundary.Workspace, new Dictionary<string, string>()),
                isProbe: true
            ),
            _ => { }
        );
        return probe.Exit.Wait(ProbeLimit) && probe.Exit.Result == 0 ? sandbox : null;
    }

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
            // No command made it, or one left what cannot be deleted. It lies in the cache.
        }
    }

    /// <summary>The kernel does not say whom it refused, so a command's own words are the only sign.</summary>
    public string? Explain(string output, bool hasFailed) =>
        !RefusedWrite().IsMatch(output)
        && !(OperatingSystem.IsMacOS() && output.Contains("Operation not permitted"))
        && !(hasFailed && OtherRefusal().IsMatch(output))
            ? null
            : $"[This ran in a sandbox, which may be the cause: {Limits}; credentials are hidden, and git's and Keel's settings are read-only. "
                + (
                    CanBeLeft
                        ? "If it must run outside, set dangerouslyDisableSandbox, which needs the user's approval.]"
                        : "No command may run outside it.]"
                );

    private ProcessSpec Wrap(ProcessSpec spec, bool isProbe) =>
        OperatingSystem.IsMacOS()
            ? spec with
            {
                Command = [_program, .. Seatbelt.Arguments(Policy()), .. spec.Command],
                Environment = new Dictionary<string, string>(spec.Environment) { ["TMPDIR"] = TemporaryFolder },
            }
            : spec with
            {
                Command =
                [
                    _program,
                    .. Bubblewrap.Arguments(Policy(), _boundary.Folders.Append(_home), spec.WorkingFolder, isProbe),
                    .. spec.Command,
                ],
            };

    private SandboxPolicy Policy()
    {
        // Commits must work, so .git stays writable but for what names programs. Where there is no repository, one can be made.
        var control = _boundary
            .Folders.SelectMany(folder =>
                Boundary
                    .ControlNames.Concat([".git/config", ".git/hooks"])
                    .Where(name => name.Split('/')[0] != ".git" || Path.Exists(Path.Join(folder, ".git")))
                    .Select(name => ResolvedPath.From(name, folder))
                    .Where(path => Paths.IsWithin(folder, path.Real))
            )
            .ToLookup(path => Path.GetFileName(path.Named) == ".git" && Directory.Exists(path.Real), path => path.Real);
        string[] hidden =
        [
            .. _boundary.CredentialFiles,
            .. _boundary.OwnFolders,
            .. _settings.Hidden,
            .. _settings.HasNetwork ? [] : Credentials.Select(name => ResolvedPath.From(name, _home).Real),
        ];
        return new SandboxPolicy(
            [.. _boundary.Folders, .. _settings.Writable],
            [.. control[true]],
            [.. control[false], .. _settings.ReadOnly],
            Array.FindAll(hidden, path => !Paths.IsWithin(path, _boundary.Workspace)),
            TemporaryFolder,
            _settings.HasNetwork
        );
    }

    [GeneratedRegex("Read-only file system|EROFS", RegexOptions.IgnoreCase)]
    private static partial Regex RefusedWrite();

    [GeneratedRegex(
        @"unreachable|not resolve|name resolution|service not known|connection refused|(?:n't|not|to) connect|not permitted|permission denied|resource busy|\bE(?:NOTFOUND|AI_AGAIN|NETUNREACH|CONNREFUSED)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherRefusal();
}
