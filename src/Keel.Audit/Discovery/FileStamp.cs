using Keel.Platform.Files;

namespace Keel.Audit.Discovery;

/// <summary>
/// Computes a file's stamp: a number that changes whenever the file is written. It combines the size with the change
/// time (ctime), because a program can set the modification time but not the change time.
/// </summary>
internal static class FileStamp
{
    /// <summary>
    /// The stamp of a file that was changed very recently. A second write within the same tick of the file system's
    /// clock would leave the change time as it is, so no reliable stamp exists yet.
    /// </summary>
    public const long Unknown = 0;

    /// <summary>
    /// Moves the size into the high bits, so that a change in size cannot cancel out a small change in time.
    /// </summary>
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
