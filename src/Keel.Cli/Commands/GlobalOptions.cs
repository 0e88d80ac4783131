using System.CommandLine;
using Keel.Platform.Processes;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary>The flags that every command takes.</summary>
internal sealed class GlobalOptions
{
    private readonly Option<string> _configHome = Folder("--config-home", "Folder of config.yaml and auth.yaml (KEEL_CONFIG_HOME).");
    private readonly Option<string> _oldConfigHome = new("--config") { Hidden = true, Recursive = true };
    private readonly Option<string> _stateDir = Folder("--state-dir", "Folder for sessions and logs (KEEL_STATE_DIR).");
    private readonly Option<string> _cacheDir = Folder("--cache-dir", "Folder for what can be rebuilt (KEEL_CACHE_DIR).");
    private readonly Option<string> _sessionsDir = Folder("--sessions-dir", "Folder for sessions alone (KEEL_SESSIONS_DIR).");
    private readonly Option<string> _logsDir = Folder("--logs-dir", "Folder for logs alone (KEEL_LOGS_DIR).");
    private readonly Option<string> _apiBase = new("--api-base") { Description = "Base address for a provider without api_url (KEEL_API_BASE).", HelpName = "URL", Recursive = true };
    private readonly Option<bool> _trust = new("--trust") { Description = "Apply this folder's own settings in full, for this run.", Arity = ArgumentArity.Zero, Recursive = true };
    private readonly Option<string> _settings = new("--settings") { Description = "Another settings file, stronger than the project's.", HelpName = "FILE", Recursive = true };

    // Read once, since the keys among them are erased from the process before settings are read again.
    private readonly Variables _variables = Variables.OfThisProcess();

    public void AddTo(Command root) => Array.ForEach<Option>([_trust, _settings, _apiBase, _configHome, _oldConfigHome, _stateDir, _cacheDir, _sessionsDir, _logsDir], root.Options.Add);

    /// <param name="own">What the command's own flags say.</param>
    public Configuration Load(ParseResult parsed, Flags own)
    {
        var configuration = Read(parsed, own, Environment.CurrentDirectory);
        if (configuration.Trust.Warning() is { } warning)
        {
            Output.Warning(warning);
        }

        return configuration;
    }

    /// <summary>Without a word on what is ignored for lack of trust.</summary>
    public Configuration Read(ParseResult parsed, Flags own, string workspace, Action<string>? warn = null) => new(
        own with
        {
            ConfigHome = parsed.GetValue(_configHome) ?? parsed.GetValue(_oldConfigHome),
            StateDir = parsed.GetValue(_stateDir),
            CacheDir = parsed.GetValue(_cacheDir),
            SessionsDir = parsed.GetValue(_sessionsDir),
            LogsDir = parsed.GetValue(_logsDir),
            ApiBase = parsed.GetValue(_apiBase),
            SettingsFile = parsed.GetValue(_settings),
            Trust = parsed.GetValue(_trust),
        },
        _variables,
        workspace,
        warn ?? Output.Warning);

    public SettingsEditor Editor(ParseResult parsed) => new(() => Read(parsed, new Flags(), Environment.CurrentDirectory, _ => { }));

    private static Option<string> Folder(string name, string description) => new(name) { Description = description, HelpName = "DIR", Recursive = true };
}
