using Keel.Audit;
using Keel.Audit.Fixes;
using Keel.Platform.Files;
using Keel.Remote;
using Keel.Settings;
using Keel.Tools.Auditing;

namespace Keel.Cli.Auditing;

/// <summary>
/// Creates a fix task for a finding of one scan. A remote client uses the task to have the agent fix that finding.
/// </summary>
/// <param name="path">The path that was scanned. It is scanned again to check whether a fix worked.</param>
internal sealed class FixTasks(Configuration configuration, string path, AuditResult result)
{
    /// <returns>Null if the scan has no such finding.</returns>
    public FixTask? Find(string findingId)
    {
        var finding = result.Findings.FirstOrDefault(candidate => candidate.Id == findingId);
        if (finding is null)
        {
            return null;
        }

        var fix = new AgentFix(result, [finding]);
        var title = $"Fix: {finding.Rule.Title}, {finding.Place.Path}:{finding.Place.Start.Line}";
        var folder = Paths.Below(configuration.Workspace, result.Root) ?? result.Root;
        return new FixTask(title, fix.Prompt(folder), CheckFix);

        string? CheckFix(CancellationToken cancel) =>
            fix.WhyNotFixed(finding, ProjectAudit.Scan(configuration, path, cancel));
    }
}
