using Keel.Platform.Documents;
using Keel.Settings.Providers;

namespace Keel.Agent.Control;

/// <summary>A model, or a pool of models, that a running session can switch to.</summary>
/// <param name="ApiKeys">
/// The API keys in the settings that the choice was made from. They may have been added after the session started, so
/// the session must be told to redact them.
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
