using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Sessions;

/// <summary>Finds, makes and moves session folders, which are <c>sessions/PROJECT-KEY/SESSION-ID</c>.</summary>
/// <param name="workspace">The workspace that new sessions belong to. Null means the configuration's.</param>
public sealed class SessionStore(Configuration configuration, TimeProvider time, string? workspace = null)
{
    // An id is a folder's name, so it must stay well within what file systems allow.
    private const int MaxIdLength = 100;

    public StoredProject Project => StoredProject.ForWorkspace(Workspace, configuration);

    private string Workspace => workspace ?? configuration.Workspace;

    /// <summary>
    /// Whether a text is safe as a session id. A safe id cannot escape its folder when used in a path, or be mistaken
    /// for a command-line option.
    /// </summary>
    public static bool IsId(string text)
    {
        if (text.Length is 0 or > MaxIdLength || text.StartsWith('-'))
        {
            return false;
        }

        return text.All(character => char.IsAsciiLetterOrDigit(character) || character is '-' or '_');
    }

    /// <summary>Lists the sessions of these projects that have a prompt, the latest first.</summary>
    /// <param name="words">Search words. Each must be in a session's title or conversation.</param>
    public static List<ListedSession> List(
        IEnumerable<StoredProject> projects,
        IReadOnlyList<string> words,
        CancellationToken cancel
    )
    {
        List<(StoredSession Session, string? Root)> candidates = [];
        foreach (var project in projects)
        {
            var root = project.ReadRoot();
            candidates.AddRange(project.Sessions.Select(session => (session, root)));
        }

        var results = new ListedSession?[candidates.Count];
        var options = new ParallelOptions
        {
            CancellationToken = cancel,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, candidates.Count, options, index =>
        {
            var candidate = candidates[index];
            results[index] = DescribeIfMatching(candidate.Session, candidate.Root, words);
        });

        return results
            .OfType<ListedSession>()
            .OrderByDescending(listed => listed.Written)
            .ThenByDescending(listed => listed.Session.Folder, StringComparer.Ordinal)
            .ToList();
    }

    /// <summary>Lists the sessions of this workspace, or of every one, the latest first.</summary>
    /// <param name="words">Search words. Each must be in a session's title or conversation.</param>
    public List<ListedSession> List(bool everywhere, IReadOnlyList<string> words, CancellationToken cancel)
    {
        var projects = everywhere ? StoredProject.All(configuration.Paths) : [Project];
        return List(projects, words, cancel);
    }

    /// <summary>Makes an empty session. Its id is the time in UTC to the millisecond, so ids sort by age.</summary>
    public StoredSession Create()
    {
        var project = RegisterProject();
        var moment = time.GetUtcNow();
        while (true)
        {
            var folder = Path.Join(project.Folder, $"{moment:yyyyMMddHHmmssfff}");
            if (PrivateFolder.TryCreateNew(folder))
            {
                return new StoredSession(folder);
            }

            // Another session started in the same millisecond.
            moment = moment.AddMilliseconds(1);
        }
    }

    /// <summary>Returns the most recently written session of this workspace that has a prompt.</summary>
    public StoredSession Latest()
    {
        var latestFirst = Project
            .Sessions.Select(session => (Session: session, Log: FileStatus.Of(session.LogFile)))
            .Where(found => found.Log.Size > 0)
            .OrderByDescending(found => found.Log.Modified)
            .ThenByDescending(found => found.Session.Id, StringComparer.Ordinal)
            .Select(found => found.Session);
        return latestFirst.FirstOrDefault(session => session.ReadTitle() is not null)
            ?? throw new UsageException(
                $"There is no session to continue in {Workspace}. Start one, or see 'keel sessions --all'."
            );
    }

    /// <summary>
    /// Finds a session by id, first in this project and then in all others. A session can therefore still be found
    /// after its workspace has moved.
    /// </summary>
    public StoredSession? TryFind(string id)
    {
        if (!IsId(id))
        {
            return null;
        }

        var projects = StoredProject.All(configuration.Paths).Prepend(Project);
        return projects
            .Select(project => new StoredSession(Path.Join(project.Folder, id)))
            .FirstOrDefault(session => File.Exists(session.LogFile));
    }

    /// <param name="id">Null for the latest session.</param>
    public StoredSession Find(string? id)
    {
        if (id is null)
        {
            return Latest();
        }

        return TryFind(id)
            ?? throw new UsageException(
                $"There is no session '{id}' under {configuration.Paths.SessionsDir}. 'keel sessions --all' lists them."
            );
    }

    /// <summary>
    /// Copies a session into a new session of this workspace. The source may be open in another process.
    /// </summary>
    public StoredSession Fork(StoredSession source)
    {
        // The log's length is fixed first, so that every file that the copied records refer to already exists.
        using var reader = new LogReader(source.LogFile);
        var fork = Create();
        try
        {
            CopyFilesBesideLog(source, fork);
            fork.Rename($"{source.ReadTitle()} (fork)");

            // The log comes last, since it is what makes a folder a session.
            PrivateFile.Copy(source.LogFile, fork.LogFile, reader.LengthOfWholeLines);
            return fork;
        }
        catch
        {
            Directory.Delete(fork.Folder, recursive: true);
            throw;
        }
    }

    /// <summary>Moves a session into this workspace's project.</summary>
    /// <param name="id">The id that it is to have there, or null to keep its own.</param>
    public StoredSession Adopt(StoredSession session, string? id = null)
    {
        using var heldLock = session.TryLock() ?? throw new SessionBusyException(session.Id);
        var moved = new StoredSession(Path.Join(RegisterProject().Folder, id ?? session.Id));
        if (moved == session)
        {
            return moved;
        }

        // Windows cannot move a folder that contains an open file, so the lock is released first. The same restriction
        // protects a session that another process has open.
        if (OperatingSystem.IsWindows())
        {
            heldLock.Dispose();
        }

        Directory.Move(session.Folder, moved.Folder);
        return moved;
    }

    private static ListedSession? DescribeIfMatching(StoredSession session, string? root, IReadOnlyList<string> words)
    {
        var log = FileStatus.Of(session.LogFile);
        if (log.Size <= 0 || session.ReadTitle() is not { } title)
        {
            return null;
        }

        var matches = words.Count == 0 || session.Mentions(words, title);
        return matches ? new ListedSession(session, title, log.Modified, log.Size, root) : null;
    }

    private static void CopyFilesBesideLog(StoredSession source, StoredSession fork)
    {
        var tracesFolder = Path.Join(source.Folder, RequestTrace.FolderName);
        foreach (var file in FolderTree.Files(source.Folder))
        {
            // A trace records requests that the fork did not make, and a temporary file is still being written.
            if (file == source.LogFile || Paths.IsWithin(tracesFolder, file) || file.EndsWith(".tmp"))
            {
                continue;
            }

            var copy = Path.Join(fork.Folder, Paths.Below(source.Folder, file));
            PrivateFolder.Create(Path.GetDirectoryName(copy)!);
            PrivateFile.Copy(file, copy, long.MaxValue);
        }
    }

    private StoredProject RegisterProject()
    {
        var project = Project;
        project.Register(Workspace, configuration.Paths, time);
        return project;
    }
}
