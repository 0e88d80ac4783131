using Keel.Platform.Files;

namespace Keel.Agent.Sessions;

/// <summary>A file or folder of Keel's own that could go.</summary>
/// <param name="Sessions">Those that must not be open meanwhile.</param>
/// <param name="Along">What goes with it.</param>
public sealed record Removable(string Path, IReadOnlyList<StoredSession> Sessions, params IReadOnlyList<string> Along)
{
    public (long Size, DateTimeOffset Written) Measure { get; } = FolderTree.Measure(Path);

    public bool IsInUse() => Sessions.Any(session => session.IsOpen());

    /// <summary>The sessions stay locked, so none is opened half-way. A link inside is removed, and not what it leads to.</summary>
    /// <returns>False if a session is open.</returns>
    public bool Remove()
    {
        foreach (
            var session in Sessions.Where(session =>
                Paths.IsWithin(Path, session.Folder) && File.Exists(session.Log) && !FolderTree.IsLink(session.Log)
            )
        )
        {
            using var held = session.TryLock();
            Delete(held is null ? null : session.Folder);
        }

        var isFree = !IsInUse();
        Along.Prepend(Path).Where(_ => isFree).ToList().ForEach(Delete);
        return isFree;
    }

    private static void Delete(string? path)
    {
        if (Directory.Exists(path) && !FolderTree.IsLink(path))
        {
            Directory.Delete(path, recursive: true);
        }
        else if (System.IO.Path.Exists(path))
        {
            File.Delete(path);
        }
    }
}
