using System.CommandLine;
using System.Text.Json;
using Keel.Audit;
using Keel.Audit.Fixes;
using Keel.Audit.Reports;
using Keel.Cli.Auditing;
using Keel.Cli.Options;
using Keel.Cli.Print;
using Keel.Models;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Cli.Commands;

/// <summary>
/// <c>keel audit fix [ID]</c>. It hands findings to the agent in batches, and then scans again to see which are fixed.
/// </summary>
internal sealed class AuditFixCommand(GlobalOptions global)
{
    // Each batch gets a new session, so that a long list of findings does not fill the model's context window.
    private const int FindingsPerBatch = 10;

    // Nobody watches the agent here, so it has a turn limit even if the user sets none.
    private const int DefaultMaxTurns = 40;

    // A shorter id prefix would too easily match a finding that was not meant.
    private const int MinIdPrefixLength = 4;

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
        Description = $"The most replies for each {FindingsPerBatch} findings. Default: {DefaultMaxTurns}.",
        HelpName = "N",
    };
    private readonly Option<bool> _json = CommonOptions.Json();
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

    private static List<Finding> ChooseFindings(AuditResult result, string[] ids)
    {
        if (ids.Length == 0)
        {
            return [.. result.Open];
        }

        return [.. ids.SelectMany(id => FindingsNamed(result, id)).Distinct()];
    }

    private static List<Finding> FindingsNamed(AuditResult result, string id)
    {
        var named = result.Findings.Where(finding => IsNamedBy(finding, id)).ToList();
        if (named.Count == 0)
        {
            throw new UsageException(
                $"No finding has the id or rule '{id}'. 'keel audit' shows each one's beside its title."
            );
        }

        return named;
    }

    /// <summary>
    /// A rule id selects that rule's open findings. A finding's id, or a prefix of it, selects the finding even if it
    /// is suppressed or rejected.
    /// </summary>
    private static bool IsNamedBy(Finding finding, string id)
    {
        if (finding.Rule.Id == id)
        {
            return finding.IsOpen;
        }

        return id.Length >= MinIdPrefixLength && finding.Fingerprint.StartsWith(id);
    }

    /// <summary>Sorts by path first, so that the findings in one file mostly go to the same session.</summary>
    private static List<Batch> SplitIntoBatches(List<Finding> findings, AuditResult before) =>
        findings
            .OrderBy(finding => finding.Place.Path, StringComparer.Ordinal)
            .Chunk(FindingsPerBatch)
            .Select(batch => new Batch(new AgentFix(before, batch), batch))
            .ToList();

    private static void Announce(Batch batch, Configuration configuration)
    {
        var selection = new ModelSelection(configuration);
        var destinations = ModelOptions.Destinations(selection.Routes(selection.Chosen));
        Output.Status($"Handing {Summary.Count(batch.Findings.Length, "finding")} to the agent, with {destinations}.");
    }

    private static List<FixOutcome> CheckFixes(List<Batch> batches, AuditResult after)
    {
        List<FixOutcome> outcomes = [];
        foreach (var batch in batches)
        {
            foreach (var finding in batch.Findings)
            {
                outcomes.Add(new FixOutcome(finding, batch.Fix.WhyNotFixed(finding, after)));
            }
        }

        return outcomes;
    }

    private static void PrintJson(List<FixOutcome> outcomes) =>
        Output.Json(json => json.Objects("findings", outcomes, outcome => WriteOutcome(json, outcome)));

    private static void WriteOutcome(Utf8JsonWriter json, FixOutcome outcome)
    {
        json.WriteString("id", outcome.Finding.Id);
        json.WriteString("rule", outcome.Finding.Rule.Id);
        json.WriteString("path", outcome.Finding.Place.Path);
        json.WriteBoolean("fixed", outcome.IsFixed);
        json.Optional("reason", outcome.Objection);
    }

    private static string RenderText(List<FixOutcome> outcomes)
    {
        if (outcomes.Count == 0)
        {
            return "There are no open findings.\n";
        }

        return string.Concat(outcomes.Select(outcome => $"{SafeText.OneLine(Describe(outcome))}\n"));
    }

    private static string Describe(FixOutcome outcome)
    {
        var finding = outcome.Finding;
        var subject = $"{finding.Id} {finding.Rule.Title}, {finding.Place.Path}:{finding.Place.Start.Line}";
        return outcome.IsFixed ? $"Fixed: {subject}" : $"Not fixed: {subject}: {outcome.Objection}";
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var configuration = LoadConfiguration(parsed);
        var target = parsed.GetValue(_path) ?? ".";
        var book = _scan.Book(parsed, target);
        var baselinePath = Baseline.PathFor(target, Environment.CurrentDirectory);
        var options = _scan.Read(parsed, target, configuration) with { OwnFiles = [baselinePath] };

        var scanned = ScanOptions.Scan(book, options, configuration, cancel);
        var before = Baseline.Apply(scanned, Baseline.ReadIfPresent(baselinePath));
        var batches = SplitIntoBatches(ChooseFindings(before, parsed.GetValue(_ids) ?? []), before);

        var folder = Paths.Below(configuration.Workspace, before.Root) ?? before.Root;
        var meter = new Meter();
        foreach (var batch in batches)
        {
            Announce(batch, configuration);
            await PrintMode.RunAsync(configuration, meter, CreateRequest(batch.Fix.Prompt(folder), parsed), cancel);
            cancel.ThrowIfCancellationRequested();
        }

        var after = ScanOptions.Scan(book, options, configuration, cancel);
        var outcomes = CheckFixes(batches, after);
        if (parsed.GetValue(_json))
        {
            PrintJson(outcomes);
        }
        else
        {
            Output.Data(RenderText(outcomes));
        }

        return outcomes.TrueForAll(outcome => outcome.IsFixed) ? ExitCode.Success : ExitCode.Failed;
    }

    /// <summary>
    /// Loads the settings. Fixing needs edits, so the mode <c>ask</c> becomes <c>acceptEdits</c> unless a flag sets the
    /// mode. Any other mode is kept. Shell commands still need a rule or a mode that allows them.
    /// </summary>
    private Configuration LoadConfiguration(ParseResult parsed)
    {
        var flags = _permissions.Read(parsed) with { Model = parsed.GetValue(_model) };
        if (flags.PermissionMode is null && global.ReadSilently(parsed).Permissions.Mode == PermissionMode.Ask)
        {
            flags = flags with { PermissionMode = "acceptEdits" };
        }

        return global.ReadWithAllWarnings(parsed, flags);
    }

    private PrintRequest CreateRequest(string prompt, ParseResult parsed)
    {
        var maxTurns = parsed.GetCount(_maxTurns) ?? DefaultMaxTurns;
        var newSession = new SessionChoice(
            Id: null,
            Continues: false,
            Picks: false,
            Forks: false,
            GoesToItsFolder: false
        );
        return new PrintRequest(prompt, Format: "text", maxTurns, newSession, Verbose: false)
        {
            IsForOtherCommand = true,
        };
    }

    /// <summary>The findings that one session of the agent is to fix.</summary>
    private sealed record Batch(AgentFix Fix, Finding[] Findings);

    /// <param name="Objection">Why the finding does not count as fixed. Null if it does.</param>
    private sealed record FixOutcome(Finding Finding, string? Objection)
    {
        public bool IsFixed => Objection is null;
    }
}
