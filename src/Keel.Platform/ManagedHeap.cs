using Keel.Platform.Files;

namespace Keel.Platform;

/// <summary>The collector's budget is sized for an audit. Left to itself, a conversation would fill all of it with garbage.</summary>
public static class ManagedHeap
{
    private const int MaxGarbage = 4 * ByteSize.MiB,
        SmallHeap = 16 * ByteSize.MiB;

    /// <summary>For a pause between steps, when little is alive. A large heap, such as a busy server's, is left to the collector.</summary>
    public static void CollectEarly()
    {
        var kept = GC.GetGCMemoryInfo().HeapSizeBytes;
        if (kept < SmallHeap && GC.GetTotalMemory(forceFullCollection: false) > kept + MaxGarbage)
        {
            GC.Collect(0);
        }
    }
}
