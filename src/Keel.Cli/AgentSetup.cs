using Keel.Agent;
using Keel.Agent.Context;
using Keel.Agent.Hooks;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Audit;
using Keel.Models;
using Keel.Permissions;
using Keel.Permissions.Rules;
using Keel.Platform.Files;
using Keel.Platform.Net;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Hooks;
using Keel.Settings.Providers;
using Keel.Tools;
using Keel.Tools.Auditing;

namespace Keel.Cli;

/// <summary>Wires up the agent. Whatever can be wrong with the set-up is found when this is made, before any session is.</summary>
internal sealed class AgentSetup(Configuration configuration, Meter meter, Action<string> warn)
{
    private readonly (ModelSelection Selection, List<ModelRoute> Main, List<ModelRoute>? Summaries) _models = Routes(configuration);
    private readonly RuleSet _rules = new(configuration, warn);
    private readonly List<Hook> _hooks = configuration.ReadHooks(warn);

    public AgentSession Open(string? id, bool continues, bool hasUser)
    {
        var (paths, time, keys) = (configuration.Paths, TimeProvider.System, _models.Selection.KeyVariables());
        foreach (var name in keys)
        {
            Variables.EraseFromThisProcess(name);
        }

        var store = new SessionStore(paths.SessionsDir, configuration.Workspace, configuration.Variables.Home, time);
        var folder = id is not null ? store.Find(id) : continues ? store.Latest() : store.CreateFolder();
        var outputFolder = Path.Join(paths.CacheDir, "runtime/session-cache", Path.GetRelativePath(paths.SessionsDir, folder));
        var gate = new Gate(configuration, _rules, outputFolder);
        if (gate is { WantsSandbox: true, Sandbox: null })
        {
            warn("no sandbox works here, so commands need approval. Install bubblewrap, and permit it to make user namespaces.");
        }

        var system = new SystemPrompt(SystemPrompt.BuiltInConduct(), InstructionFiles.Load(configuration, gate, warn), Describe());
        var session = new Session(folder, system, configuration.RedactsSecrets ? new SecretFinder().Find : null, time, warn);
        _models.Selection.Secrets.ToList().ForEach(session.Secrets.Add);

        var (http, user, audit) = (Http.CreateClient(), new User(hasUser), new EditAudit(configuration));
        var services = new ModelServices(http, new AuthStore(paths), configuration.Retry, meter, time) { OnAttempt = new RequestTrace(folder, session, time, warn).Record };
        var (models, summariser) = (new ModelPool(_models.Main, services), _models.Summaries is { } own ? new ModelPool(own, services) : null);
        var commands = new Tools.Shell.Commands(configuration, keys, gate, outputFolder);
        var hooks = new HookRunner(_hooks, configuration, keys, session, gate, models);
        var changes = new ShellChanges(configuration, gate, audit, time);
        var builtIn = BuiltInTools.Create(new Workspace(configuration, gate, session.SeenFiles, session.Secrets), commands, audit, changes, gate, user);
        var tools = new ToolRunner(builtIn, gate, new Admission(gate, hooks, new DecisionLog(configuration, time, warn), session, user), hooks);
        var log = new RotatingLog(paths.LogsDir, time, warn);
        log.Info($"sid={session.Id} opened in {configuration.Workspace} with {models.Current.Name}, mode {gate.Mode.Name()}");
        var loop = new AgentLoop(session, models, tools, hooks, user, configuration.Context)
        {
            Summariser = summariser,
            Surroundings = Describe,
            Instructions = () => InstructionFiles.Load(configuration, gate, _ => { }),
            Review = changes.ReviewAsync,
            Aftermath = () => (changes.TakeFiles(), audit.TakeOutstanding()),
            Observe = new TurnLog(log, session.Id).Record,
        };
        return new AgentSession(loop, session, gate, models, tools, user, async reason =>
        {
            (await hooks.EndSessionAsync(reason)).ToList().ForEach(warn);
            await commands.DisposeAsync();
            Array.ForEach<IDisposable?>([hooks, models, summariser, http, session], part => part?.Dispose());

            // Or else opening Keel and leaving would change what --continue goes on with.
            if (hasUser && id is null && !continues && !session.HasPrompt)
            {
                Directory.Delete(folder, recursive: true);
            }
        });

        string Describe() => Surroundings.Describe(configuration, gate, hasUser, time);
    }

    private static (ModelSelection, List<ModelRoute>, List<ModelRoute>?) Routes(Configuration configuration)
    {
        var selection = new ModelSelection(configuration);
        return (selection, selection.Routes(selection.Chosen), configuration.Context.Pool is { } pool ? selection.Routes(pool) : null);
    }
}
