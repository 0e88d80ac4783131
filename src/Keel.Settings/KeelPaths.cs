using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings.Layering;

namespace Keel.Settings;

/// <summary>Says where Keel keeps each of its own files.</summary>
/// <param name="ConfigHome">Holds what the user edits.</param>
/// <param name="StateDir">Holds what Keel writes and must not lose.</param>
/// <param name="CacheDir">Holds what can be rebuilt.</param>
public sealed record KeelPaths(string ConfigHome, string StateDir, string CacheDir, string SessionsDir, string LogsDir)
{
    internal static readonly string[] Keys = ["state_dir", "cache_dir", "sessions_dir", "logs_dir"];

    public string ConfigFile => Path.Join(ConfigHome, "config.yaml");

    public string AuthFile => Path.Join(ConfigHome, "auth.yaml");

    public string AuthStateFile => Path.Join(ConfigHome, "auth.state.yaml");

    /// <summary>Holds earlier versions of settings, and the old content of a file that is written in place.</summary>
    public string BackupsDir => Path.Join(StateDir, "backups");

    public string McpTokensDir => Path.Join(StateDir, "mcp");

    /// <summary>
    /// Holds the checkpoints, beside the sessions that refer to them. Its name cannot collide with those of the
    /// per-project folders in <see cref="SessionsDir"/>.
    /// </summary>
    public string CheckpointsDir => Path.Join(SessionsDir, "@checkpoints");

    public string WorktreesDir => ResolvedPath.Resolve(Path.Join(StateDir, "worktrees"));

    public string RuntimeDir => Path.Join(CacheDir, "runtime");

    public string LocksDir => Path.Join(RuntimeDir, "locks");

    public string SessionCacheDir => Path.Join(RuntimeDir, "session-cache");

    public string AuditCacheDir => Path.Join(RuntimeDir, "audit");

    public string TrustDir => Path.Join(StateDir, "trust");

    /// <summary>Holds the server's token. Whoever can read it can answer requests for approval.</summary>
    public string TokenFile => Path.Join(StateDir, "api-token");

    /// <summary>Holds the daemon's record and the paired devices.</summary>
    public string ServerDir => Path.Join(StateDir, "server");

    public string HistoryFile => Path.Join(StateDir, "history.jsonl");

    public string DecisionsFile => Path.Join(StateDir, "permissions/decisions.jsonl");

    internal static string FindConfigHome(Flags flags, Variables variables, string workspace)
    {
        var chosen = flags.ConfigHome ?? variables["KEEL_CONFIG_HOME"];
        if (chosen is null)
        {
            return Path.Join(XdgConfigHome(variables), "keel");
        }

        return Path.GetFullPath(Paths.ExpandHome(chosen, variables.Home), workspace);
    }

    internal static KeelPaths From(string configHome, IReadOnlyList<Layer> layers, Variables variables)
    {
        var state = Configured("state_dir") ?? DefaultFolder("XDG_STATE_HOME", ".local/state");
        var cache = Configured("cache_dir") ?? DefaultFolder("XDG_CACHE_HOME", ".cache");
        var sessions = Configured("sessions_dir") ?? Path.Join(state, "sessions");
        var logs = Configured("logs_dir") ?? Path.Join(state, "logs");
        return new KeelPaths(configHome, state, cache, sessions, logs);

        string? Configured(string key) => FindConfiguredFolder(layers, key, variables.Home);

        string DefaultFolder(string variable, string fallback) =>
            Path.Join(XdgFolder(variables, variable, fallback), "keel");
    }

    internal static string XdgConfigHome(Variables variables) => XdgFolder(variables, "XDG_CONFIG_HOME", ".config");

    /// <summary>Returns the folder that the strongest layer names under a key, or null if no layer names one.</summary>
    private static string? FindConfiguredFolder(IReadOnlyList<Layer> layers, string key, string home)
    {
        string? folder = null;
        foreach (var layer in layers)
        {
            var paths = layer.Map.Section("paths", Keys);
            if (paths[key] is { } value)
            {
                folder = layer.ResolvePath(value.AsText(), home);
            }
        }

        return folder;
    }

    /// <param name="fallback">The folder to use without the variable, relative to the home folder.</param>
    private static string XdgFolder(Variables variables, string variable, string fallback)
    {
        // The XDG specification says to ignore a relative path.
        if (variables[variable] is { } folder && Path.IsPathRooted(folder))
        {
            return folder;
        }

        return Path.Join(variables.Home, fallback.Replace('/', Path.DirectorySeparatorChar));
    }
}
