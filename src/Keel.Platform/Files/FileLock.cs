namespace Keel.Platform.Files;

/// <summary>Lets one writer at a time change a file, among threads and among running instances of Keel.</summary>
public static class FileLock
{
    // A lock file is named by the first three hexadecimal digits of a path's hash, so all paths share at most 4,096
    // lock files. With so few, they never need to be deleted. Deleting one would race with the next writer.
    private const int LockNameLength = 3;

    // A lock is usually held for one write, so it is worth trying again soon.
    private const int RetryMilliseconds = 5;

    // Far longer than a write takes, so that only a writer that is stuck causes an error.
    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Waits for the exclusive right to write a file, which lasts until the result is disposed. The lock is taken on a
    /// separate file in <paramref name="locksFolder"/>, because an atomic write replaces the file itself.
    /// </summary>
    /// <exception cref="IOException">The lock was still taken when <paramref name="patience"/> ran out.</exception>
    public static Task<IDisposable> TakeAsync(
        string realPath,
        string locksFolder,
        CancellationToken cancel,
        TimeSpan? patience = null
    )
    {
        PrivateFolder.Create(locksFolder);
        var lockFile = Path.Join(locksFolder, ContentHash.Of(realPath)[..LockNameLength]);
        return HoldAsync(lockFile, realPath, isShared: false, patience ?? DefaultTimeout, cancel);
    }

    /// <summary>Waits for a lock on the given lock file, which lasts until the result is disposed.</summary>
    /// <param name="subject">What the lock guards, for the error message.</param>
    /// <exception cref="IOException">The lock was still taken when <paramref name="patience"/> ran out.</exception>
    public static async Task<IDisposable> HoldAsync(
        string lockFile,
        string subject,
        bool isShared,
        TimeSpan patience,
        CancellationToken cancel
    )
    {
        var file = new AppendOnlyFile(lockFile);
        try
        {
            var deadline = Environment.TickCount64 + patience.TotalMilliseconds;
            while (!file.TryLock(isShared))
            {
                if (Environment.TickCount64 >= deadline)
                {
                    throw new IOException($"Another Keel is still writing {subject}. Try again.");
                }

                await Task.Delay(RetryMilliseconds, cancel);
            }

            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
