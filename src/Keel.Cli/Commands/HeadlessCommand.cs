using System.CommandLine;
using Keel.Agent.Sessions;
using Keel.Agent.Worktrees;
using Keel.Cli.Options;
using Keel.Cli.Remote;
using Keel.Platform;
using Keel.Remote.Headless;

namespace Keel.Cli.Commands;

/// <summary><c>keel headless</c>, which lets another program drive one session with lines of JSON.</summary>
internal sealed class HeadlessCommand(GlobalOptions global)
{
    private readonly RemoteOptions _remote = new(global, answerSeconds: 3600);
    private readonly Option<string> _folder = new("--session-dir", "-d")
    {
        Description = "The project's folder. Default: the current one.",
        HelpName = "DIR",
    };
    private readonly Option<bool> _continue = CommonOptions.Switch(
        "--continue",
        "Go on with that folder's latest session.",
        "-c"
    );
    private readonly Option<string> _resume = new("--resume", "-r")
    {
        Description = "Go on with this session.",
        HelpName = "ID",
    };
    private readonly Option<string> _worktree = SessionChoice.WorktreeOption();

    public Command Build()
    {
        Command command = new("headless", "Drive one session with lines of JSON on stdin and stdout.")
        {
            _folder,
            _continue,
            _resume,
            _worktree,
        };
        _remote.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var host = _remote.Read(parsed);
        var choice = ReadSessionChoice(parsed);
        var folder = ReadFolder(parsed);

        // --worktree may be given without a name, so its value does not show whether it was given.
        Worktree? worktree = null;
        if (parsed.GetResult(_worktree) is not null)
        {
            var mainConfiguration = global.ReadSilently(parsed, host.Flags, folder);
            (folder, worktree) = await choice.EnterWorktreeAsync(mainConfiguration, parsed.GetValue(_worktree), cancel);
        }

        await using var headless = new HeadlessMode(host, folder, worktree);
        var store = new SessionStore(global.ReadSilently(parsed, host.Flags, folder), TimeProvider.System);
        await headless.RunAsync(choice.Find(store), cancel);
        return ExitCode.Success;
    }

    private SessionChoice ReadSessionChoice(ParseResult parsed)
    {
        var choice = new SessionChoice(
            Id: parsed.GetValue(_resume),
            Continues: parsed.GetValue(_continue),
            Picks: false,
            Forks: false,
            GoesToItsFolder: false
        );
        return choice.Validate();
    }

    private string ReadFolder(ParseResult parsed)
    {
        var folder = parsed.GetValue(_folder) ?? ".";
        if (!Directory.Exists(folder))
        {
            throw new UsageException($"--session-dir {folder} is not a folder.");
        }

        return Path.GetFullPath(folder);
    }
}
