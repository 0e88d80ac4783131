using System.CommandLine;
using System.Text.Json;
using Keel.Agent.Sessions;
using Keel.Cli.Options;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel cleanup status</c>, which shows how much space Keel's folders take.</summary>
internal sealed class CleanupStatusCommand(GlobalOptions global)
{
    private readonly Option<bool> _json = CommonOptions.Json();

    public Command Build()
    {
        Command command = new("status", "Show how much Keel's folders hold.") { _json };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var paths = global.ReadSilently(parsed).Paths;
        var folders = MeasureFolders(paths);
        var projects = StoredProject.All(paths).ToList();
        var sessionCount = projects.Sum(project => project.Sessions.Count());

        if (parsed.GetValue(_json))
        {
            Output.Json(json => WriteMembers(json, folders, sessionCount, projects.Count));
            return;
        }

        foreach (var folder in folders)
        {
            Output.Line(SafeText.ForTerminal($"{folder.Setting}: {folder.Path} ({ByteSize.Format(folder.Bytes)})"));
        }

        Output.Line($"sessions: {sessionCount} across {projects.Count} projects");
    }

    private static List<FolderSize> MeasureFolders(KeelPaths paths)
    {
        List<FolderSize> folders =
        [
            Measure("state_dir", paths.StateDir),
            Measure("cache_dir", paths.CacheDir),
            Measure("logs_dir", paths.LogsDir),
        ];

        // The sessions folder is normally inside the state folder, and is then already counted.
        if (!Paths.IsWithin(paths.StateDir, paths.SessionsDir))
        {
            folders.Add(Measure("sessions_dir", paths.SessionsDir));
        }

        return folders;
    }

    private static FolderSize Measure(string setting, string path) => new(setting, path, FolderTree.Measure(path).Size);

    private static void WriteMembers(Utf8JsonWriter json, List<FolderSize> folders, int sessionCount, int projectCount)
    {
        foreach (var folder in folders)
        {
            json.WriteStartObject(folder.Setting);
            json.WriteString("path", folder.Path);
            json.WriteNumber("bytes", folder.Bytes);
            json.WriteEndObject();
        }

        json.WriteNumber("sessions", sessionCount);
        json.WriteNumber("projects", projectCount);
    }

    /// <param name="Setting">The key under <c>paths</c> that names the folder.</param>
    private sealed record FolderSize(string Setting, string Path, long Bytes);
}
