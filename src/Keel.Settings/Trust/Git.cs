using System.Text;
using Keel.Platform;
using Keel.Platform.Processes;

namespace Keel.Settings.Trust;

/// <summary>
/// Runs git for Keel's own purposes, such as creating a worktree. The user is not asked to approve these commands, so
/// they run without the repository's hooks and with few environment variables. They are refused if the repository's
/// configuration names a program that the user has not accepted.
/// </summary>
public sealed class Git(Configuration configuration)
{
    /// <summary>Leaves time to check out a large repository, and still ends a git that hangs.</summary>
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(5);

    /// <summary>What git needs to find programs and the user's configuration, and to sign a commit.</summary>
    private static readonly string[] InheritedVariables =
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

    /// <summary>The top folder of the repository.</summary>
    /// <exception cref="UsageException">The workspace is not in a repository.</exception>
    public string Root =>
        configuration.Repository?.Root
        ?? throw new UsageException($"{configuration.Workspace} is not in a git repository.");

    /// <summary>Says why git failed: either that it timed out, or what it printed.</summary>
    public static string DescribeFailure(CapturedOutput run)
    {
        if (run.ExitCode is null)
        {
            return "it took too long.";
        }

        var message = run.Error.Length == 0 ? run.Output : run.Error;
        return Encoding.UTF8.GetString(message).Trim();
    }

    /// <summary>Runs git and returns what it printed.</summary>
    /// <exception cref="UsageException">Git failed, or may not run.</exception>
    public async Task<string> RunAsync(string folder, string[] arguments, CancellationToken cancel)
    {
        var run = await TryAsync(folder, arguments, cancel);
        if (run.ExitCode != 0)
        {
            throw new UsageException($"git {arguments[0]} failed: {DescribeFailure(run)}");
        }

        return Encoding.UTF8.GetString(run.Output).TrimEnd('\n');
    }

    /// <summary>Returns the id of the commit that a name stands for, or null if it stands for none.</summary>
    public async Task<string?> CommitOfAsync(string folder, string name, CancellationToken cancel)
    {
        var run = await TryAsync(folder, ["rev-parse", "--verify", "--quiet", $"{name}^{{commit}}"], cancel);
        return run.ExitCode == 0 ? Encoding.UTF8.GetString(run.Output).Trim() : null;
    }

    /// <summary>Runs git, and leaves it to the caller to judge the exit code.</summary>
    /// <exception cref="UsageException">Git is not installed, or may not run.</exception>
    public Task<CapturedOutput> TryAsync(string folder, string[] arguments, CancellationToken cancel)
    {
        var program = configuration.Variables.FindProgram("git") ?? throw new UsageException("git is not installed.");
        var variables = BuildEnvironment();
        if (!configuration.Trust.MayRunGit())
        {
            throw new UsageException(
                "This repository's git configuration names a program, so git does not run until you trust it. "
                    + "See 'keel trust --status'."
            );
        }

        string[] command =
        [
            program,
            "--no-optional-locks",
            "-c",
            "core.quotePath=false",
            "-c",
            "core.hooksPath=/dev/null",
            .. arguments,
        ];
        return CapturedOutput.RunAsync(new ProcessSpec(command, folder, variables), TimeLimit, cancel);
    }

    private static bool IsInherited(string name) =>
        InheritedVariables.Contains(name, Variables.NameComparer)
        || name.StartsWith("GIT_AUTHOR_")
        || name.StartsWith("GIT_COMMITTER_");

    private Dictionary<string, string> BuildEnvironment()
    {
        var variables = configuration.Variables.All.Where(variable => IsInherited(variable.Key)).ToDictionary();

        // In a partial clone, git would otherwise fetch missing objects from a remote that the repository names.
        variables.Add("GIT_NO_LAZY_FETCH", "1");
        return variables;
    }
}
