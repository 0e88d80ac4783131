using Keel.Platform.Files;

namespace Keel.Platform;

/// <summary>
/// Keeps a conversation's memory small. The garbage collector's budget is sized for an audit, so a conversation would
/// otherwise fill all of it with garbage before the first collection.
/// </summary>
public static class ManagedHeap
{
    // With less garbage than this, a collection would free too little to be worth its time.
    private const int MaxGarbageBytes = 4 * ByteSize.MiB;

    // Collecting a larger heap, such as a busy server's, takes longer, so that is left to the collector.
    private const int SmallHeapBytes = 16 * ByteSize.MiB;

    /// <summary>Collects recent garbage if that is cheap. Call it between steps, when few objects are alive.</summary>
    public static void CollectEarly()
    {
        var sizeAfterLastCollection = GC.GetGCMemoryInfo().HeapSizeBytes;
        if (sizeAfterLastCollection >= SmallHeapBytes)
        {
            return;
        }

        var growth = GC.GetTotalMemory(forceFullCollection: false) - sizeAfterLastCollection;
        if (growth > MaxGarbageBytes)
        {
            GC.Collect(generation: 0);
        }
    }
}
