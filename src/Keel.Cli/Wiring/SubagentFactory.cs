using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Models;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Settings;
using Keel.Settings.Definitions;
using Keel.Settings.Providers;
using Keel.Tools.Delegating;

namespace Keel.Cli.Wiring;

/// <summary>
/// Creates the subagents of one agent. It chooses each subagent's folders, permission gate and models, and
/// <see cref="AgentAssembly"/> builds the rest.
/// </summary>
internal sealed class SubagentFactory(
    AgentAssembly assembly,
    AgentSetup setup,
    AgentContext parent,
    Session parentSession,
    ModelPool parentModels,
    InheritedParts inherited
) : ISubagentFactory
{
    // The id only has to tell apart the subagents of one parent.
    private const int IdLength = 8;

    public AgentSession Create(AgentDefinition kind, Configuration configuration, string? model)
    {
        var routes = ChooseRoutes(model ?? kind.Model);
        var id = Guid.NewGuid().ToString("N")[..IdLength];
        var folder = Path.Join(parent.Folder, $"agents/{id}");
        var outputFolder = Path.Join(parent.OutputFolder, $"agents/{id}");
        PrivateFolder.Create(folder);

        var gate = new Gate(parent.Gate, configuration, kind.Rules, kind.ModeCeiling, outputFolder);
        var user = parent.User.ForSubagent(kind.Name);
        var lineage = parent.Lineage.ForSubagent(kind);
        var context = new AgentContext(configuration, gate, user, routes, folder, outputFolder, lineage);
        return assembly.BuildSubagent(context, parentSession, inherited);
    }

    private IReadOnlyList<ModelRoute> ChooseRoutes(string? wantedModel)
    {
        var wantedRoutes = wantedModel is null ? null : setup.Selection.ForSubagent(wantedModel, parentModels.Routes);
        return wantedRoutes ?? setup.SubagentRoutes ?? parentModels.Routes;
    }
}
