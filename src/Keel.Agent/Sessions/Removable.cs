using Keel.Platform.Files;
using SystemPath = System.IO.Path;

namespace Keel.Agent.Sessions;

/// <summary>A file or folder of Keel's own that a cleanup could remove.</summary>
/// <param name="Sessions">The sessions that use it. It is not removed while one of them is open.</param>
/// <param name="RelatedPaths">Other files and folders that are removed with it.</param>
public sealed record Removable(
    string Path,
    IReadOnlyList<StoredSession> Sessions,
    params IReadOnlyList<string> RelatedPaths
)
{
    /// <summary>Its size in bytes and the time of its last change, as they were when it was found.</summary>
    public (long Size, DateTimeOffset Written) Measurement { get; } = FolderTree.Measure(Path);

    public bool IsInUse() => Sessions.Any(session => session.IsOpen());

    /// <summary>Removes it. A link inside is removed itself, and not what it leads to.</summary>
    /// <returns>False if a session is open. The other sessions inside it have been removed even then.</returns>
    public bool Remove()
    {
        foreach (var session in Sessions.Where(IsLockableSessionInside))
        {
            // The lock is held while the folder goes, so that nobody opens half a session.
            using var heldLock = session.TryLock();
            if (heldLock is not null)
            {
                Delete(session.Folder);
            }
        }

        if (IsInUse())
        {
            return false;
        }

        Delete(Path);
        foreach (var path in RelatedPaths)
        {
            Delete(path);
        }

        return true;
    }

    private static void Delete(string path)
    {
        if (Directory.Exists(path) && !FolderTree.IsLink(path))
        {
            Directory.Delete(path, recursive: true);
        }
        else if (SystemPath.Exists(path))
        {
            File.Delete(path);
        }
    }

    // Locking opens the log, which would create a missing one and follow a link.
    private bool IsLockableSessionInside(StoredSession session) =>
        Paths.IsWithin(Path, session.Folder) && File.Exists(session.LogFile) && !FolderTree.IsLink(session.LogFile);
}
