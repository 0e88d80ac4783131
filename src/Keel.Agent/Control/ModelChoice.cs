using Keel.Platform.Documents;
using Keel.Settings.Providers;

namespace Keel.Agent.Control;

/// <summary>A model, or a pool of models, that a running session can switch to.</summary>
/// <param name="ApiKeys">
/// The keys in the settings that the choice was made from. They may be newer than the session, which must hide them.
/// </param>
public sealed record ModelChoice(IReadOnlyList<ModelRoute> Routes, IEnumerable<string> ApiKeys)
{
    /// <summary>Looks up the model or pool that the user has named.</summary>
    /// <param name="origin">Where the user named it, for the message if there is no such model.</param>
    public static ModelChoice Resolve(ModelSelection selection, string name, string origin)
    {
        var routes = selection.OverrideRoutes(new DataScalar(new Origin(origin), name));
        return new ModelChoice(routes, selection.Secrets);
    }
}
