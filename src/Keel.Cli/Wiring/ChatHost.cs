using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Audit.Reports;
using Keel.Models;
using Keel.Settings;
using Keel.Terminal;
using Keel.Tools.Auditing;

namespace Keel.Cli.Wiring;

/// <summary>Connects the interactive screen to the settings, the agent and the auditor.</summary>
/// <param name="configuration">The settings as they were when the chat began.</param>
internal sealed class ChatHost(SettingsReader settings, string folder, Configuration configuration, Meter meter)
    : IChatHost
{
    public Configuration ReadSettings() => settings.ReadSilently(folder);

    public AgentSession OpenSession(StoredSession? stored, Action<string> warn) =>
        new AgentSetup(ReadSettings(), meter, warn).Open(stored, hasUser: true);

    public string Audit(string path, int width, CancellationToken cancel)
    {
        var result = ProjectAudit.Report(configuration, path, cancel);
        var hasColour = Output.AllowsColour(configuration.Variables);
        return new TextReport(configuration.Workspace, hasColour, width).Render(result);
    }
}
