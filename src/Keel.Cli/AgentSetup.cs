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

/// <summary>Wires up the agent. Whatever can be wrong with the set-up is found when this is made, before any session is.</summary>
internal sealed class AgentSetup(Configuration configuration, Action<string> warn)
{
    private readonly ModelSelection _selection = ModelSelection.From(configuration);
    private readonly RuleSet _rules = new(configuration, warn);
    private readonly List<Hook> _hooks = configuration.ReadHooks(warn);

    public AgentSession Open(string? id, bool continues, bool hasUser)
    {
        var (paths, time, keys) = (configuration.Paths, TimeProvider.System, _selection.KeyVariables);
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
        _selection.Routes.Select(route => route.Key).OfType<string>().ToList().ForEach(session.Secrets.Add);

        var (http, user, audit) = (Http.CreateClient(), new User(hasUser), new EditAudit(configuration));
        var models = new ModelPool(_selection.Routes, http, configuration.Retry, time);
        var commands = new Tools.Shell.Commands(configuration, keys, gate, outputFolder);
        var hooks = new HookRunner(_hooks, configuration, keys, session, gate, models);
        var changes = new ShellChanges(configuration, gate, audit, time);
        var builtIn = BuiltInTools.Create(new Workspace(configuration, gate, session.SeenFiles, session.Secrets), commands, audit, changes, gate, user);
        var tools = new ToolRunner(builtIn, gate, new Admission(gate, hooks, new DecisionLog(configuration, time, warn), session, user), hooks);
        return new AgentSession(new AgentLoop(session, models, tools, hooks, user, Describe, changes.ReviewAsync), session, gate, models, tools, user, async reason =>
        {
            (await hooks.EndSessionAsync(reason)).ToList().ForEach(warn);
            await commands.DisposeAsync();
            Array.ForEach<IDisposable>([hooks, http, session], part => part.Dispose());

            // Or else opening Keel and leaving would change what --continue goes on with.
            if (hasUser && id is null && !continues && !session.HasPrompt)
            {
                Directory.Delete(folder, recursive: true);
            }
        });

        string Describe() => Surroundings.Describe(configuration, gate, hasUser, time);
    }
}
