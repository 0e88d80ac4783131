using System.CommandLine;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Editing;

namespace Keel.Cli.Options;

/// <summary>The flags that every command takes.</summary>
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

    // Read once, since the keys among them are erased from the process before settings are read again.
    private readonly Variables _variables = Variables.OfThisProcess();

    public void AddTo(Command root) =>
        Array.ForEach<Option>(
            [_trust, _settings, _apiBase, _configHome, _oldConfigHome, _stateDir, _cacheDir, _sessionsDir, _logsDir],
            root.Options.Add
        );

    /// <param name="own">What the command's own flags say.</param>
    public Configuration Load(ParseResult parsed, Flags own, string? workspace = null)
    {
        var configuration = Read(parsed, own, workspace ?? Environment.CurrentDirectory);
        if (configuration.Trust.Warning() is { } warning)
        {
            Output.Warning(warning);
        }

        return configuration;
    }

    public Configuration Read(ParseResult parsed) => Read(parsed, new Flags(), Environment.CurrentDirectory, _ => { });

    /// <summary>Without a word on what is ignored for lack of trust.</summary>
    public Configuration Read(ParseResult parsed, Flags own, string workspace, Action<string>? warn = null) =>
        new(
            own with
            {
                ConfigHome = FromHere(parsed.GetValue(_configHome) ?? parsed.GetValue(_oldConfigHome)),
                StateDir = FromHere(parsed.GetValue(_stateDir)),
                CacheDir = FromHere(parsed.GetValue(_cacheDir)),
                SessionsDir = FromHere(parsed.GetValue(_sessionsDir)),
                LogsDir = FromHere(parsed.GetValue(_logsDir)),
                ApiBase = parsed.GetValue(_apiBase),
                SettingsFile = FromHere(parsed.GetValue(_settings)),
                AddDirs = [.. own.AddDirs.Select(FromHere).OfType<string>()],
                Trust = parsed.GetValue(_trust),
            },
            _variables,
            workspace,
            warn ?? Output.Warning
        );

    public SettingsEditor Editor(ParseResult parsed) => new(() => Read(parsed));

    /// <summary>A path on the command line starts where Keel was started, which need not be the workspace.</summary>
    private static string? FromHere(string? path) => path is null or "" or ['~', ..] ? path : Path.GetFullPath(path);

    private static Option<string> Folder(string name, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "DIR",
            Recursive = true,
        };
}
