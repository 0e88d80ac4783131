using Keel.Platform.Systems.Unix;

namespace Keel.Platform;

/// <summary>The C library's allocator, which holds syntax trees.</summary>
public static class NativeHeap
{
    private const int TrimThreshold = -1,
        TopPad = -2;

    /// <summary>For work that builds and frees many trees. By default each one's pages go back to the system, and fault in again for the next.</summary>
    public static void KeepFreedPages()
    {
        if (OperatingSystem.IsLinux())
        {
            _ = Linux.mallopt(TrimThreshold, 64 * Files.ByteSize.MiB);
            _ = Linux.mallopt(TopPad, Files.ByteSize.MiB);
        }
    }
}
