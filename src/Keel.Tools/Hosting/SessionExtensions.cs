using Keel.Agent;
using Keel.Agent.Context;
using Keel.Settings.Definitions;
using Keel.Tools.Mcp;
using Keel.Tools.Skills;

namespace Keel.Tools.Hosting;

/// <summary>Lists a session's skills, subagents, MCP servers and instruction files.</summary>
public sealed class SessionExtensions(
    SkillRunner skills,
    IReadOnlyList<AgentDefinition> agents,
    McpServers servers,
    InstructionFiles instructionFiles
) : IExtensions
{
    public IEnumerable<(string Name, string Text)> Agents =>
        agents.Select(agent => (agent.Name, $"{agent.Description} ({agent.Source})"));

    public IReadOnlyList<string> Instructions => instructionFiles.Loaded;

    public Task Connected => servers.Settled;

    public IEnumerable<(string Name, string Text)> Commands() => skills.Commands;

    public IEnumerable<(string Name, string Status, string Detail)> Servers() => servers.States;
}
