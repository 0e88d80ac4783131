using System.Text;
using Keel.Platform;
using Keel.Platform.Processes;

namespace Keel.Settings.Trust;

/// <summary>Runs git on Keel's own account, and only where the repository's configuration names no program that the user has not accepted.</summary>
public sealed class Git(Configuration configuration)
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(5);
    private static readonly string[] Inherited =
    [
        "HOME",
        "PATH",
        "XDG_CONFIG_HOME",
        "EMAIL",
        "GNUPGHOME",
        "SSH_AUTH_SOCK",
        "GIT_CONFIG_GLOBAL",
        "USERPROFILE",
        "HOMEDRIVE",
        "HOMEPATH",
        "APPDATA",
        "PATHEXT",
        "TEMP",
        "TMP",
    ];

    public string Root =>
        configuration.Repository?.Root
        ?? throw new UsageException($"{configuration.Workspace} is not in a git repository.");

    /// <exception cref="UsageException">It failed, or may not run.</exception>
    public async Task<string> RunAsync(string folder, string[] arguments, CancellationToken cancel) =>
        await TryAsync(folder, arguments, cancel) is var run && run.ExitCode == 0
            ? Encoding.UTF8.GetString(run.Output).TrimEnd('\n')
            : throw new UsageException($"git {arguments[0]} failed: {Complaint(run)}");

    public static string Complaint(Captured run) =>
        run.ExitCode is null
            ? "it took too long."
            : Encoding.UTF8.GetString(run.Error.Length == 0 ? run.Output : run.Error).Trim();

    /// <summary>Null if the name stands for none.</summary>
    public async Task<string?> CommitOfAsync(string folder, string name, CancellationToken cancel) =>
        await TryAsync(folder, ["rev-parse", "--verify", "--quiet", $"{name}^{{commit}}"], cancel)
            is { ExitCode: 0 } run
            ? Encoding.UTF8.GetString(run.Output).Trim()
            : null;

    /// <summary>The repository's hooks do not run.</summary>
    public Task<Captured> TryAsync(string folder, string[] arguments, CancellationToken cancel)
    {
        var program = configuration.Variables.FindProgram("git") ?? throw new UsageException("git is not installed.");
        var variables = configuration
            .Variables.All.Where(pair =>
                Inherited.Contains(pair.Key, Variables.Names)
                || pair.Key.StartsWith("GIT_AUTHOR_")
                || pair.Key.StartsWith("GIT_COMMITTER_")
            )
            .Append(new("GIT_NO_LAZY_FETCH", "1"))
            .ToDictionary();
        return configuration.Trust.CoversGit()
            ? Captured.RunAsync(
                new ProcessSpec(
                    [
                        program,
                        "--no-optional-locks",
                        "-c",
                        "core.quotePath=false",
                        "-c",
                        "core.hooksPath=/dev/null",
                        .. arguments,
                    ],
                    folder,
                    variables
                ),
                Limit,
                cancel
            )
            : throw new UsageException(
                "This repository's git configuration names a program, so git does not run until you trust it. See 'keel trust --status'."
            );
    }
}
