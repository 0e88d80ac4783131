using System.CommandLine;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Editing;

namespace Keel.Cli.Options;

/// <summary>Defines the flags that every command takes, and reads the configuration with those flags applied.</summary>
internal sealed class GlobalOptions
{
    private readonly Option<string> _configHome = Folder(
        "--config-home",
        "Folder of config.yaml and auth.yaml (KEEL_CONFIG_HOME)."
    );
    private readonly Option<string> _oldConfigHome = new("--config") { Hidden = true, Recursive = true };
    private readonly Option<string> _stateDir = Folder("--state-dir", "Folder for sessions and logs (KEEL_STATE_DIR).");
    private readonly Option<string> _cacheDir = Folder(
        "--cache-dir",
        "Folder for what can be rebuilt (KEEL_CACHE_DIR)."
    );
    private readonly Option<string> _sessionsDir = Folder(
        "--sessions-dir",
        "Folder for sessions alone (KEEL_SESSIONS_DIR)."
    );
    private readonly Option<string> _logsDir = Folder("--logs-dir", "Folder for logs alone (KEEL_LOGS_DIR).");
    private readonly Option<string> _apiBase = new("--api-base")
    {
        Description = "Base address for a provider without api_url (KEEL_API_BASE).",
        HelpName = "URL",
        Recursive = true,
    };
    private readonly Option<bool> _trust = new("--trust")
    {
        Description = "Apply this folder's own settings in full, for this run.",
        Arity = ArgumentArity.Zero,
        Recursive = true,
    };
    private readonly Option<string> _settings = new("--settings")
    {
        Description = "Another settings file, stronger than the project's.",
        HelpName = "FILE",
        Recursive = true,
    };

    // A snapshot of the environment. Keel later erases the API keys from its own process, but still needs them whenever
    // it reads the settings again.
    private readonly Variables _variables = Variables.OfThisProcess();

    public void AddTo(Command root)
    {
        root.AddOptions(_trust, _settings, _apiBase);
        root.AddOptions(_configHome, _oldConfigHome, _stateDir, _cacheDir, _sessionsDir, _logsDir);
    }

    /// <summary>Reads the configuration and prints all its warnings, including the one about missing trust.</summary>
    /// <param name="commandFlags">The values of the command's own flags.</param>
    public Configuration ReadWithAllWarnings(ParseResult parsed, Flags commandFlags, string? workspace = null)
    {
        var configuration = ReadWithoutTrustWarning(parsed, commandFlags, workspace ?? Environment.CurrentDirectory);
        if (configuration.Trust.Warning() is { } warning)
        {
            Output.Warning(warning);
        }

        return configuration;
    }

    /// <summary>Reads the current folder's configuration and prints no warnings.</summary>
    public Configuration ReadSilently(ParseResult parsed) =>
        ReadSilently(parsed, new Flags(), Environment.CurrentDirectory);

    /// <summary>Reads a folder's configuration and prints no warnings.</summary>
    public Configuration ReadSilently(ParseResult parsed, Flags commandFlags, string workspace) =>
        ReadWithoutTrustWarning(parsed, commandFlags, workspace, warn: _ => { });

    /// <summary>Reads a folder's configuration, without the warning about missing trust.</summary>
    /// <param name="warn">Where the other warnings go. By default they are printed.</param>
    public Configuration ReadWithoutTrustWarning(
        ParseResult parsed,
        Flags commandFlags,
        string workspace,
        Action<string>? warn = null
    )
    {
        var flags = commandFlags with
        {
            ConfigHome = ToFullPath(parsed.GetValue(_configHome) ?? parsed.GetValue(_oldConfigHome)),
            StateDir = ToFullPath(parsed.GetValue(_stateDir)),
            CacheDir = ToFullPath(parsed.GetValue(_cacheDir)),
            SessionsDir = ToFullPath(parsed.GetValue(_sessionsDir)),
            LogsDir = ToFullPath(parsed.GetValue(_logsDir)),
            ApiBase = parsed.GetValue(_apiBase),
            SettingsFile = ToFullPath(parsed.GetValue(_settings)),
            AddDirs = [.. commandFlags.AddDirs.Select(ToFullPath).OfType<string>()],
            Trust = parsed.GetValue(_trust),
        };
        return new Configuration(flags, _variables, workspace, warn ?? Output.Warning);
    }

    public SettingsEditor CreateEditor(ParseResult parsed) => new(() => ReadSilently(parsed));

    /// <summary>
    /// A path on the command line is relative to where Keel was started, which need not be the workspace. A path that
    /// starts with a tilde is left for the configuration to expand.
    /// </summary>
    private static string? ToFullPath(string? path)
    {
        if (string.IsNullOrEmpty(path) || path.StartsWith('~'))
        {
            return path;
        }

        return Path.GetFullPath(path);
    }

    private static Option<string> Folder(string name, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "DIR",
            Recursive = true,
        };
}
