using System.CommandLine;
using Keel.Agent.Sessions;
using Keel.Cli.Options;
using Keel.Cli.Print;
using Keel.Cli.Wiring;
using Keel.Models;
using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.Cli.Commands;

/// <summary>
/// The commands that run the agent: <c>keel [PROMPT]</c>, <c>keel resume ID</c> and <c>keel worktree NAME</c>. They
/// take the same flags, and each runs in print mode with <c>-p</c>.
/// </summary>
internal sealed class AgentCommand(GlobalOptions global)
{
    private const string ResumeCommand = "resume";
    private const string WorktreeCommand = "worktree";

    private readonly Argument<string[]> _prompt = new("PROMPT")
    {
        Description = "What to do. Piped input is added to it.",
    };
    private readonly Argument<string?> _sessionId = new("ID")
    {
        Description = "The session's id. Without it, you pick a session from a list.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Argument<string?> _worktreeName = new("NAME")
    {
        Description = "The worktree's name. The worktree is made if it does not exist.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<bool> _print = CommonOptions.Switch(
        "--print",
        "Run one task without interaction and print the answer.",
        "-p"
    );
    private readonly Option<string> _model = CommonOptions.Model();
    private readonly PermissionOptions _permissions = new();
    private readonly Option<string> _format = new Option<string>("--output-format")
    {
        Description = "Default: text.",
    }.AcceptOnlyFromAmong("text", "json", "stream-json");
    private readonly Option<string> _maxTurns = new("--max-turns")
    {
        Description = "Stop after this many replies from the model.",
        HelpName = "N",
    };
    private readonly Option<string> _budget = new("--max-budget-usd")
    {
        Description = "Send no further request once this much is spent.",
        HelpName = "DOLLARS",
    };
    private readonly Option<bool> _continue = CommonOptions.Switch(
        "--continue",
        "Go on with this folder's latest session.",
        "-c"
    );
    private readonly Option<string> _resume = new("--resume", "-r")
    {
        Description = "Go on with a session here, wherever it began. Without an id, you pick one.",
        HelpName = "ID",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<bool> _fork = CommonOptions.Switch(
        "--fork-session",
        "Go on in a copy, and leave the session as it is."
    );
    private readonly Option<string> _worktree = SessionChoice.WorktreeOption();
    private readonly Option<bool> _verbose = CommonOptions.Switch(
        "--verbose",
        "Show each tool call on stderr even when that is not a terminal."
    );

    public RootCommand Build()
    {
        RootCommand command = new("Keel is a coding agent and a security auditor.") { _continue, _resume, _worktree };
        command.Directives.Clear();
        AddSharedOptions(command);
        return command;
    }

    public Command BuildResumeCommand()
    {
        Command command = new(ResumeCommand, "Go on with a session in its own folder or worktree.") { _sessionId };
        AddSharedOptions(command);
        return command;
    }

    public Command BuildWorktreeCommand()
    {
        Command command = new(WorktreeCommand, "Work in a git worktree of its own, and manage such worktrees.")
        {
            _worktreeName,
            _continue,
            _resume,
        };
        AddSharedOptions(command);
        return command;
    }

    private static string CommandName(ParseResult parsed) => parsed.CommandResult.Command.Name;

    private void AddSharedOptions(Command command)
    {
        command.Add(_prompt);
        command.AddOptions(_print, _model, _format, _maxTurns, _budget, _fork, _verbose);
        _permissions.AddTo(command);
        command.SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var choice = ReadSessionChoice(parsed);
        RejectConflictingFlags(parsed, choice);

        var meter = new Meter(ReadBudget(parsed));
        var flags = _permissions.Read(parsed) with { Model = parsed.GetValue(_model) };
        var prompt = string.Join(' ', parsed.GetValue(_prompt) ?? []);
        var maxTurns = parsed.GetCount(_maxTurns);
        var settings = new SettingsReader(global, parsed, flags);
        var folder = await ChooseFolderAsync(parsed, choice, settings, cancel);
        if (!parsed.GetValue(_print))
        {
            return InteractiveMode.Run(settings, folder, meter, prompt, choice, cancel);
        }

        var format = parsed.GetValue(_format) ?? "text";
        var request = new PrintRequest(prompt, format, maxTurns, choice, parsed.GetValue(_verbose));
        return await PrintMode.RunAsync(global.ReadWithAllWarnings(parsed, flags, folder), meter, request, cancel);
    }

    private SessionChoice ReadSessionChoice(ParseResult parsed)
    {
        var isResumeCommand = CommandName(parsed) == ResumeCommand;
        var id = isResumeCommand ? parsed.GetValue(_sessionId) : parsed.GetValue(_resume);
        var choice = new SessionChoice(
            id,
            Continues: parsed.GetValue(_continue),
            Picks: Resumes(parsed) && id is null,
            Forks: parsed.GetValue(_fork),
            GoesToItsFolder: isResumeCommand
        );
        return choice.Validate();
    }

    private bool Resumes(ParseResult parsed) =>
        CommandName(parsed) == ResumeCommand || parsed.GetResult(_resume) is not null;

    private void RejectConflictingFlags(ParseResult parsed, SessionChoice choice)
    {
        var isPrintMode = parsed.GetValue(_print);
        var hasPrintFlags = parsed.GetValue(_format) is not null || parsed.GetValue(_maxTurns) is not null;
        if (hasPrintFlags && !isPrintMode)
        {
            throw new UsageException("--output-format and --max-turns are for print mode. Add -p.");
        }

        if (choice.Picks && isPrintMode)
        {
            throw new UsageException(
                "In print mode there is nobody to pick a session. Give its id; 'keel sessions' lists them."
            );
        }

        if (choice.Forks && !Resumes(parsed) && !choice.Continues)
        {
            throw new UsageException("--fork-session needs a session to fork. Add --continue or --resume.");
        }
    }

    private decimal? ReadBudget(ParseResult parsed)
    {
        if (parsed.GetValue(_budget) is not { } amount)
        {
            return null;
        }

        return new DataScalar(new Origin(_budget.Name), amount).AsAmount();
    }

    /// <summary>
    /// Returns the folder to work in: a worktree, a resumed session's own folder, or the current one.
    /// </summary>
    private async Task<string> ChooseFolderAsync(
        ParseResult parsed,
        SessionChoice choice,
        SettingsReader settings,
        CancellationToken cancel
    )
    {
        var here = Environment.CurrentDirectory;
        var wantsWorktree = CommandName(parsed) == WorktreeCommand || parsed.GetResult(_worktree) is not null;
        if (wantsWorktree)
        {
            var name = parsed.GetValue(_worktreeName) ?? parsed.GetValue(_worktree);
            var entered = await choice.EnterWorktreeAsync(settings.ReadSilently(here), name, cancel);
            return entered.Folder;
        }

        if (choice is { Id: { } id, GoesToItsFolder: true })
        {
            var store = new SessionStore(settings.ReadSilently(here), TimeProvider.System);
            return choice.FolderOf(store.Find(id));
        }

        return here;
    }
}
