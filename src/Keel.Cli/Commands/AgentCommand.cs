using System.CommandLine;
using Keel.Cli.Print;
using Keel.Models;
using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.Cli.Commands;

/// <summary><c>keel [PROMPT]</c> and <c>keel -p PROMPT</c>.</summary>
internal sealed class AgentCommand(GlobalOptions global)
{
    private readonly Argument<string[]> _prompt = new("PROMPT") { Description = "What to do. Piped input is added to it." };
    private readonly Option<bool> _print = Switch.Of("--print", "Run one task without interaction and print the answer.", "-p");
    private readonly Option<string> _model = new("--model") { Description = "provider/model[@variant], or the name of a pool (KEEL_MODEL).", HelpName = "REF" };
    private readonly PermissionOptions _permissions = new();
    private readonly Option<string> _format = new Option<string>("--output-format") { Description = "Default: text." }.AcceptOnlyFromAmong("text", "json", "stream-json");
    private readonly Option<string> _maxTurns = new("--max-turns") { Description = "Stop after this many replies from the model.", HelpName = "N" };
    private readonly Option<string> _budget = new("--max-budget-usd") { Description = "Send no further request once this much is spent.", HelpName = "DOLLARS" };
    private readonly Option<bool> _continue = Switch.Of("--continue", "Go on with this folder's latest session.", "-c");
    private readonly Option<string> _resume = new("--resume", "-r") { Description = "Go on with a session, from any folder.", HelpName = "ID" };
    private readonly Option<bool> _verbose = Switch.Of("--verbose", "Show each tool call on stderr even when that is not a terminal.");

    public RootCommand Build()
    {
        RootCommand command = new("Keel is a coding agent and a security auditor.")
        {
            _prompt, _print, _model, _format, _maxTurns, _budget, _continue, _resume, _verbose,
        };
        _permissions.AddTo(command);
        command.Directives.Clear();
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        if (!parsed.GetValue(_print) && (parsed.GetValue(_format) ?? parsed.GetValue(_maxTurns)) is not null)
        {
            throw new UsageException("--output-format and --max-turns are for print mode. Add -p.");
        }

        if (parsed.GetValue(_continue) && parsed.GetValue(_resume) is not null)
        {
            throw new UsageException("--continue and --resume each choose a session. Pass only one of them.");
        }

        int? maxTurns = parsed.GetValue(_maxTurns) switch
        {
            null => null,
            var text when int.TryParse(text, out var count) && count > 0 => count,
            var text => throw new UsageException($"--max-turns takes a whole number of at least 1, not '{text}'."),
        };
        var budget = parsed.GetValue(_budget) is { } amount ? new DataScalar(new Origin(_budget.Name), amount).AsAmount() : (decimal?)null;
        var (flags, meter) = (_permissions.Read(parsed) with { Model = parsed.GetValue(_model) }, new Meter(budget));
        var request = new PrintRequest(
            string.Join(' ', parsed.GetValue(_prompt) ?? []), parsed.GetValue(_format) ?? "text", maxTurns, parsed.GetValue(_continue), parsed.GetValue(_resume), parsed.GetValue(_verbose));
        return parsed.GetValue(_print)
            ? await PrintMode.RunAsync(global.Load(parsed, flags), meter, request, cancel)
            : InteractiveMode.Run(warn => global.Read(parsed, flags, Environment.CurrentDirectory, warn), meter, request.Prompt, request.Resume, request.Continue, cancel);
    }
}
