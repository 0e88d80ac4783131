using Keel.Platform.Documents;

namespace Keel.Settings.Sections;

/// <param name="Threshold">The share of the window at which room is made. 0 leaves that until the provider refuses a request.</param>
/// <param name="Reserved">Tokens that are taken off the window.</param>
/// <param name="Pool">The model or pool that writes summaries, in place of the session's.</param>
public sealed record ContextSettings(double Threshold, int Reserved, DataNode? Pool)
{
    internal static ContextSettings Read(DataMap map)
    {
        var own = map.Section("context", "compaction").Section("compaction", "threshold", "reserved", "model_pool");
        var threshold = own["threshold"]?.AsAmount() ?? 0.8m;
        return threshold is 0 or (>= 0.1m and <= 1)
            ? new ContextSettings((double)threshold, own["reserved"]?.AsInteger() ?? 0, own["model_pool"])
            : throw own["threshold"]!.Origin.Error("expected a share of the window from 0.1 to 1, or 0 for none.");
    }
}
