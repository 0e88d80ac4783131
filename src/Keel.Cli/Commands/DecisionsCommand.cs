using System.CommandLine;
using Keel.Cli.Options;
using Keel.Permissions;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel permissions log</c>, which shows the permission gate's latest decisions.</summary>
internal sealed class DecisionsCommand(GlobalOptions global)
{
    private const int DefaultLimit = 100;

    // These keep each decision to a few rows of a terminal. The JSON output is not shortened.
    private const int MaxSubjectLength = 200;
    private const int MaxReasonLength = 400;

    private readonly Option<bool> _all = CommonOptions.Switch(
        "--all",
        "Show the decisions of every folder, not only this project."
    );
    private readonly Option<string> _session = new("--session")
    {
        Description = "Show the decisions of one session, from any folder.",
        HelpName = "ID",
    };
    private readonly Option<string> _limit = new("--limit", "-n")
    {
        Description = $"How many of the latest decisions to show. Default: {DefaultLimit}.",
        HelpName = "N",
    };
    private readonly Option<bool> _json = CommonOptions.Json();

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

    private void Run(ParseResult parsed)
    {
        var limit = parsed.GetCount(_limit) ?? DefaultLimit;
        var configuration = global.ReadWithoutTrustWarning(parsed, new Flags(), Environment.CurrentDirectory);
        var log = new DecisionLog(configuration, TimeProvider.System, Output.Warning);
        var wanted = log.Read().Where(decision => IsWanted(decision, parsed, configuration));
        var decisions = wanted.TakeLast(limit).ToList();

        if (parsed.GetValue(_json))
        {
            Output.Json(json => json.Objects("decisions", decisions, decision => decision.WriteMembers(json)));
        }
        else if (decisions.Count > 0)
        {
            Output.Data(string.Concat(decisions.Select(FormatDecision)));
        }
        else if (parsed.GetValue(_all))
        {
            Output.Status("No decisions are logged.");
        }
        else
        {
            Output.Status("No decisions are logged here. Pass --all for those of every folder.");
        }
    }

    private bool IsWanted(LoggedDecision decision, ParseResult parsed, Configuration configuration)
    {
        if (parsed.GetValue(_session) is { } sessionId)
        {
            return decision.Session == sessionId;
        }

        return parsed.GetValue(_all) || Paths.IsWithin(configuration.ProjectRoot, decision.Workspace);
    }

    /// <summary>Two lines: the call with its verdict, and the reason.</summary>
    private static string FormatDecision(LoggedDecision decision)
    {
        var outcome = decision.IsAllowed ? "ran" : "refused";
        var call = $"{decision.Tool}({SafeText.Clip(decision.Subject, MaxSubjectLength)})";
        var heading = SafeText.OneLine($"{decision.Time}  {decision.Verdict, -5}  {outcome, -7}  {call}");
        var reason = SafeText.OneLine(decision.Reason, MaxReasonLength);
        return $"{heading}\n    {reason}\n";
    }
}
