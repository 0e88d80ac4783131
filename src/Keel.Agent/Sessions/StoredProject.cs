using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Sessions;

/// <summary>
/// The folder that holds one workspace's sessions. Its <c>project.json</c> records the path of that workspace, which is
/// called the project's root.
/// </summary>
public sealed record StoredProject(string Folder)
{
    // A project's key is used as a folder name, so it must stay well within what file systems allow.
    private const int MaxKeyLength = 100;

    // Enough hexadecimal digits to tell apart the few workspaces that share a readable key.
    private const int FingerprintLength = 8;

    private static readonly StoredFormat Format = new(1);

    /// <summary>The folder's name, which is also the project's name among the exports and in the cache.</summary>
    public string Key => Path.GetFileName(Folder);

    /// <summary>The project's sessions. A link among them is not followed.</summary>
    public IEnumerable<StoredSession> Sessions =>
        FolderTree.Subfolders(Folder).Select(folder => new StoredSession(folder));

    private string ProjectFile => Path.Join(Folder, "project.json");

    /// <summary>
    /// Lists every project. The checkpoints are kept in the same folder, beside the sessions that refer to them, so
    /// their subfolder is skipped.
    /// </summary>
    public static IEnumerable<StoredProject> All(KeelPaths paths) =>
        FolderTree
            .Subfolders(paths.SessionsDir)
            .Where(folder => folder != paths.CheckpointsDir)
            .Select(folder => new StoredProject(folder));

    /// <summary>
    /// The project of a workspace, which need not exist yet. Its key is readable, such as <c>HOME-projects-app</c>. If
    /// another workspace already has that key, a fingerprint of the path is added.
    /// </summary>
    public static StoredProject ForWorkspace(string workspace, Configuration configuration)
    {
        var key = ReadableKey(workspace, configuration.Variables.Home);
        var plain = new StoredProject(Path.Join(configuration.Paths.SessionsDir, key));
        var fingerprinted = new StoredProject($"{plain.Folder}-{ContentHash.Of(workspace)[..FingerprintLength]}");

        // Once a workspace uses the fingerprinted key, it keeps it, even if the plain key becomes free.
        if (Directory.Exists(fingerprinted.Folder))
        {
            return fingerprinted;
        }

        var isTakenByAnotherWorkspace = plain.ReadRoot() is { } root && root != workspace;
        return isTakenByAnotherWorkspace ? fingerprinted : plain;
    }

    /// <summary>Reads the path of the project's workspace. Returns null if that is not recorded.</summary>
    public string? ReadRoot() => SmallJson.Read(ProjectFile).Text("root");

    /// <summary>
    /// The path of a copy of <c>project.json</c> in the state folder, since the sessions may be kept elsewhere. The
    /// copy is part of the documented stored format. Keel writes and removes it, but never reads it.
    /// </summary>
    public string ProjectFileCopy(KeelPaths paths) => Path.Join(paths.StateDir, "projects", $"{Key}.json");

    public string ExportsFolder(KeelPaths paths) => Path.Join(paths.StateDir, "exports", Key);

    public string CacheFolder(KeelPaths paths) => Path.Join(paths.SessionCacheDir, Key);

    /// <summary>Records which workspace the project belongs to, unless that has been done.</summary>
    internal void Register(string workspace, KeelPaths paths, TimeProvider time)
    {
        WriteRecordIfMissing(ProjectFile, workspace, time);
        WriteRecordIfMissing(ProjectFileCopy(paths), workspace, time);
    }

    private static void WriteRecordIfMissing(string file, string workspace, TimeProvider time)
    {
        if (File.Exists(file))
        {
            return;
        }

        SmallJson.Write(file, Format, json =>
        {
            json.WriteString("root", workspace);
            json.WriteString("name", Path.GetFileName(workspace));
            json.WriteString("created", time.GetUtcNow());
        });
    }

    private static string ReadableKey(string workspace, string home)
    {
        var path = Paths.Below(home, workspace) is { } relative ? $"HOME/{relative}" : workspace;

        // A long path is cut to its end, which is the more distinctive part.
        var key = string.Concat(path.Trim('/').TakeLast(MaxKeyLength).Select(ToKeyCharacter));
        return key is "" ? "ROOT" : key;
    }

    private static char ToKeyCharacter(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '_' or '.' ? character : '-';
}
