using System.CommandLine;
using Keel.Cli.Options;
using Keel.Permissions;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel permissions log</c>.</summary>
internal sealed class DecisionsCommand(GlobalOptions global)
{
    private const int DefaultLimit = 100;

    private readonly Option<bool> _all = Switch.Of("--all", "Of every folder, not only this project.");
    private readonly Option<string> _session = new("--session")
    {
        Description = "Of one session, from any folder.",
        HelpName = "ID",
    };
    private readonly Option<string> _limit = new("--limit", "-n")
    {
        Description = $"How many of the latest. Default: {DefaultLimit}.",
        HelpName = "N",
    };
    private readonly Option<bool> _json = Switch.Json();

    public Command Build()
    {
        Command command = new("log", "Show what was allowed and refused, oldest first.")
        {
            _all,
            _session,
            _limit,
            _json,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var limit = parsed.Count(_limit) ?? DefaultLimit;
        var configuration = global.Read(parsed, new Flags(), Environment.CurrentDirectory);
        var decisions = new DecisionLog(configuration, TimeProvider.System, Output.Warning)
            .Read()
            .Where(entry =>
                parsed.GetValue(_session) is { } id
                    ? entry.Session == id
                    : parsed.GetValue(_all) || Paths.IsWithin(configuration.ProjectRoot, entry.Workspace)
            )
            .TakeLast(limit)
            .ToList();
        Output.Data(
            parsed.GetValue(_json)
                ? Output.Json(json => json.Objects("decisions", decisions, entry => entry.WriteMembers(json)))
                : string.Concat(decisions.Select(Text))
        );
        if (decisions.Count == 0 && !parsed.GetValue(_json))
        {
            Output.Status(
                $"No decisions are logged{(parsed.GetValue(_all) ? "." : " here. Pass --all for those of every folder.")}"
            );
        }

        return ExitCode.Success;
    }

    private static string Text(LoggedDecision entry) =>
        $"{SafeText.OneLine($"{entry.Time}  {entry.Verdict, -5}  {(entry.IsAllowed ? "ran    " : "refused")}  {entry.Tool}({SafeText.Clip(entry.Subject, 200)})")}\n    {SafeText.OneLine(entry.Reason, 400)}\n";
}
