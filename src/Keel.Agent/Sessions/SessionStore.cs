using System.Text;
using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Agent.Sessions;

/// <summary>Finds and makes session folders, which are <c>sessions/PROJECT-KEY/SESSION-ID</c>.</summary>
public sealed class SessionStore(string sessionsFolder, string workspace, string home, TimeProvider time)
{
    private const int ProjectFormat = 1, MaxKeyLength = 100;

    /// <summary>The id is the time in UTC to the millisecond, so ids sort by age.</summary>
    public string CreateFolder()
    {
        var project = ProjectFolder();
        PrivateFolder.Create(project);
        WriteProjectFile(Path.Join(project, "project.json"));
        for (var now = time.GetUtcNow(); ; now = now.AddMilliseconds(1))
        {
            var folder = Path.Join(project, $"{now:yyyyMMddHHmmssfff}");
            if (PrivateFolder.TryCreateNew(folder))
            {
                return folder;
            }
        }
    }

    /// <summary>The session of this workspace that was written to last.</summary>
    public string Latest() => Logs().FirstOrDefault()?.DirectoryName ?? throw new UsageException($"There is no session to continue in {workspace}. Leave out --continue to start one.");

    /// <summary>This workspace's sessions, the latest first, each with its first prompt.</summary>
    public IEnumerable<(string Id, DateTime Written, string Title)> Recent() =>
        Logs().Select(log => (Id: log.Directory!.Name, log.LastWriteTime, Title: FirstPrompt(log.FullName))).Where(session => session.Title is not "");

    /// <summary>An id is found from any folder, so a session outlives a move of its project.</summary>
    public string Find(string id) => Subfolders(sessionsFolder).Prepend(ProjectFolder())
        .Where(_ => id.Length > 0 && id.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_'))
        .Select(project => Path.Join(project, id))
        .FirstOrDefault(folder => File.Exists(SessionLog.PathIn(folder)))
        ?? throw new UsageException($"There is no session '{id}' under {sessionsFolder}. Check the id, or use --continue for the latest.");

    private IEnumerable<FileInfo> Logs() => Subfolders(ProjectFolder()).Select(folder => new FileInfo(SessionLog.PathIn(folder)))
        .Where(log => log.Exists && log.Length > 0).OrderByDescending(log => (log.LastWriteTimeUtc, log.DirectoryName));

    private static string FirstPrompt(string log)
    {
        try
        {
            using var start = new Platform.Text.TextBlocks(log, legacy: null, ByteSize.MiB);
            var lines = start.TryRead(out var text) ? text.ToString().Split('\n') : [];
            return lines.Take(20).Where(line => line.Contains("\"type\":\"prompt\"")).Select(line => JsonElement.Parse(line).Text("text")).FirstOrDefault() ?? "";
        }
        catch (Exception error) when (error is JsonException || error.IsFileError())
        {
            return "(unreadable)";
        }
    }

    private static IEnumerable<string> Subfolders(string folder) => Directory.Exists(folder) ? Directory.EnumerateDirectories(folder) : [];

    /// <summary>A readable key such as <c>HOME-projects-app</c>. If another workspace has it, a fingerprint is added.</summary>
    private string ProjectFolder()
    {
        var path = Paths.Below(home, workspace) is { } relative ? $"HOME/{relative}" : workspace;
        var key = string.Concat(path.Trim('/').Select(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '.' ? c : '-').TakeLast(MaxKeyLength));
        var plain = Path.Join(sessionsFolder, key is "" ? "ROOT" : key);
        var marked = $"{plain}-{ContentHash.Of(workspace)[..8]}";
        return Directory.Exists(marked) || (OwnerOf(plain) ?? workspace) != workspace ? marked : plain;
    }

    private static string? OwnerOf(string project)
    {
        try
        {
            var file = Path.Join(project, "project.json");
            return File.Exists(file) ? JsonElement.Parse(RegularFile.Read(file, ByteSize.MiB)).Text("root") : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void WriteProjectFile(string path)
    {
        if (File.Exists(path))
        {
            return;
        }

        var text = JsonWriting.ToText(json =>
        {
            using var project = json.Object();
            json.WriteNumber("format", ProjectFormat);
            json.WriteString("root", workspace);
            json.WriteString("name", Path.GetFileName(workspace));
            json.WriteString("created", time.GetUtcNow());
        });
        AtomicFile.Write(path, Encoding.UTF8.GetBytes($"{text}\n"), sessionsFolder);
    }
}
