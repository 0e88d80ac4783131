using System.Text;
using Keel.Audit;
using Keel.Audit.Reports;
using Keel.Audit.Rules;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings;

namespace Keel.Cli.Auditing;

/// <summary>Finishes an audit: it applies or writes the baseline, writes the report, and gives the exit code.</summary>
/// <param name="GivenName">The report's file as the user named it, for messages.</param>
/// <param name="File">The report's file with links resolved. Null for stdout.</param>
/// <param name="BaselineFile">Null if there is to be no baseline.</param>
/// <param name="IsGate">Whether this is <c>audit-ci</c>, which also prints the findings to the job's log.</param>
internal sealed record ReportDelivery(
    Configuration Configuration,
    string Format,
    string? GivenName,
    string? File,
    string? BaselineFile,
    bool WritesBaseline,
    bool IsGate
)
{
    /// <summary>Longer lines of prose are hard to read, however wide the terminal is.</summary>
    private const int MaxTextWidth = 100;

    /// <summary>The baseline: for each accepted finding's fingerprint, the severity at which it was accepted.</summary>
    public required Dictionary<string, Severity> Accepted { get; init; }

    /// <summary>The lowest severity that fails the command. Null if none does.</summary>
    public Severity? FailOn { get; init; }

    /// <returns>The exit code.</returns>
    public int Deliver(AuditResult result)
    {
        result = Baseline.Apply(result, Accepted);
        var isComplete = result.Failures.Count == 0;
        if (WritesBaseline && isComplete)
        {
            result = AcceptAll(result, BaselineFile!);
        }

        WriteReport(result);
        foreach (var failure in result.Failures)
        {
            Output.Error(failure);
        }

        var failingCount = result.Open.Count(finding => finding.Severity >= FailOn);
        if (failingCount > 0)
        {
            var subject = failingCount == 1 ? "finding is" : "findings are";
            Output.Error($"{failingCount:N0} {subject} at or above {FailOn!.Value.Name()}.");
        }

        if (!isComplete)
        {
            // When ExitCode.Failed means "there are findings", an incomplete audit must exit with a different code.
            var failsOnFindings = IsGate || FailOn is not null;
            return failsOnFindings ? ExitCode.Usage : ExitCode.Failed;
        }

        return failingCount > 0 ? ExitCode.Failed : ExitCode.Success;
    }

    private static int TextWidth(bool toTerminal)
    {
        var columns = toTerminal ? Stdio.Output.Columns : 0;
        return columns > 0 ? Math.Min(columns, MaxTextWidth) : MaxTextWidth;
    }

    /// <summary>Writes a baseline of the result's findings, and applies it.</summary>
    private AuditResult AcceptAll(AuditResult result, string baselineFile)
    {
        WriteFile(baselineFile, Baseline.Render(result));
        Output.Status($"The baseline is in {Paths.Display(Environment.CurrentDirectory, baselineFile)}. Commit it.");
        return Baseline.Apply(result, Baseline.Read(baselineFile));
    }

    private void WriteReport(AuditResult result)
    {
        if (File is null)
        {
            Stdio.Output.Write(Render(result, Stdio.Output.IsTerminal).Span);
            return;
        }

        WriteFile(File, Render(result, toTerminal: false).Span);
        if (IsGate)
        {
            Output.Data(RenderText(result with { Skipped = [] }, Stdio.Output.IsTerminal));
            Output.Status($"The report is in {GivenName}.");
        }
        else
        {
            Output.Status($"{Summary.Headline(result)} The report is in {GivenName}.");
        }
    }

    private void WriteFile(string path, ReadOnlySpan<byte> bytes) =>
        AtomicFile.Write(path, bytes, Configuration.Paths.BackupsDir);

    private ReadOnlyMemory<byte> Render(AuditResult result, bool toTerminal) =>
        Format switch
        {
            "json" => JsonReport.Render(result),
            "sarif" => SarifReport.Render(result),
            "markdown" => Encoding.UTF8.GetBytes(MarkdownReport.Render(result)),
            "html" => Encoding.UTF8.GetBytes(HtmlReport.Render(result)),
            _ => Encoding.UTF8.GetBytes(RenderText(result, toTerminal)),
        };

    private string RenderText(AuditResult result, bool toTerminal)
    {
        var useColour = toTerminal && Output.AllowsColour(Configuration.Variables);
        return new TextReport(Configuration.Workspace, useColour, TextWidth(toTerminal)).Render(result);
    }
}
