using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Models;
using Keel.Permissions;
using Keel.Permissions.Rules;
using Keel.Permissions.Sandboxing;
using Keel.Platform.Files;
using Keel.Platform.Net;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Definitions;
using Keel.Settings.Hooks;
using Keel.Settings.Providers;
using Keel.Tools.Mcp;

namespace Keel.Cli.Wiring;

/// <summary>Opens a session. Whatever can be wrong with the set-up is found when this is made, before any session is.</summary>
internal sealed class AgentSetup
{
    private const int MaxForks = 8;

    private readonly Configuration _configuration;
    private readonly Meter _meter;
    private readonly RuleSet _rules;
    private readonly List<ModelRoute> _routes;

    public AgentSetup(Configuration configuration, Meter meter, Action<string> warn)
    {
        (_configuration, _meter, Warn, Selection) = (configuration, meter, warn, new ModelSelection(configuration));
        (_routes, SummaryRoutes, SubagentRoutes) = (
            Selection.Routes(Selection.Chosen),
            Optional(configuration.Context.Pool),
            Optional(configuration.Tools.AgentPool)
        );
        (_rules, Hooks, KeyVariables) = (
            new RuleSet(configuration, warn),
            configuration.ReadHooks(warn),
            Selection.KeyVariables()
        );
        (Skills, Agents) = (Skill.Load(configuration, warn), AgentDefinition.Load(configuration, warn));

        List<ModelRoute>? Optional(Platform.Documents.DataNode? pool) => pool is null ? null : Selection.Routes(pool);
    }

    public Action<string> Warn { get; }

    public ModelSelection Selection { get; }

    public List<ModelRoute>? SummaryRoutes { get; }

    public List<ModelRoute>? SubagentRoutes { get; }

    public List<Hook> Hooks { get; }

    public IReadOnlySet<string> KeyVariables { get; }

    public List<Skill> Skills { get; }

    public List<AgentDefinition> Agents { get; }

    /// <param name="stored">Null for a new one. One that another Keel has open is forked.</param>
    public AgentSession Open(StoredSession? stored, bool hasUser)
    {
        var store = new SessionStore(_configuration, TimeProvider.System);
        try
        {
            return Open(stored ?? store.Create(), isNew: stored is null, hasUser);
        }
        catch (SessionBusyException) when (stored is not null)
        {
            var agent = OpenFork(store, stored, hasUser);
            Warn(
                $"The session {stored.Id} is open in another Keel, so this goes on in a fork of it, {agent.Session.Id}."
            );
            return agent;
        }
    }

    private AgentSession OpenFork(SessionStore store, StoredSession source, bool hasUser)
    {
        for (var made = 1; ; made++)
        {
            try
            {
                return Open(store.Fork(source), isNew: false, hasUser);
            }
            catch (SessionBusyException) when (made < MaxForks)
            {
                // A new fork is the latest session, so a Keel that starts just then to continue can take it first.
            }
        }
    }

    private AgentSession Open(StoredSession stored, bool isNew, bool hasUser)
    {
        var (paths, time) = (_configuration.Paths, TimeProvider.System);
        foreach (var name in KeyVariables)
        {
            Variables.EraseFromThisProcess(name);
        }

        var (folder, outputFolder) = (stored.Folder, Path.Join(stored.Project.CacheFolder(paths), stored.Id));
        var gate = new Gate(_configuration, _rules, outputFolder);
        if (gate is { WantsSandbox: true, Sandbox: null })
        {
            Warn($"no sandbox works here, so commands need approval. {Sandbox.Remedy}");
        }

        var (http, user, slots) = (
            Http.CreateClient(),
            new User(hasUser),
            new SemaphoreSlim(_configuration.Tools.MaxRunningAgents)
        );
        var (servers, log) = (
            new McpServers(_configuration, KeyVariables, user, Warn),
            new RotatingLog(paths.LogsDir, time, Warn)
        );
        var services = new ModelServices(http, new AuthStore(paths), _configuration.Retry, _meter, time);
        AgentSession agent;
        try
        {
            agent = new AgentAssembly(this, services, servers, slots, log).Build(
                new AgentPlace(_configuration, gate, user, _routes, folder, outputFolder)
            );
        }
        catch
        {
            servers.DisposeAsync().AsTask().Wait();
            throw;
        }

        log.Info(
            $"sid={agent.Session.Id} opened in {_configuration.Workspace} with {agent.Models.Current.Name}, mode {gate.Mode.Name()}"
        );
        return agent with
        {
            Close = async reason =>
            {
                await Task.WhenAll(agent.Close(reason), servers.DisposeAsync().AsTask());
                http.Dispose();
                slots.Dispose();

                if (hasUser && isNew && !agent.Session.HasPrompt)
                {
                    Directory.Delete(folder, recursive: true);
                }
            },
        };
    }
}
