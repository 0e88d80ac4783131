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

    /// <summary>Removes the file or folder. A link inside it is deleted, and the link's target is left alone.</summary>
    /// <returns>
    /// False if one of its sessions is open. Any closed sessions inside the folder are removed even then.
    /// </returns>
    public bool Remove()
    {
        foreach (var session in Sessions.Where(IsLockableSessionInside))
        {
            // The lock is held during the deletion, so that no process opens a half-deleted session.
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

    // Locking opens the log, which would create the log if it is missing, and follow it if it is a link.
    private bool IsLockableSessionInside(StoredSession session) =>
        Paths.IsWithin(Path, session.Folder) && File.Exists(session.LogFile) && !FolderTree.IsLink(session.LogFile);
}
