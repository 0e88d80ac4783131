using Keel.Platform.Files;

namespace Keel.Platform;

/// <summary>
/// Keeps memory use low during a conversation. The garbage collector's allocation budget is sized for an audit, so a
/// conversation would otherwise fill that whole budget with garbage before the first collection.
/// </summary>
public static class ManagedHeap
{
    // With less garbage than this, a collection would free too little to be worth its time.
    private const int GarbageThresholdBytes = 4 * ByteSize.MiB;

    // Collecting a larger heap, such as a busy server's, takes longer, so the garbage collector decides when to do it.
    private const int MaxHeapBytes = 16 * ByteSize.MiB;

    /// <summary>Collects recent garbage if that is cheap. Call it between steps, when few objects are alive.</summary>
    public static void CollectEarly()
    {
        var sizeAfterLastCollection = GC.GetGCMemoryInfo().HeapSizeBytes;
        if (sizeAfterLastCollection >= MaxHeapBytes)
        {
            return;
        }

        var growth = GC.GetTotalMemory(forceFullCollection: false) - sizeAfterLastCollection;
        if (growth > GarbageThresholdBytes)
        {
            GC.Collect(generation: 0);
        }
    }
}
