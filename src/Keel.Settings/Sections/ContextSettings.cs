using Keel.Platform.Documents;

namespace Keel.Settings.Sections;

/// <summary>The section <c>context.compaction</c>, which says when and how a long conversation is shortened.</summary>
/// <param name="Threshold">
/// The fraction of the context window at which the conversation is compacted. With 0, compaction happens only when the
/// provider rejects a request as too long.
/// </param>
/// <param name="Reserved">The number of tokens to subtract from the size of the context window.</param>
/// <param name="Pool">The model or pool that writes summaries in place of the session's own.</param>
public sealed record ContextSettings(double Threshold, int Reserved, DataNode? Pool)
{
    /// <summary>Leaves a fifth of the window for the next tool results, and for error in counting tokens.</summary>
    private const decimal DefaultThreshold = 0.8m;

    internal static ContextSettings Read(DataMap settings)
    {
        var context = settings.Section("context", "compaction");
        var compaction = context.Section("compaction", "threshold", "reserved", "model_pool");
        var threshold = ReadThreshold(compaction["threshold"]);
        var reserved = compaction["reserved"]?.AsInteger() ?? 0;
        return new ContextSettings((double)threshold, reserved, compaction["model_pool"]);
    }

    private static decimal ReadThreshold(DataNode? node)
    {
        if (node is null)
        {
            return DefaultThreshold;
        }

        var share = node.AsAmount();
        var isValid = share is 0 or (>= 0.1m and <= 1);
        if (!isValid)
        {
            throw node.Origin.Error("expected a share of the window from 0.1 to 1, or 0 for none.");
        }

        return share;
    }
}
