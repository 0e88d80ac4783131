using Keel.Platform.Documents;

namespace Keel.Settings.Layering;

/// <summary>Combines settings layers. Each method expects them in order from the weakest to the strongest.</summary>
internal static class LayerLists
{
    /// <summary>Merges the layers into one map, in which stronger layers override weaker ones.</summary>
    public static DataMap Merge(this IEnumerable<Layer> layers)
    {
        var merged = DataMap.Empty;
        foreach (var layer in layers)
        {
            merged = merged.Overlay(layer.Map);
        }

        return merged;
    }

    /// <summary>Whether managed policy sets a boolean setting to true. Other layers are ignored.</summary>
    public static bool IsEnabledByPolicy(this IEnumerable<Layer> layers, string key) =>
        layers.Any(layer => layer.IsManaged && layer.Map[key]?.AsFlag() == true);

    /// <summary>Returns a boolean setting from the strongest layer that sets it, or null if none does.</summary>
    public static bool? StrongestFlag(this IEnumerable<Layer> layers, Func<Layer, DataNode?> findValue) =>
        layers.Select(layer => findValue(layer)?.AsFlag()).LastOrDefault(flag => flag is not null);
}
