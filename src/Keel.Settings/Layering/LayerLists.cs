using Keel.Platform.Documents;

namespace Keel.Settings.Layering;

/// <summary>The ways in which layers are combined. Each takes the layers from the weakest to the strongest.</summary>
internal static class LayerLists
{
    /// <summary>Lays each layer over the weaker ones.</summary>
    public static DataMap Merge(this IEnumerable<Layer> layers)
    {
        var merged = DataMap.Empty;
        foreach (var layer in layers)
        {
            merged = merged.Overlay(layer.Map);
        }

        return merged;
    }

    /// <summary>Whether managed policy turns a switch on. No other layer has a say.</summary>
    public static bool IsEnabledByPolicy(this IEnumerable<Layer> layers, string key) =>
        layers.Any(layer => layer.IsManaged && layer.Map[key]?.AsFlag() == true);

    /// <summary>Returns a switch as the strongest layer that sets it has it, or null if none sets it.</summary>
    public static bool? StrongestFlag(this IEnumerable<Layer> layers, Func<Layer, DataNode?> findValue) =>
        layers.Select(layer => findValue(layer)?.AsFlag()).LastOrDefault(flag => flag is not null);
}
