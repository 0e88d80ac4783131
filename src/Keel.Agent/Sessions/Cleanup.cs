using System.Text.RegularExpressions;
using Keel.Agent.Rewinding;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Sessions;

/// <summary>
/// Finds what can be removed from Keel's folders. It follows no link inside those folders, so it never offers to remove
/// a file that lies elsewhere.
/// </summary>
public sealed partial class Cleanup(KeelPaths paths, TimeProvider time)
{
    // A new session creates its folder a moment before its log. A folder without a log may therefore be in use if it is
    // younger than this.
    private static readonly TimeSpan StartUpAllowance = TimeSpan.FromMinutes(1);

    /// <summary>The sessions of all projects, each with its cache.</summary>
    public IEnumerable<Removable> Sessions() =>
        StoredProject.All(paths).SelectMany(project => project.Sessions).Where(HasFinishedStarting).Select(ForSession);

    /// <summary>The projects whose workspace is gone.</summary>
    public IEnumerable<Removable> Projects() => StoredProject.All(paths).Where(HasLostWorkspace).Select(ForProject);

    /// <summary>A project with its sessions, its exports and its cache.</summary>
    public Removable ForProject(StoredProject project)
    {
        var inStateFolder = NotBehindLinks(
            paths.StateDir,
            project.ProjectFileCopy(paths),
            project.ExportsFolder(paths)
        );
        var inCache = NotBehindLinks(paths.CacheDir, project.CacheFolder(paths));
        return new Removable(project.Folder, [.. project.Sessions], [.. inStateFolder, .. inCache]);
    }

    /// <summary>The folders whose content can be rebuilt.</summary>
    public IEnumerable<Removable> Cache()
    {
        if (IsBehindLink(paths.RuntimeDir, root: paths.CacheDir))
        {
            return [];
        }

        // Locks stay, because the next process could not see that another process still holds a deleted lock file.
        var folders = FolderTree.Subfolders(paths.RuntimeDir).Where(folder => folder != paths.LocksDir);
        return folders.SelectMany(ForCacheFolder);
    }

    /// <summary>The log files that have been rotated out.</summary>
    public IEnumerable<Removable> Logs()
    {
        if (!Directory.Exists(paths.LogsDir))
        {
            return [];
        }

        return Directory
            .EnumerateFiles(paths.LogsDir)
            .Where(IsRotatedLog)
            .Select(file => new Removable(file, Sessions: []));
    }

    /// <summary>Removes the saved files that no session's checkpoints refer to.</summary>
    /// <returns>The number of bytes freed.</returns>
    public Task<long> SweepCheckpointsAsync(CancellationToken cancel) =>
        new CheckpointSweeper(paths).SweepAsync(cancel);

    /// <summary>
    /// Keeps the paths that are reached from a root without passing a link. The root itself may be a link.
    /// </summary>
    internal static List<string> NotBehindLinks(string root, params string[] pathsBelow) =>
        [.. pathsBelow.Where(path => !IsBehindLink(path, root))];

    private static bool IsBehindLink(string path, string root)
    {
        var pathAndParentsBelowRoot = Paths.Upwards(path, root).SkipLast(1);
        return pathAndParentsBelowRoot.Any(FolderTree.IsLink);
    }

    private static bool HasLostWorkspace(StoredProject project) => project.ReadRoot() is { } root && !Path.Exists(root);

    private static bool IsRotatedLog(string file) =>
        RotatedLogName().IsMatch(Path.GetFileName(file)) && !FolderTree.IsLink(file);

    private bool HasFinishedStarting(StoredSession session) =>
        File.Exists(session.LogFile)
        || Directory.GetLastWriteTimeUtc(session.Folder) < time.GetUtcNow() - StartUpAllowance;

    private Removable ForSession(StoredSession session)
    {
        var cacheFolder = Path.Join(session.Project.CacheFolder(paths), session.Id);
        return new Removable(session.Folder, [session], NotBehindLinks(paths.CacheDir, cacheFolder));
    }

    private IEnumerable<Removable> ForCacheFolder(string folder)
    {
        if (folder != paths.SessionCacheDir)
        {
            return [new Removable(folder, Sessions: [])];
        }

        // Each session's cache is a separate item, so that an open session blocks the removal of only its own cache.
        var projectFolders = FolderTree.Subfolders(folder);
        var sessionFolders = projectFolders.SelectMany(FolderTree.Subfolders);
        return sessionFolders.Select(ForSessionCache);
    }

    private Removable ForSessionCache(string cacheFolder)
    {
        var projectAndId = Paths.Below(paths.SessionCacheDir, cacheFolder);
        var owner = new StoredSession(Path.Join(paths.SessionsDir, projectAndId));
        return new Removable(cacheFolder, [owner]);
    }

    [GeneratedRegex(@"\Akeel\.log\.[0-9]+\z")]
    private static partial Regex RotatedLogName();
}
