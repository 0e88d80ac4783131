using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Walking;
using Keel.Settings;
using Keel.Settings.Definitions;

namespace Keel.Tools.Delegating;

/// <summary>
/// An agent's place in the tree of subagents: its own kind, and the kinds of the subagents above it. A kind is an <see
/// cref="AgentDefinition"/>. Each kind in the chain can only restrict the tools that the agent may use.
/// </summary>
public sealed class AgentLineage
{
    // The agent's own kind comes first.
    private readonly IReadOnlyList<AgentDefinition> _kinds;

    private AgentLineage(IReadOnlyList<AgentDefinition> kinds) => _kinds = kinds;

    /// <summary>The lineage of the main agent, which has no kind.</summary>
    public static AgentLineage Main => new([]);

    /// <summary>The agent's own kind. Null for the main agent.</summary>
    public AgentDefinition? Kind => _kinds.Count > 0 ? _kinds[0] : null;

    public bool IsSubagent => _kinds.Count > 0;

    /// <summary>How many agents are above this one.</summary>
    public int Depth => _kinds.Count;

    /// <summary>Whether this agent, or one above it, is limited to a list of tools.</summary>
    public bool HasToolList => _kinds.Any(kind => kind.Tools is not null);

    /// <summary>The lineage of a subagent that this agent starts.</summary>
    public AgentLineage ForSubagent(AgentDefinition kind) => new([kind, .. _kinds]);

    /// <summary>Whether this agent's kind and every kind above it allow a tool.</summary>
    public bool Permits(string tool) => _kinds.All(kind => IsListed(tool, kind));

    /// <summary>Whether this agent may start subagents of its own.</summary>
    public bool MayDelegate(Configuration configuration, Gate gate)
    {
        var tool = ToolCatalog.Agent.Name;
        var isWithinDepth = Depth < configuration.Tools.MaxAgentDepth;
        return isWithinDepth && Permits(tool) && gate.OffersTool(tool);
    }

    private static bool IsListed(string tool, AgentDefinition kind) =>
        kind.Tools is null || kind.Tools.Any(entry => Covers(entry, tool));

    // The name of an MCP server stands for all its tools.
    private static bool Covers(string entry, string tool) =>
        Glob.MatchesName(entry, tool) || tool.StartsWith($"{entry}__");
}
