using Keel.Platform.Files;
using Keel.Platform.Systems.Unix;

namespace Keel.Platform;

/// <summary>Tunes the C library's allocator, which holds the syntax trees.</summary>
public static class NativeHeap
{
    // Freed memory is kept up to this size, so that the next tree can use it again.
    private const int MaxKeptBytes = 64 * ByteSize.MiB;

    // Each time the heap grows, it takes this many extra bytes, which saves system calls.
    private const int GrowthPaddingBytes = ByteSize.MiB;

    /// <summary>
    /// Prepares for work that builds and frees many trees. By default the pages of each tree go back to the system, and
    /// have to be faulted in again for the next tree.
    /// </summary>
    public static void KeepFreedPages()
    {
        if (OperatingSystem.IsLinux())
        {
            _ = Linux.mallopt(Linux.M_TRIM_THRESHOLD, MaxKeptBytes);
            _ = Linux.mallopt(Linux.M_TOP_PAD, GrowthPaddingBytes);
        }
    }
}
