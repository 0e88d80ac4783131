using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Models;
using Keel.Permissions;
using Keel.Permissions.Rules;
using Keel.Platform.Files;
using Keel.Platform.Net;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Definitions;
using Keel.Settings.Hooks;
using Keel.Settings.Providers;
using Keel.Tools.Mcp;

namespace Keel.Cli;

/// <summary>Opens a session. Whatever can be wrong with the set-up is found when this is made, before any session is.</summary>
internal sealed class AgentSetup
{
    private readonly Configuration _configuration;
    private readonly Meter _meter;
    private readonly RuleSet _rules;
    private readonly List<ModelRoute> _routes;

    public AgentSetup(Configuration configuration, Meter meter, Action<string> warn)
    {
        (_configuration, _meter, Warn, Selection) = (configuration, meter, warn, new ModelSelection(configuration));
        (_routes, SummaryRoutes, SubagentRoutes) = (Selection.Routes(Selection.Chosen), Optional(configuration.Context.Pool), Optional(configuration.Tools.AgentPool));
        (_rules, Hooks, KeyVariables) = (new RuleSet(configuration, warn), configuration.ReadHooks(warn), Selection.KeyVariables());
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

    public AgentSession Open(string? id, bool continues, bool hasUser)
    {
        var (paths, time) = (_configuration.Paths, TimeProvider.System);
        foreach (var name in KeyVariables)
        {
            Variables.EraseFromThisProcess(name);
        }

        var store = new SessionStore(paths.SessionsDir, _configuration.Workspace, _configuration.Variables.Home, time);
        var folder = id is not null ? store.Find(id) : continues ? store.Latest() : store.CreateFolder();
        var outputFolder = Path.Join(paths.CacheDir, "runtime/session-cache", Path.GetRelativePath(paths.SessionsDir, folder));
        var gate = new Gate(_configuration, _rules, outputFolder);
        if (gate is { WantsSandbox: true, Sandbox: null })
        {
            Warn("no sandbox works here, so commands need approval. Install bubblewrap, and permit it to make user namespaces.");
        }

        var (http, user, slots) = (Http.CreateClient(), new User(hasUser), new SemaphoreSlim(_configuration.Tools.MaxRunningAgents));
        var (servers, log) = (new McpServers(_configuration, KeyVariables, user, Warn), new RotatingLog(paths.LogsDir, time, Warn));
        var services = new ModelServices(http, new AuthStore(paths), _configuration.Retry, _meter, time);
        AgentSession agent;
        try
        {
            agent = new AgentAssembly(this, services, servers, slots, log).Build(new AgentPlace(_configuration, gate, user, _routes, folder, outputFolder));
        }
        catch
        {
            servers.DisposeAsync().AsTask().Wait();
            throw;
        }

        log.Info($"sid={agent.Session.Id} opened in {_configuration.Workspace} with {agent.Models.Current.Name}, mode {gate.Mode.Name()}");
        return agent with
        {
            Close = async reason =>
            {
                await Task.WhenAll(agent.Close(reason), servers.DisposeAsync().AsTask());
                http.Dispose();
                slots.Dispose();

                // Or else opening Keel and leaving would change what --continue goes on with.
                if (hasUser && id is null && !continues && !agent.Session.HasPrompt)
                {
                    Directory.Delete(folder, recursive: true);
                }
            },
        };
    }
}
