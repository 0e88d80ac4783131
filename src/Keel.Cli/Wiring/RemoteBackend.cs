using System.CommandLine;
using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Audit.Reports;
using Keel.Cli.Auditing;
using Keel.Cli.Options;
using Keel.Models;
using Keel.Remote;
using Keel.Settings;
using Keel.Tools.Auditing;

namespace Keel.Cli.Wiring;

/// <summary>
/// Connects the remote front ends (the servers, headless mode and ACP) to the settings, the agent and the auditor.
/// </summary>
internal sealed class RemoteBackend(GlobalOptions global, ParseResult parsed) : IRemoteBackend
{
    public Configuration ReadSettings(Flags flags, string folder, Action<string> warn) =>
        global.ReadWithoutTrustWarning(parsed, flags, folder, warn);

    public AgentSession OpenSession(
        Configuration configuration,
        StoredSession? stored,
        bool hasUser,
        Action<string> warn
    ) => new AgentSetup(configuration, new Meter(), warn).Open(stored, hasUser);

    public AuditReport Audit(Configuration configuration, string path, CancellationToken cancel)
    {
        var result = ProjectAudit.Report(configuration, path, cancel);
        var fixes = new FixTasks(configuration, path, result);
        return new AuditReport(result.Root, JsonReport.Render(result), fixes.Find);
    }

    public void LogError(string text) => Output.Error(text);
}
