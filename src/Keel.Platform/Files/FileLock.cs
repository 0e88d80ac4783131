namespace Keel.Platform.Files;

/// <summary>Lets one writer at a time change a file, among threads and among running instances of Keel.</summary>
public static class FileLock
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>
    /// The lock is on a stand-in, because an atomic write replaces the file itself. Paths share 4,096 stand-ins,
    /// which therefore never need the deletion that would race with the next writer.
    /// </summary>
    public static Task<IDisposable> TakeAsync(
        string realPath,
        string locksFolder,
        CancellationToken cancel,
        TimeSpan? patience = null
    )
    {
        PrivateFolder.Create(locksFolder);
        return HoldAsync(
            Path.Join(locksFolder, ContentHash.Of(realPath)[..3]),
            realPath,
            isShared: false,
            patience ?? Patience,
            cancel
        );
    }

    /// <param name="subject">What the lock guards.</param>
    public static async Task<IDisposable> HoldAsync(
        string lockFile,
        string subject,
        bool isShared,
        TimeSpan patience,
        CancellationToken cancel
    )
    {
        var standIn = new AppendOnlyFile(lockFile);
        try
        {
            var giveUp = Environment.TickCount64 + patience.TotalMilliseconds;
            while (!standIn.TryLock(isShared))
            {
                await Task.Delay(
                    Environment.TickCount64 < giveUp
                        ? 5
                        : throw new IOException($"Another Keel is still writing {subject}. Try again."),
                    cancel
                );
            }

            return standIn;
        }
        catch
        {
            standIn.Dispose();
            throw;
        }
    }
}
