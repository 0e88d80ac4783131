using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Models;
using Keel.Permissions;
using Keel.Permissions.Rules;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Net;
using Keel.Settings;
using Keel.Settings.Definitions;
using Keel.Settings.Hooks;
using Keel.Settings.Providers;
using Keel.Tools.Delegating;
using Keel.Tools.Mcp;

namespace Keel.Cli.Wiring;

/// <summary>
/// Reads what agents need from the settings, and opens sessions. The constructor throws on any mistake in those
/// settings, so that no stored session is created for a run that cannot start.
/// </summary>
internal sealed class AgentSetup : IAgentFactory
{
    private readonly Configuration _configuration;
    private readonly Meter _meter;
    private readonly RuleSet _rules;
    private readonly List<ModelRoute> _mainRoutes;

    public AgentSetup(Configuration configuration, Meter meter, Action<string> warn)
    {
        _configuration = configuration;
        _meter = meter;
        Warn = warn;

        Selection = new ModelSelection(configuration);
        _mainRoutes = Selection.Routes(Selection.Chosen);
        SummaryRoutes = RoutesIfSet(configuration.Context.Pool);
        SubagentModels = new SubagentModels(Selection, RoutesIfSet(configuration.Tools.AgentPool));

        _rules = new RuleSet(configuration, warn);
        Hooks = configuration.ReadHooks(warn);
        KeyVariables = Selection.KeyVariables();
        Skills = Skill.Load(configuration, warn);
        Agents = AgentDefinition.Load(configuration, warn);
    }

    public Action<string> Warn { get; }

    public ModelSelection Selection { get; }

    /// <summary>The models that write summaries, if the settings name any.</summary>
    public List<ModelRoute>? SummaryRoutes { get; }

    public SubagentModels SubagentModels { get; }

    public List<Hook> Hooks { get; }

    /// <summary>The environment variables that hold API keys, which no child process may inherit.</summary>
    public IReadOnlySet<string> KeyVariables { get; }

    public List<Skill> Skills { get; }

    /// <summary>The kinds of subagent.</summary>
    public List<AgentDefinition> Agents { get; }

    /// <inheritdoc cref="SessionOpener.Open"/>
    public AgentSession Open(StoredSession? stored, bool hasUser)
    {
        var store = new SessionStore(_configuration, TimeProvider.System);
        return new SessionOpener(store, factory: this, Warn).Open(stored, hasUser);
    }

    AgentSession IAgentFactory.Create(StoredSession stored, bool isNew, bool hasUser)
    {
        ModelSelection.EraseKeysFromThisProcess(KeyVariables);

        var context = CreateMainContext(stored, hasUser);
        var paths = _configuration.Paths;
        var time = TimeProvider.System;
        var http = Http.CreateClient();
        var subagentSlots = new SemaphoreSlim(_configuration.Tools.MaxRunningAgents);
        var servers = new McpServers(_configuration, KeyVariables, context.User, Warn);
        var log = new RotatingLog(paths.LogsDir, time, Warn);
        var services = new ModelServices(http, new AuthStore(paths), _configuration.Retry, _meter, time);
        try
        {
            var assembly = new AgentAssembly(this, servers, subagentSlots, log);
            return assembly.BuildMain(context, services, isDeletedIfUnused: hasUser && isNew);
        }
        catch
        {
            // The servers have already been started, and no session will close them.
            servers.DisposeAsync().AsTask().Wait();
            throw;
        }
    }

    private AgentContext CreateMainContext(StoredSession stored, bool hasUser)
    {
        var outputFolder = Path.Join(stored.Project.CacheFolder(_configuration.Paths), stored.Id);
        var gate = new Gate(_configuration, _rules, outputFolder);
        gate.WarnIfSandboxIsMissing(Warn);

        var user = new User(isPresent: hasUser);
        return new AgentContext(
            _configuration,
            gate,
            user,
            _mainRoutes,
            stored.Folder,
            outputFolder,
            AgentLineage.Main
        );
    }

    private List<ModelRoute>? RoutesIfSet(DataNode? pool) => pool is null ? null : Selection.Routes(pool);
}
