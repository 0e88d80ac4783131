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
    public string Latest() => Subfolders(ProjectFolder()).Select(folder => new FileInfo(SessionLog.PathIn(folder)))
        .Where(log => log.Exists && log.Length > 0)
        .MaxBy(log => (log.LastWriteTimeUtc, log.DirectoryName))?.DirectoryName
        ?? throw new UsageException($"There is no session to continue in {workspace}. Leave out --continue to start one.");

    /// <summary>An id is found from any folder, so a session outlives a move of its project.</summary>
    public string Find(string id) => Subfolders(sessionsFolder).Prepend(ProjectFolder())
        .Where(_ => id.Length > 0 && id.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_'))
        .Select(project => Path.Join(project, id))
        .FirstOrDefault(folder => File.Exists(SessionLog.PathIn(folder)))
        ?? throw new UsageException($"There is no session '{id}' under {sessionsFolder}. Check the id, or use --continue for the latest.");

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
