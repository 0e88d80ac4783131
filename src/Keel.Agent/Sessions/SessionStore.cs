using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Sessions;

/// <param name="Root">Its workspace.</param>
public sealed record ListedSession(
    StoredSession Session,
    string Title,
    DateTimeOffset Written,
    long Size,
    string? Root
);

/// <summary>Finds and makes session folders, which are <c>sessions/PROJECT-KEY/SESSION-ID</c>.</summary>
/// <param name="workspace">Null for the configuration's.</param>
public sealed class SessionStore(Configuration configuration, TimeProvider time, string? workspace = null)
{
    private const int MaxIdLength = 100;

    public StoredProject Project => StoredProject.Of(Workspace, configuration);

    private string Workspace => workspace ?? configuration.Workspace;

    public static bool IsId(string text) =>
        text.Length is > 0 and <= MaxIdLength
        && text[0] != '-'
        && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_');

    /// <summary>The id is the time in UTC to the millisecond, so ids sort by age.</summary>
    public StoredSession Create()
    {
        var project = Registered();
        for (var now = time.GetUtcNow(); ; now = now.AddMilliseconds(1))
        {
            var folder = Path.Join(project.Folder, $"{now:yyyyMMddHHmmssfff}");
            if (PrivateFolder.TryCreateNew(folder))
            {
                return new StoredSession(folder);
            }
        }
    }

    /// <summary>The session of this workspace that was written to last, of those with a prompt.</summary>
    public StoredSession Latest() =>
        Project
            .Sessions.Select(session => (session, Log: FileStatus.Of(session.Log)))
            .Where(found => found.Log.Size > 0)
            .OrderByDescending(found => found.Log.Modified)
            .ThenByDescending(found => found.session.Id, StringComparer.Ordinal)
            .Select(found => found.session)
            .FirstOrDefault(session => session.ReadTitle() is not null)
        ?? throw new UsageException(
            $"There is no session to continue in {Workspace}. Start one, or see 'keel sessions --all'."
        );

    /// <summary>The latest first.</summary>
    /// <param name="words">Each must be in the title or in what was said.</param>
    public List<ListedSession> List(bool everywhere, IReadOnlyList<string> words, CancellationToken cancel) =>
        List(everywhere ? StoredProject.All(configuration.Paths) : [Project], words, cancel);

    public static List<ListedSession> List(
        IEnumerable<StoredProject> projects,
        IReadOnlyList<string> words,
        CancellationToken cancel
    )
    {
        var sessions = projects
            .SelectMany(project =>
                project.ReadRoot() is var root ? project.Sessions.Select(session => (session, root)) : []
            )
            .ToList();
        var found = new ListedSession?[sessions.Count];
        Parallel.For(
            0,
            sessions.Count,
            new ParallelOptions { CancellationToken = cancel, MaxDegreeOfParallelism = Environment.ProcessorCount },
            index =>
            {
                var (session, root) = sessions[index];
                found[index] =
                    FileStatus.Of(session.Log) is { Size: > 0 } log
                    && session.ReadTitle() is { } title
                    && (words.Count == 0 || session.Mentions(words, title))
                        ? new ListedSession(session, title, log.Modified, log.Size, root)
                        : null;
            }
        );
        return
        [
            .. found
                .OfType<ListedSession>()
                .OrderByDescending(listed => listed.Written)
                .ThenByDescending(listed => listed.Session.Folder, StringComparer.Ordinal),
        ];
    }

    /// <summary>An id is found from any folder, so a session outlives a move of its project.</summary>
    public StoredSession? TryFind(string id) =>
        !IsId(id)
            ? null
            : StoredProject
                .All(configuration.Paths)
                .Prepend(Project)
                .Select(project => new StoredSession(Path.Join(project.Folder, id)))
                .FirstOrDefault(session => File.Exists(session.Log));

    /// <param name="id">Null for the latest.</param>
    public StoredSession Find(string? id) =>
        id is null
            ? Latest()
            : TryFind(id)
                ?? throw new UsageException(
                    $"There is no session '{id}' under {configuration.Paths.SessionsDir}. 'keel sessions --all' lists them."
                );

    /// <summary>A new session of this workspace with all that the other holds so far. That one may be open.</summary>
    public StoredSession Fork(StoredSession source)
    {
        using var reader = new LogReader(source.Log);
        var fork = Create();
        try
        {
            foreach (
                var file in FolderTree
                    .Files(source.Folder)
                    .Where(file =>
                        file != source.Log
                        && !Paths.IsWithin(Path.Join(source.Folder, "traces"), file)
                        && !file.EndsWith(".tmp")
                    )
            )
            {
                var copy = Path.Join(fork.Folder, Paths.Below(source.Folder, file));
                PrivateFolder.Create(Path.GetDirectoryName(copy)!);
                PrivateFile.Copy(file, copy, long.MaxValue);
            }

            // The log comes last, since it is what makes a folder a session.
            fork.Rename($"{source.ReadTitle()} (fork)");
            PrivateFile.Copy(source.Log, fork.Log, reader.WholeLength);
            return fork;
        }
        catch
        {
            Directory.Delete(fork.Folder, recursive: true);
            throw;
        }
    }

    /// <summary>Makes a session this workspace's.</summary>
    /// <param name="id">Null to keep its own.</param>
    public StoredSession Adopt(StoredSession session, string? id = null)
    {
        using var held = session.TryLock() ?? throw new SessionBusyException(session.Id);
        var moved = new StoredSession(Path.Join(Registered().Folder, id ?? session.Id));
        if (moved != session)
        {
            // Windows moves no folder in which a file is open, which also keeps it from moving a session in use.
            (OperatingSystem.IsWindows() ? held : null)?.Dispose();
            Directory.Move(session.Folder, moved.Folder);
        }

        return moved;
    }

    private StoredProject Registered()
    {
        var project = Project;
        project.Register(Workspace, configuration.Paths, time);
        return project;
    }
}
