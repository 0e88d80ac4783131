using Keel.Agent;
using Keel.Tools.Auditing;
using Keel.Tools.Delegating;

namespace Keel.Tools.Hosting;

/// <summary>
/// Audits the files that a turn's commands changed, and collects the changed files and unfixed findings from the turn's
/// commands, edits and subagents.
/// </summary>
public sealed class TurnReviewer(ShellChanges shellChanges, EditAudit editAudit, Subagents subagents) : ITurnReviewer
{
    public Task<string?> ReviewAsync(Action<string> notify, CancellationToken cancel) =>
        shellChanges.ReviewAsync(notify, cancel);

    public TurnSummary TakeSummary()
    {
        List<string> files = [.. shellChanges.TakeFiles()];
        List<string> findings = [.. editAudit.TakeOutstanding()];
        foreach (var report in subagents.TakeReports())
        {
            files.AddRange(report.Files);
            findings.AddRange(report.Findings);
        }

        return new TurnSummary(files, findings);
    }
}
