using System.Text;
using Keel.Audit;
using Keel.Audit.Reports;
using Keel.Audit.Rules;
using Keel.Cli.Options;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings;

namespace Keel.Cli.Auditing;

/// <summary>What becomes of a result: the baseline, the report and the exit code.</summary>
internal sealed record Delivery(
    Configuration Configuration,
    string Format,
    string? GivenName,
    string? File,
    string? BaselineFile,
    bool WritesBaseline,
    bool IsGate
)
{
    private const int TextWidth = 100;

    public required Dictionary<string, Severity> Accepted { get; init; }

    public Severity? FailOn { get; init; }

    /// <returns>The exit code.</returns>
    public int Deliver(AuditResult result)
    {
        result = Baseline.Apply(result, Accepted);
        if (WritesBaseline && result.Failures.Count == 0)
        {
            Write(BaselineFile!, Baseline.Render(result));
            Output.Status(
                $"The baseline is in {Paths.Display(Environment.CurrentDirectory, BaselineFile!)}. Commit it."
            );
            result = Baseline.Apply(result, Baseline.Read(BaselineFile!));
        }

        if (File is null)
        {
            Stdio.Output.Write(Render(result, Stdio.Output.IsTerminal).Span);
        }
        else
        {
            Write(File, Render(result, toTerminal: false).Span);
            Output.Data(IsGate ? Text(result with { Skipped = [] }, Stdio.Output.IsTerminal) : "");
            Output.Status($"{(IsGate ? "" : $"{Summary.Of(result)} ")}The report is in {GivenName}.");
        }

        result.Failures.ToList().ForEach(Output.Error);
        var failing = result.Open.Count(finding => finding.Severity >= FailOn);
        if (failing > 0)
        {
            Output.Error(
                $"{failing:N0} {(failing == 1 ? "finding is" : "findings are")} at or above {FailOn!.Value.Name()}."
            );
        }

        return result.Failures.Count > 0 ? (IsGate || FailOn is not null ? ExitCode.Usage : ExitCode.Failed)
            : failing > 0 ? ExitCode.Failed
            : ExitCode.Success;
    }

    private void Write(string path, ReadOnlySpan<byte> bytes) =>
        AtomicFile.Write(path, bytes, Configuration.Paths.BackupsDir);

    private ReadOnlyMemory<byte> Render(AuditResult result, bool toTerminal) =>
        Format switch
        {
            "json" => JsonReport.Render(result),
            "sarif" => SarifReport.Render(result),
            _ => Encoding.UTF8.GetBytes(
                Format switch
                {
                    "markdown" => MarkdownReport.Render(result),
                    "html" => HtmlReport.Render(result),
                    _ => Text(result, toTerminal),
                }
            ),
        };

    private string Text(AuditResult result, bool toTerminal) =>
        new TextReport(
            Configuration.Workspace,
            toTerminal && Output.AllowsColour(Configuration.Variables),
            toTerminal && Stdio.Output.Columns is > 0 and < TextWidth and var columns ? columns : TextWidth
        ).Render(result);
}
