using System.CommandLine;
using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Audit;
using Keel.Audit.Fixes;
using Keel.Audit.Reports;
using Keel.Cli.Options;
using Keel.Models;
using Keel.Platform.Files;
using Keel.Remote;
using Keel.Settings;
using Keel.Tools.Auditing;

namespace Keel.Cli.Wiring;

/// <summary>Connects the remote surfaces to the settings, the agent and the auditor.</summary>
internal sealed class RemoteBackend(GlobalOptions global, ParseResult parsed) : IRemoteBackend
{
    public Configuration ReadSettings(Flags flags, string folder, Action<string> warn) =>
        global.Read(parsed, flags, folder, warn);

    public AgentSession OpenSession(
        Configuration configuration,
        StoredSession? stored,
        bool hasUser,
        Action<string> warn
    ) => new AgentSetup(configuration, new Meter(), warn).Open(stored, hasUser);

    public AuditReport Audit(Configuration configuration, string path, CancellationToken cancel)
    {
        var result = ProjectAudit.Report(configuration, path, cancel);
        return new AuditReport(result.Root, JsonReport.Render(result), id => FindFix(configuration, path, result, id));
    }

    public void LogError(string text) => Output.Error(text);

    private static FixTask? FindFix(Configuration configuration, string path, AuditResult result, string findingId)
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
