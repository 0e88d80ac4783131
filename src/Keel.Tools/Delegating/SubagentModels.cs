using Keel.Settings.Definitions;
using Keel.Settings.Providers;

namespace Keel.Tools.Delegating;

/// <summary>
/// Chooses a subagent's models: those that its call or its definition asks for, or else those that the settings name
/// for subagents, or else its parent's.
/// </summary>
/// <param name="configured">The models for subagents, or null if the settings name none.</param>
public sealed class SubagentModels(ModelSelection selection, IReadOnlyList<ModelRoute>? configured)
{
    /// <param name="requested">The model that the call names, if any.</param>
    public IReadOnlyList<ModelRoute> Choose(string? requested, AgentDefinition kind, IReadOnlyList<ModelRoute> parent)
    {
        var wanted = requested ?? kind.Model;
        var wantedRoutes = wanted is null ? null : selection.ForSubagent(wanted, parent);
        return wantedRoutes ?? configured ?? parent;
    }
}
