using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Cli.Remote;

/// <summary>
/// The two files through which a running daemon is found. <c>daemon.json</c> says where it listens. The daemon also
/// holds a lock on <c>daemon.lock</c> for as long as it lives, and the system releases that lock even if the daemon is
/// killed. <c>daemon.json</c> is believed only while the lock is held, so a stale file is ignored.
/// </summary>
internal sealed class DaemonRecord(KeelPaths paths)
{
    private static readonly StoredFormat Format = new(1);

    // Other processes hold the lock only for an instant, to see whether a daemon is alive.
    private static readonly TimeSpan ClaimTimeout = TimeSpan.FromSeconds(5);

    private string LockFile => Path.Join(paths.ServerDir, "daemon.lock");

    private string RecordFile => Path.Join(paths.ServerDir, "daemon.json");

    public bool IsDaemonAlive()
    {
        if (!File.Exists(LockFile))
        {
            return false;
        }

        using var file = new AppendOnlyFile(LockFile);
        return !file.TryLock(isShared: true);
    }

    /// <returns>The running daemon, or null if there is none or it does not listen yet.</returns>
    public Announcement? FindDaemon()
    {
        if (!IsDaemonAlive())
        {
            return null;
        }

        var record = SmallJson.Read(RecordFile);
        if (record.Text("url") is not { } url)
        {
            return null;
        }

        return new Announcement(new Uri(url), record.Number("pid") ?? 0, paths.TokenFile);
    }

    /// <summary>Makes several <c>keel daemon start</c> commands take turns, so that only one starts a daemon.</summary>
    public async Task<IDisposable> LockForStartAsync(TimeSpan limit, CancellationToken cancel) =>
        await FileLock.TakeAsync(RecordFile, paths.LocksDir, cancel, limit);

    /// <summary>Makes this process the daemon, until the result is disposed.</summary>
    public async Task<IDisposable> ClaimAsync(CancellationToken cancel)
    {
        PrivateFolder.Create(paths.ServerDir);
        if (IsDaemonAlive())
        {
            throw new IOException("Another daemon is still starting or stopping. Try again.");
        }

        // Delete any stale daemon.json first, because it would look valid as soon as the lock is held.
        Delete();
        return await FileLock.HoldAsync(LockFile, "the daemon's record", isShared: false, ClaimTimeout, cancel);
    }

    /// <summary>Records that this process listens at the address.</summary>
    public void Write(Uri address)
    {
        var announcement = new Announcement(address, Environment.ProcessId, paths.TokenFile);
        SmallJson.Write(RecordFile, Format, announcement.WriteMembers);
    }

    public void Delete() => File.Delete(RecordFile);
}
