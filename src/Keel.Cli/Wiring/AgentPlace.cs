using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Permissions;
using Keel.Platform.Walking;
using Keel.Settings;
using Keel.Settings.Definitions;
using Keel.Settings.Providers;

namespace Keel.Cli.Wiring;

/// <summary>What sets one agent of a session apart from the others.</summary>
internal sealed record AgentPlace(
    Configuration Configuration,
    Gate Gate,
    User User,
    IReadOnlyList<ModelRoute> Routes,
    string Folder,
    string OutputFolder
)
{
    /// <summary>Its own, then those of the subagents above it. The main agent has none.</summary>
    public IReadOnlyList<AgentDefinition> Kinds { get; init; } = [];

    public AgentDefinition? Kind => Kinds is [var own, ..] ? own : null;

    public Session? Parent { get; init; }

    /// <summary>It is on each list of tools from here up. A server's name stands for all its tools.</summary>
    public bool Permits(string tool) =>
        Kinds.All(kind =>
            kind.Tools?.Any(listed => Glob.MatchesName(listed, tool) || tool.StartsWith($"{listed}__")) != false
        );
}
