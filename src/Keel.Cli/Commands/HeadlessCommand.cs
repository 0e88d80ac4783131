using System.CommandLine;
using Keel.Agent.Sessions;
using Keel.Cli.Options;
using Keel.Cli.Remote;
using Keel.Platform;
using Keel.Remote.Headless;

namespace Keel.Cli.Commands;

/// <summary><c>keel headless</c>.</summary>
internal sealed class HeadlessCommand(GlobalOptions global)
{
    private readonly RemoteOptions _remote = new(global, answerSeconds: 3600);
    private readonly Option<string> _folder = new("--session-dir", "-d")
    {
        Description = "The project's folder. Default: the current one.",
        HelpName = "DIR",
    };
    private readonly Option<bool> _continue = Switch.Of("--continue", "Go on with that folder's latest session.", "-c");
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
        var (host, given) = (_remote.Read(parsed), parsed.GetValue(_folder) ?? ".");
        var choice = new SessionChoice(
            parsed.GetValue(_resume),
            parsed.GetValue(_continue),
            Picks: false,
            Forks: false,
            GoesToItsFolder: false
        ).Checked();
        var folder = Directory.Exists(given)
            ? Path.GetFullPath(given)
            : throw new UsageException($"--session-dir {given} is not a folder.");
        (folder, var worktree) = parsed.GetResult(_worktree) is null
            ? (folder, null)
            : await choice.EnterAsync(
                global.Read(parsed, host.Flags, folder, _ => { }),
                parsed.GetValue(_worktree),
                cancel
            );
        await using var mode = new HeadlessMode(host, folder, worktree);
        await mode.RunAsync(
            choice.Find(new SessionStore(global.Read(parsed, host.Flags, folder, _ => { }), TimeProvider.System)),
            cancel
        );
        return ExitCode.Success;
    }
}
