using Keel.Platform.Files;

namespace Keel.Audit.Discovery;

/// <summary>
/// A number that differs once a file has been written. It is made of the size and the change time, which unlike the
/// modification time no program can set.
/// </summary>
internal static class FileStamp
{
    /// <summary>
    /// The stamp of a file so fresh that another write could fall in the same tick of the file system's clock.
    /// </summary>
    public const long Unknown = 0;

    /// <summary>Puts the size in the high bits, so that a change of size and one of time do not cancel out.</summary>
    private const int SizeShift = 40;

    /// <summary>Some file systems count in whole seconds, or in steps of two.</summary>
    private static readonly TimeSpan CoarseClockMargin = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan FineClockMargin = TimeSpan.FromSeconds(0.1);

    public static long Of(FileStatus status)
    {
        var mayHaveCoarseClock = status.Changed.Millisecond == 0;
        var margin = mayHaveCoarseClock ? CoarseClockMargin : FineClockMargin;
        var age = TimeProvider.System.GetUtcNow() - status.Changed;
        if (age <= margin)
        {
            return Unknown;
        }

        return status.Changed.UtcTicks ^ (status.Size << SizeShift);
    }
}
