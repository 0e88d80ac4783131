using Keel.Agent;
using Keel.Settings;
using Keel.Settings.Definitions;

namespace Keel.Tools.Delegating;

/// <summary>Wires up the subagents of one agent.</summary>
public interface ISubagentFactory
{
    /// <param name="configuration">The settings for the subagent's workspace, which may be a worktree.</param>
    /// <param name="model">The model that the call asks for, if it names one.</param>
    AgentSession Create(AgentDefinition kind, Configuration configuration, string? model);
}
