using System.CommandLine;
using System.Text;
using System.Text.Json;
using Keel.Cli.Options;
using Keel.Permissions;
using Keel.Permissions.Rules;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary>
/// <c>keel permissions explain CALL</c> shows how the gate would judge a call. It runs neither the call nor any hook.
/// </summary>
internal sealed class ExplainCommand(GlobalOptions global)
{
    private const int MaxPartLength = 200;
    private const int DecisionColumnWidth = 7;

    private readonly Argument<string> _call = new("CALL")
    {
        Description =
            "Such as 'Bash(git push)', 'Edit(src/a.py)', 'WebFetch(https://example.com)' or mcp__server__tool.",
    };
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly PermissionOptions _permissions = new();

    public Command Build()
    {
        Command command = new("explain", "Show the verdict on each part of a call, and the rule behind it.")
        {
            _call,
            _json,
        };
        _permissions.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private static string FormatText(PermissionMode mode, Verdict overall, List<JudgedPart> parts)
    {
        var text = new StringBuilder();
        foreach (var part in parts)
        {
            AppendRow(text, DecisionLog.NameOf(part.Verdict.Decision), SafeText.OneLine(part.Text, MaxPartLength));
            AppendRow(text, decision: "", SafeText.OneLine(part.Verdict.Reason));
        }

        text.Append($"\nVerdict in the mode '{mode.Name()}': {DecisionLog.NameOf(overall.Decision)}");

        // A mode such as dontAsk may refuse a call for a reason that none of its parts gives.
        var isReasonShown = parts.Exists(part => part.Verdict == overall);
        if (!overall.MayRun && !isReasonShown)
        {
            text.Append($", because {SafeText.OneLine(overall.Reason)}");
        }

        return text.Append('\n').ToString();
    }

    private static void AppendRow(StringBuilder text, string decision, string detail) =>
        text.Append($"{decision.PadRight(DecisionColumnWidth)}{detail}\n");

    private static void PrintJson(PermissionMode mode, Verdict overall, List<JudgedPart> parts) =>
        Output.Json(json =>
        {
            json.WriteString("mode", mode.Name());
            WriteVerdict(json, overall);
            json.Objects("parts", parts, part => WritePart(json, part));
        });

    private static void WritePart(Utf8JsonWriter json, JudgedPart part)
    {
        json.WriteString("text", part.Text);
        WriteVerdict(json, part.Verdict);
    }

    private static void WriteVerdict(Utf8JsonWriter json, Verdict verdict)
    {
        json.WriteString("verdict", DecisionLog.NameOf(verdict.Decision));
        json.WriteString("reason", verdict.Reason);
    }

    private int Run(ParseResult parsed)
    {
        var configuration = global.ReadWithAllWarnings(parsed, _permissions.Read(parsed));
        var (tool, effect) = WrittenCall.Parse(parsed.GetRequiredValue(_call).Trim(), configuration);

        // The gate needs the folder where a session saves command output. There is no session, so use a placeholder.
        var outputFolder = Path.Join(configuration.Paths.SessionCacheDir, "none");
        var gate = new Gate(configuration, new RuleSet(configuration, Output.Warning), outputFolder);
        var overall = gate.Judge(tool, effect);
        var parts = gate.JudgeParts(tool, effect).ToList();

        if (parsed.GetValue(_json))
        {
            PrintJson(gate.Mode, overall, parts);
        }
        else
        {
            Output.Data(FormatText(gate.Mode, overall, parts));
        }

        return ExitCode.Success;
    }
}
