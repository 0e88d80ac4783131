using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Models;
using Keel.Permissions;
using Keel.Settings;
using Keel.Settings.Definitions;
using Keel.Tools.Delegating;

namespace Keel.Cli.Wiring;

/// <summary>
/// Creates the subagents of one agent. It puts together each subagent's context, and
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
    public AgentSession Create(AgentDefinition kind, Configuration configuration, string? model)
    {
        var routes = setup.SubagentModels.Choose(model, kind, parentModels.Routes);
        var (folder, outputFolder) = SubagentFolders.Create(parent.Folder, parent.OutputFolder);
        var gate = new Gate(parent.Gate, configuration, kind.Rules, kind.ModeCeiling, outputFolder);
        var user = parent.User.ForSubagent(kind.Name);
        var lineage = parent.Lineage.ForSubagent(kind);
        var context = new AgentContext(configuration, gate, user, routes, folder, outputFolder, lineage);
        return assembly.BuildSubagent(context, parentSession, inherited);
    }
}
