using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Sessions;

/// <summary>The folder that holds one workspace's sessions.</summary>
public sealed record StoredProject(string Folder)
{
    private const int MaxKeyLength = 100;
    private static readonly StoredFormat Format = new(1);

    public string Key => Path.GetFileName(Folder);

    /// <summary>It follows no link.</summary>
    public IEnumerable<StoredSession> Sessions =>
        FolderTree.Subfolders(Folder).Select(folder => new StoredSession(folder));

    private string ProjectFile => Path.Join(Folder, "project.json");

    public static IEnumerable<StoredProject> All(KeelPaths paths) =>
        FolderTree
            .Subfolders(paths.SessionsDir)
            .Where(folder => folder != paths.CheckpointsDir)
            .Select(folder => new StoredProject(folder));

    /// <summary>Its key is readable, such as <c>HOME-projects-app</c>. If another workspace has that, a fingerprint is added.</summary>
    public static StoredProject Of(string workspace, Configuration configuration)
    {
        var path = Paths.Below(configuration.Variables.Home, workspace) is { } relative
            ? $"HOME/{relative}"
            : workspace;
        var key = string.Concat(
            path.Trim('/').Select(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '.' ? c : '-').TakeLast(MaxKeyLength)
        );
        var plain = new StoredProject(Path.Join(configuration.Paths.SessionsDir, key is "" ? "ROOT" : key));
        var marked = new StoredProject($"{plain.Folder}-{ContentHash.Of(workspace)[..8]}");
        return Directory.Exists(marked.Folder) || (plain.ReadRoot() ?? workspace) != workspace ? marked : plain;
    }

    /// <summary>The workspace.</summary>
    public string? ReadRoot() => SmallJson.Read(ProjectFile).Text("root");

    public string PointerFile(KeelPaths paths) => Path.Join(paths.StateDir, "projects", $"{Key}.json");

    public string ExportsFolder(KeelPaths paths) => Path.Join(paths.StateDir, "exports", Key);

    public string CacheFolder(KeelPaths paths) => Path.Join(paths.SessionCacheDir, Key);

    internal void Register(string workspace, KeelPaths paths, TimeProvider time)
    {
        foreach (var file in ((string[])[ProjectFile, PointerFile(paths)]).Where(file => !File.Exists(file)))
        {
            SmallJson.Write(file, Format, json =>
            {
                json.WriteString("root", workspace);
                json.WriteString("name", Path.GetFileName(workspace));
                json.WriteString("created", time.GetUtcNow());
            });
        }
    }
}
