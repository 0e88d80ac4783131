using Keel.Audit;
using Keel.Audit.Fixes;
using Keel.Platform.Files;
using Keel.Remote;
using Keel.Settings;
using Keel.Tools.Auditing;

namespace Keel.Cli.Auditing;

/// <summary>Makes the tasks with which a remote client has the agent fix the findings of one scan.</summary>
/// <param name="path">What was scanned. It is scanned again to judge a fix.</param>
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
            fix.Objection(finding, ProjectAudit.Scan(configuration, path, cancel));
    }
}
