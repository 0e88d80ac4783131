using System.CommandLine;
using Keel.Audit;
using Keel.Audit.Fixes;
using Keel.Cli.Auditing;
using Keel.Cli.Options;
using Keel.Cli.Print;
using Keel.Models;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel audit fix [ID]</c>.</summary>
internal sealed class AuditFixCommand(GlobalOptions global)
{
    private const int FindingsPerTurn = 10,
        DefaultTurns = 40;

    private readonly Argument<string[]> _ids = new("ID")
    {
        Description = "A finding's id or a rule's. Default: every open finding.",
    };
    private readonly Option<string> _path = new("--path")
    {
        Description = "The folder that was audited. Default: the current one.",
        HelpName = "DIR",
    };
    private readonly Option<string> _model = new("--model", "-m")
    {
        Description = "The agent's model or pool.",
        HelpName = "REF",
    };
    private readonly Option<string> _maxTurns = new("--max-turns")
    {
        Description = $"The most replies for each {FindingsPerTurn} findings. Default: {DefaultTurns}.",
        HelpName = "N",
    };
    private readonly Option<bool> _json = Switch.Json();
    private readonly PermissionOptions _permissions = new();
    private readonly ScanOptions _scan = new();

    public Command Build()
    {
        Command command = new("fix", "Have the agent fix findings, and check its work with a new scan.")
        {
            _ids,
            _path,
            _model,
            _maxTurns,
            _json,
            _scan.Packs,
            _scan.Rules,
            _scan.NoCache,
        };
        _permissions.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        // Asking for a fix is asking for edits. Commands still need a rule or a mode, and a stricter mode in the settings holds.
        var flags = _permissions.Read(parsed) with { Model = parsed.GetValue(_model) };
        var isAsking = flags.PermissionMode is null && global.Read(parsed).Permissions.Mode == PermissionMode.Ask;
        var (configuration, target) = (
            global.Load(parsed, isAsking ? flags with { PermissionMode = "acceptEdits" } : flags),
            parsed.GetValue(_path) ?? "."
        );
        var (book, baseline, ids) = (
            _scan.Book(parsed, target),
            Baseline.PathFor(target, Environment.CurrentDirectory),
            parsed.GetValue(_ids) ?? []
        );
        var options = _scan.Read(parsed, target, configuration) with { OwnFiles = [baseline] };
        var before = Baseline.Apply(
            ScanOptions.Scan(book, options, configuration, cancel),
            Baseline.ReadIfPresent(baseline)
        );
        List<Finding> chosen = ids is [] ? [.. before.Open] : [.. ids.SelectMany(id => Named(before, id)).Distinct()];

        var (folder, meter) = (Paths.Below(configuration.Workspace, before.Root) ?? before.Root, new Meter(null));
        List<(AgentFix Fix, Finding[] Findings)> turns =
        [
            .. chosen
                .OrderBy(finding => finding.Place.Path, StringComparer.Ordinal)
                .Chunk(FindingsPerTurn)
                .Select(batch => (new AgentFix(before, batch), batch)),
        ];
        foreach (var (fix, findings) in turns)
        {
            var selection = new Settings.Providers.ModelSelection(configuration);
            Output.Status(
                $"Handing {Audit.Reports.Summary.Count(findings.Length, "finding")} to the agent, with {ModelOptions.Destinations(selection.Routes(selection.Chosen))}."
            );
            var request = new PrintRequest(
                fix.Prompt(folder),
                "text",
                parsed.Count(_maxTurns) ?? DefaultTurns,
                new SessionChoice(null, false, false, false, false),
                Verbose: false
            )
            {
                IsErrand = true,
            };
            await PrintMode.RunAsync(configuration, meter, request, cancel);
            cancel.ThrowIfCancellationRequested();
        }

        var after = ScanOptions.Scan(book, options, configuration, cancel);
        var outcomes = turns
            .SelectMany(
                turn => turn.Findings,
                (turn, finding) => (Finding: finding, Objection: turn.Fix.Objection(finding, after))
            )
            .ToList();
        Output.Data(parsed.GetValue(_json) ? Output.Json(json => json.Objects("findings", outcomes, outcome =>
                    {
                        json.WriteString("id", outcome.Finding.Id);
                        json.WriteString("rule", outcome.Finding.Rule.Id);
                        json.WriteString("path", outcome.Finding.Place.Path);
                        json.WriteBoolean("fixed", outcome.Objection is null);
                        json.Optional("reason", outcome.Objection);
                    })) : string.Concat(outcomes.Select(outcome => SafeText.OneLine($"{(outcome.Objection is null ? "Fixed" : "Not fixed")}: {outcome.Finding.Id} {outcome.Finding.Rule.Title}, " + $"{outcome.Finding.Place.Path}:{outcome.Finding.Place.Start.Line}{(outcome.Objection is null ? "" : $": {outcome.Objection}")}") + "\n").DefaultIfEmpty("There are no open findings.\n")));
        return outcomes.TrueForAll(outcome => outcome.Objection is null) ? ExitCode.Success : ExitCode.Failed;
    }

    private static List<Finding> Named(AuditResult result, string id) =>
        result
            .Findings.Where(finding =>
                finding.Rule.Id == id ? finding.IsOpen : id.Length >= 4 && finding.Fingerprint.StartsWith(id)
            )
            .ToList()
            is [_, ..] named
            ? named
            : throw new UsageException(
                $"No finding has the id or rule '{id}'. 'keel audit' shows each one's beside its title."
            );
}
