using Keel.Agent;
using Keel.Agent.Context;
using Keel.Agent.Hooks;
using Keel.Agent.Rewinding;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Audit.Masking;
using Keel.Models;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Tools;
using Keel.Tools.Delegating;
using Keel.Tools.Hosting;
using Keel.Tools.Mcp;
using Keel.Tools.Skills;

namespace Keel.Cli.Wiring;

/// <summary>What a subagent shares with the main agent.</summary>
/// <param name="Services">
/// The subagent's requests go into the main agent's trace, and count towards the same budget.
/// </param>
/// <param name="Checkpoints">The subagent's changes to files are part of the main agent's turn.</param>
internal sealed record InheritedParts(ModelServices Services, Checkpoints Checkpoints);

/// <summary>Wires up the agents of one session. The main agent and its subagents are built in the same way.</summary>
internal sealed class AgentAssembly(AgentSetup setup, McpServers servers, SemaphoreSlim subagentSlots, RotatingLog log)
{
    private static TimeProvider Time => TimeProvider.System;

    public AgentSession BuildMain(AgentContext context, ModelServices services, bool isDeletedIfUnused)
    {
        var session = OpenSession(context, parent: null);
        var trace = new RequestTrace(context.Folder, session, Time, setup.Warn);
        var tracedServices = services with { OnAttempt = trace.Record };
        var checkpoints = new Checkpoints(context.Configuration, session, context.User, Time);
        var inherited = new InheritedParts(tracedServices, checkpoints);

        var (loop, extensions, tools) = BuildAgent(context, session, inherited);
        loop.Log.RecordOpening(context.Configuration.Workspace, loop.Models.Current.Name, context.Gate.Mode);
        return new AgentSession(loop, extensions, tools, setup.Warn)
        {
            OwnedResources = new SharedResources(servers, services.Http, subagentSlots),
            IsDeletedIfUnused = isDeletedIfUnused,
        };
    }

    public AgentSession BuildSubagent(AgentContext context, Session parent, InheritedParts inherited)
    {
        var session = OpenSession(context, parent);
        var (loop, extensions, tools) = BuildAgent(context, session, inherited);
        return new AgentSession(loop, extensions, tools, WarningHandlerFor(context));
    }

    /// <summary>
    /// The callback for an agent's warnings. A subagent's are dropped, because it reads the same files as the main
    /// agent and would only repeat that agent's warnings.
    /// </summary>
    private Action<string> WarningHandlerFor(AgentContext context) =>
        context.Lineage.IsSubagent ? _ => { } : setup.Warn;

    private Session OpenSession(AgentContext context, Session? parent)
    {
        var finder = context.Configuration.RedactsSecrets ? new SecretFinder() : null;
        var session = new Session(
            new StoredSession(context.Folder),
            finder is null ? null : finder.Find,
            parent,
            Time,
            WarningHandlerFor(context)
        );
        foreach (var key in setup.Selection.Secrets)
        {
            session.Secrets.Add(key);
        }

        return session;
    }

    private AgentParts BuildAgent(AgentContext context, Session session, InheritedParts inherited)
    {
        var configuration = context.Configuration;
        var gate = context.Gate;
        var user = context.User;
        var kind = context.Lineage.Kind;

        var models = new ModelPool(context.Routes, inherited.Services);
        var summariser = setup.SummaryRoutes is { } routes ? new ModelPool(routes, inherited.Services) : null;
        var hooks = new HookRunner(setup.Hooks, configuration, setup.KeyVariables, session, gate, models, kind?.Name);
        var instructionFiles = new InstructionFiles(configuration, gate, WarningHandlerFor(context));

        var toolbox = CreateToolbox(context, session, models);
        var decisions = new DecisionLog(configuration, Time, WarningHandlerFor(context));
        var admission = new Admission(gate, hooks, decisions, session, user);
        var runner = new ToolRunner(toolbox, admission, hooks, user, inherited.Checkpoints);

        var background = new BackgroundWork();
        var subagentFactory = new SubagentFactory(this, setup, context, session, models, inherited);
        var subagents = new Subagents(configuration, setup.Agents, subagentSlots, user, background, subagentFactory);

        // Some tools call others through the runner, so the toolbox can be filled only once the runner exists.
        var workspace = new Workspace(configuration, gate, session, runner);
        var tools = new BuiltInTools(workspace, setup.KeyVariables, context.OutputFolder, Time, setup.Warn);
        var skills = new SkillRunner(workspace, setup.Skills, servers, session.Id);
        var offeredSubagents = context.Lineage.MayDelegate(configuration, gate) ? subagents : null;
        toolbox.BuiltIn = tools.Create(toolbox, skills, offeredSubagents, user, isMain: !context.Lineage.IsSubagent);

        var loop = new AgentLoop
        {
            Session = session,
            Models = models,
            Summariser = summariser,
            ContextSettings = configuration.Context,
            Gate = gate,
            Tools = runner,
            Hooks = hooks,
            User = user,
            Checkpoints = inherited.Checkpoints,
            Background = background,
            SystemPromptSource = CreateSystemPromptSource(context, toolbox, instructionFiles),
            PromptPreparer = new PromptPreparer(servers, skills, user),
            Reviewer = new TurnReviewer(tools.ShellChanges, tools.EditAudit, subagents),
            Log = new TurnLog(log, session.Id),
            IsSubagent = context.Lineage.IsSubagent,
        };
        loop.Begin();
        return new AgentParts(loop, new SessionExtensions(skills, setup.Agents, servers, instructionFiles), tools);
    }

    private Toolbox CreateToolbox(AgentContext context, Session session, ModelPool models) =>
        new(context.Gate, session.Conversation, models, context.Lineage.Permits, context.Lineage.HasToolList)
        {
            ServerTools = () => servers.Tools,
            DefersServerTools = context.Configuration.Tools.DefersServerTools,
        };

    private SystemPromptSource CreateSystemPromptSource(
        AgentContext context,
        Toolbox toolbox,
        InstructionFiles files
    ) =>
        new()
        {
            Configuration = context.Configuration,
            Gate = context.Gate,
            User = context.User,
            Tools = toolbox,
            InstructionFiles = files,
            Servers = servers,
            Skills = setup.Skills,
            Agents = setup.Agents,
            Kind = context.Lineage.Kind,
            Time = Time,
        };

    private sealed record AgentParts(AgentLoop Loop, IExtensions Extensions, BuiltInTools Tools);
}
