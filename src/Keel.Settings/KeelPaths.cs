using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings.Layering;

namespace Keel.Settings;

/// <summary>The three layers: what the user edits, what Keel must not lose, and what can be rebuilt.</summary>
public sealed record KeelPaths(string ConfigHome, string StateDir, string CacheDir, string SessionsDir, string LogsDir)
{
    internal static readonly string[] Keys = ["state_dir", "cache_dir", "sessions_dir", "logs_dir"];

    public string ConfigFile => Path.Join(ConfigHome, "config.yaml");

    public string AuthFile => Path.Join(ConfigHome, "auth.yaml");

    public string AuthStateFile => Path.Join(ConfigHome, "auth.state.yaml");

    /// <summary>Holds earlier versions of settings, and a file's old content while it is written in place.</summary>
    public string BackupsDir => Path.Join(StateDir, "backups");

    public string McpTokensDir => Path.Join(StateDir, "mcp");

    /// <summary>Beside the sessions that name what is in it, under a name that no project's key can have.</summary>
    public string CheckpointsDir => Path.Join(SessionsDir, "@checkpoints");

    public string WorktreesDir => ResolvedPath.Resolve(Path.Join(StateDir, "worktrees"));

    public string RuntimeDir => Path.Join(CacheDir, "runtime");

    public string LocksDir => Path.Join(RuntimeDir, "locks");

    public string SessionCacheDir => Path.Join(RuntimeDir, "session-cache");

    public string AuditCacheDir => Path.Join(RuntimeDir, "audit");

    public string TrustDir => Path.Join(StateDir, "trust");

    /// <summary>Whoever can read it can answer a server's requests for approval.</summary>
    public string TokenFile => Path.Join(StateDir, "api-token");

    /// <summary>Holds the daemon's record and the paired devices.</summary>
    public string ServerDir => Path.Join(StateDir, "server");

    public string HistoryFile => Path.Join(StateDir, "history.jsonl");

    public string DecisionsFile => Path.Join(StateDir, "permissions/decisions.jsonl");

    internal static string FindConfigHome(Flags flags, Variables variables, string workspace) =>
        (flags.ConfigHome ?? variables["KEEL_CONFIG_HOME"]) is { } given
            ? Path.GetFullPath(Paths.ExpandHome(given, variables.Home), workspace)
            : Path.Join(Xdg(variables, "XDG_CONFIG_HOME", ".config"), "keel");

    internal static KeelPaths From(string configHome, IReadOnlyList<Layer> layers, Variables variables)
    {
        var state = Find("state_dir") ?? Path.Join(Xdg(variables, "XDG_STATE_HOME", ".local/state"), "keel");
        var cache = Find("cache_dir") ?? Path.Join(Xdg(variables, "XDG_CACHE_HOME", ".cache"), "keel");
        return new KeelPaths(
            configHome,
            state,
            cache,
            Find("sessions_dir") ?? Path.Join(state, "sessions"),
            Find("logs_dir") ?? Path.Join(state, "logs")
        );

        string? Find(string key) =>
            layers
                .Select(layer =>
                    layer.Map.Section("paths", Keys)[key] is DataNode value
                        ? layer.Locate(value.AsText(), variables.Home)
                        : null
                )
                .LastOrDefault(path => path is not null);
    }

    // The XDG specification says to ignore a relative path.
    internal static string Xdg(Variables variables, string name, string fallback) =>
        variables[name] is { } folder && Path.IsPathRooted(folder)
            ? folder
            : Path.Join(variables.Home, fallback.Replace('/', Path.DirectorySeparatorChar));
}
