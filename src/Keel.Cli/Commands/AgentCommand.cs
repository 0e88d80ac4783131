using System.CommandLine;
using Keel.Agent.Sessions;
using Keel.Cli.Options;
using Keel.Cli.Print;
using Keel.Models;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel [PROMPT]</c> and <c>keel -p PROMPT</c>; and <c>keel resume ID</c> and <c>keel worktree NAME</c>, which take the same flags.</summary>
internal sealed class AgentCommand(GlobalOptions global)
{
    private readonly Argument<string[]> _prompt = new("PROMPT")
    {
        Description = "What to do. Piped input is added to it.",
    };
    private readonly Argument<string?> _id = new("ID")
    {
        Description = "Without it, you pick one.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Argument<string?> _name = new("NAME")
    {
        Description = "It is made if it does not exist.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<bool> _print = Switch.Of(
        "--print",
        "Run one task without interaction and print the answer.",
        "-p"
    );
    private readonly Option<string> _model = Switch.Model();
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
    private readonly Option<bool> _continue = Switch.Of("--continue", "Go on with this folder's latest session.", "-c");
    private readonly Option<string> _resume = new("--resume", "-r")
    {
        Description = "Go on with a session here, wherever it began. Without an id, you pick one.",
        HelpName = "ID",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<bool> _fork = Switch.Of(
        "--fork-session",
        "Go on in a copy, and leave the session as it is."
    );
    private readonly Option<string> _worktree = SessionChoice.WorktreeOption();
    private readonly Option<bool> _verbose = Switch.Of(
        "--verbose",
        "Show each tool call on stderr even when that is not a terminal."
    );

    public RootCommand Build()
    {
        RootCommand command = new("Keel is a coding agent and a security auditor.") { _continue, _resume, _worktree };
        command.Directives.Clear();
        return Complete(command);
    }

    public Command BuildResume() =>
        Complete(new Command("resume", "Go on with a session in its own folder or worktree.") { _id });

    public Command BuildWorktree() =>
        Complete(
            new Command("worktree", "Work in a git worktree of its own, and manage such worktrees.")
            {
                _name,
                _continue,
                _resume,
            }
        );

    private T Complete<T>(T command)
        where T : Command
    {
        command.Add(_prompt);
        Array.ForEach<Option>([_print, _model, _format, _maxTurns, _budget, _fork, _verbose], command.Options.Add);
        _permissions.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (name, prints) = (parsed.CommandResult.Command.Name, parsed.GetValue(_print));
        var (resumes, id) =
            name == "resume"
                ? (true, parsed.GetValue(_id))
                : (parsed.GetResult(_resume) is not null, parsed.GetValue(_resume));
        var choice = new SessionChoice(
            id,
            parsed.GetValue(_continue),
            Picks: resumes && id is null,
            parsed.GetValue(_fork),
            GoesToItsFolder: name == "resume"
        ).Checked();
        _ =
            !prints && (parsed.GetValue(_format) ?? parsed.GetValue(_maxTurns)) is not null
                ? throw new UsageException("--output-format and --max-turns are for print mode. Add -p.")
            : choice.Picks && prints
                ? throw new UsageException(
                    "In print mode there is nobody to pick a session. Give its id; 'keel sessions' lists them."
                )
            : choice.Forks && !resumes && !choice.Continues
                ? throw new UsageException("--fork-session needs a session to fork. Add --continue or --resume.")
            : 0;

        var budget = parsed.GetValue(_budget) is { } amount
            ? new DataScalar(new Origin(_budget.Name), amount).AsAmount()
            : (decimal?)null;
        var (flags, meter) = (_permissions.Read(parsed) with { Model = parsed.GetValue(_model) }, new Meter(budget));
        var request = new PrintRequest(
            string.Join(' ', parsed.GetValue(_prompt) ?? []),
            parsed.GetValue(_format) ?? "text",
            parsed.Count(_maxTurns),
            choice,
            parsed.GetValue(_verbose)
        );
        var folder =
            name == "worktree" || parsed.GetResult(_worktree) is not null
                ? (
                    await choice.EnterAsync(
                        Load(Environment.CurrentDirectory, _ => { }),
                        parsed.GetValue(_name) ?? parsed.GetValue(_worktree),
                        cancel
                    )
                ).Folder
            : id is not null && choice.GoesToItsFolder
                ? choice.FolderOf(
                    new SessionStore(Load(Environment.CurrentDirectory, _ => { }), TimeProvider.System).Find(id)
                )
            : Environment.CurrentDirectory;
        return prints
            ? await PrintMode.RunAsync(global.Load(parsed, flags, folder), meter, request, cancel)
            : InteractiveMode.Run(Load, folder, meter, request.Prompt, choice, cancel);

        Configuration Load(string workspace, Action<string> warn) => global.Read(parsed, flags, workspace, warn);
    }
}
