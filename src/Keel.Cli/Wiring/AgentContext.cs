using Keel.Agent;
using Keel.Permissions;
using Keel.Settings;
using Keel.Settings.Providers;
using Keel.Tools.Delegating;

namespace Keel.Cli.Wiring;

/// <summary>What sets one agent of a session apart from the others.</summary>
/// <param name="Routes">The models that it starts with.</param>
/// <param name="Folder">Where its conversation is stored.</param>
/// <param name="OutputFolder">Where the output of its commands is saved.</param>
internal sealed record AgentContext(
    Configuration Configuration,
    Gate Gate,
    User User,
    IReadOnlyList<ModelRoute> Routes,
    string Folder,
    string OutputFolder,
    AgentLineage Lineage
);
