using Keel.Agent;
using Keel.Agent.Context;
using Keel.Agent.Hooks;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Audit;
using Keel.Models;
using Keel.Permissions;
using Keel.Permissions.Rules;
using Keel.Platform;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Hooks;
using Keel.Settings.Providers;
using Keel.Tools;
using Keel.Tools.Auditing;

namespace Keel.Cli;

/// <summary>All that can be wrong with the set-up, read before a session is made.</summary>
internal sealed class AgentSetup(Configuration configuration)
{
    public Configuration Configuration => configuration;

    public ModelSelection Selection { get; } = ModelSelection.From(configuration);

    public RuleSet Rules { get; } = new(configuration, Output.Warning);

    public List<Hook> Hooks { get; } = configuration.ReadHooks(Output.Warning);
}

/// <summary>Wires up the agent for one session, and ends all that it started.</summary>
internal sealed class AgentHost : IAsyncDisposable
{
    private readonly HttpClient _http = Http.CreateClient();
    private readonly Keel.Tools.Shell.Commands _commands;
    private readonly HookRunner _hooks;

    /// <param name="choose">Gives the session's folder.</param>
    /// <param name="surface">Tells the model what the user can see and answer.</param>
    public AgentHost(AgentSetup setup, Func<SessionStore, string> choose, string surface)
    {
        var (configuration, selection, paths, time) = (setup.Configuration, setup.Selection, setup.Configuration.Paths, TimeProvider.System);
        foreach (var name in selection.KeyVariables)
        {
            Variables.EraseFromThisProcess(name);
        }

        var folder = choose(new SessionStore(paths.SessionsDir, configuration.Workspace, configuration.Variables.Home, time));
        var outputFolder = Path.Join(paths.CacheDir, "runtime/session-cache", Path.GetRelativePath(paths.SessionsDir, folder));
        Gate = new Gate(configuration, setup.Rules, outputFolder);
        if (Gate is { WantsSandbox: true, Sandbox: null })
        {
            Output.Warning("no sandbox works here, so commands need approval. Install bubblewrap, and permit it to make user namespaces.");
        }

        var system = new SystemPrompt(SystemPrompt.BuiltInConduct(), InstructionFiles.Load(configuration, Gate, Output.Warning), Surroundings.Describe(configuration, Gate, surface, time));
        Session = new Session(folder, system, configuration.RedactsSecrets ? new SecretFinder().Find : null, time, Output.Warning);
        selection.Routes.Select(route => route.Key).OfType<string>().ToList().ForEach(Session.Secrets.Add);

        Models = new ModelPool(selection.Routes, _http, configuration.Retry, time);
        _commands = new Keel.Tools.Shell.Commands(configuration, selection.KeyVariables, Gate.Sandbox, outputFolder);
        _hooks = new HookRunner(setup.Hooks, configuration, selection.KeyVariables, Session, Gate, Models);
        var audit = new EditAudit(configuration);
        var changes = new ShellChanges(configuration, Gate, audit, time);
        var tools = BuiltInTools.Create(new Workspace(configuration, Gate, Session.SeenFiles, Session.Secrets), _commands, audit, changes);
        Tools = new ToolRunner(tools, Gate, new Admission(Gate, _hooks, new DecisionLog(configuration, time, Output.Warning), Session), _hooks);
        Loop = new AgentLoop(Session, Models, Tools, _hooks, changes.ReviewAsync);
    }

    public Gate Gate { get; }

    public Session Session { get; }

    public ModelPool Models { get; }

    public ToolRunner Tools { get; }

    public AgentLoop Loop { get; }

    public async ValueTask DisposeAsync()
    {
        (await Loop.EndSessionAsync()).ToList().ForEach(Output.Warning);
        await _commands.DisposeAsync();
        _hooks.Dispose();
        _http.Dispose();
        Session.Dispose();
    }
}
