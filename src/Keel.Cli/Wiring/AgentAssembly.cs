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
using Keel.Settings;
using Keel.Settings.Definitions;
using Keel.Tools;
using Keel.Tools.Delegating;
using Keel.Tools.Mcp;
using Keel.Tools.Skills;

namespace Keel.Cli.Wiring;

/// <summary>Wires up the main agent and its subagents, in the same way.</summary>
internal sealed class AgentAssembly(
    AgentSetup setup,
    ModelServices services,
    McpServers servers,
    SemaphoreSlim slots,
    RotatingLog log
)
{
    private ModelServices _services = services;
    private Checkpoints? _checkpoints;

    public AgentSession Build(AgentPlace place)
    {
        var (configuration, gate, user, kind, time) = (
            place.Configuration,
            place.Gate,
            place.User,
            place.Kind,
            _services.Time
        );
        var warn = kind is null ? setup.Warn : _ => { };
        var (files, mayDelegate) = (
            new InstructionFiles(configuration, gate, warn),
            place.Kinds.Count < configuration.Tools.MaxAgentDepth && place.Permits("Agent") && gate.Offers("Agent")
        );
        var session = new Session(
            new StoredSession(place.Folder),
            configuration.RedactsSecrets ? new SecretFinder().Find : null,
            place.Parent,
            time,
            warn
        );
        setup.Selection.Secrets.ToList().ForEach(session.Secrets.Add);
        _services = kind is null
            ? _services with
            {
                OnAttempt = new RequestTrace(place.Folder, session, time, warn).Record,
            }
            : _services;

        var (models, summariser) = (
            new ModelPool(place.Routes, _services),
            setup.SummaryRoutes is { } own ? new ModelPool(own, _services) : null
        );
        var hooks = new HookRunner(setup.Hooks, configuration, setup.KeyVariables, session, gate, models, kind?.Name);
        var box = new Toolbox(
            gate,
            session.Conversation,
            models,
            place.Permits,
            listed: place.Kinds.Any(above => above.Tools is not null)
        )
        {
            Remote = () => servers.Tools,
            DefersServerTools = configuration.Tools.DefersServerTools,
        };
        var checkpoints = _checkpoints ??= new Checkpoints(configuration, session, user, time);
        var runner = new ToolRunner(
            box,
            new Admission(gate, hooks, new DecisionLog(configuration, time, warn), session, user),
            hooks,
            user,
            checkpoints
        );
        var (workspace, background) = (new Workspace(configuration, gate, session, runner), new BackgroundWork());
        var (tools, skills) = (
            new BuiltInTools(workspace, setup.KeyVariables, place.OutputFolder, time, setup.Warn),
            new SkillRunner(workspace, setup.Skills, servers, session.Id)
        );
        var subagents = new Subagents(configuration, setup.Agents, slots, user, background, (wanted, where, model) =>
            Build(Below(place, session, models, wanted, where, model))
        );
        box.BuiltIn = tools.Create(box, skills, mayDelegate ? subagents : null, user, isMain: kind is null);
        var loop = new AgentLoop(session, models, runner, hooks, user, configuration.Context)
        {
            Summariser = summariser,
            Background = background,
            Checkpoints = kind is null ? checkpoints : null,
            Conduct = SystemPrompt.BuiltInConduct() + (kind is null ? "" : Role(kind)),
            Instructions = () =>
                string.Join("\n\n", new[] { files.Load(), Listings(box, gate) }.Where(part => part is not "")),
            InstructionsFor = files.For,
            Surroundings = () =>
                Surroundings.Describe(
                    configuration,
                    gate,
                    user.IsPresent,
                    isSubagent: kind is not null,
                    box.Deferred,
                    time
                ) + servers.Advice,
            Prepare = async (prompt, cancel) =>
            {
                // Someone who waits at a prompt would rather have a slow server's tools a step later.
                await Task.WhenAny(servers.Settled, Task.Delay(user.IsPresent ? 1000 : Timeout.Infinite, cancel));
                return prompt.MayBeCommand ? await skills.ExpandAsync(prompt, cancel) : prompt;
            },
            Review = tools.Changes.ReviewAsync,
            Aftermath = () =>
            {
                (kind is null ? gate : null)?.EndTurn();
                var below = subagents.TakeReports();
                return (
                    [.. tools.Changes.TakeFiles(), .. below.SelectMany(report => report.Files)],
                    [.. tools.Audit.TakeOutstanding(), .. below.SelectMany(report => report.Findings)]
                );
            },
            Observe = new TurnLog(log, session.Id).Record,
        };
        var extensions = new Extensions(
            () => skills.Commands,
            setup.Agents.Select(agent => (agent.Name, $"{agent.Description} ({agent.Source})")),
            () => servers.States,
            files.Loaded,
            servers.Settled
        );
        loop.Begin();
        return new AgentSession(loop, gate, extensions, async reason =>
        {
            (await hooks.EndSessionAsync(reason)).ToList().ForEach(warn);
            await tools.DisposeAsync();
            Array.ForEach<IDisposable?>([hooks, models, summariser, session], part => part?.Dispose());
        });
    }

    private AgentPlace Below(
        AgentPlace parent,
        Session session,
        ModelPool models,
        AgentDefinition kind,
        Configuration configuration,
        string? model
    )
    {
        var name = $"agents/{Guid.NewGuid().ToString("N")[..8]}";
        var routes = ((model ?? kind.Model) is { } wanted ? setup.Selection.ForHelper(wanted, models.Routes) : null)
            ?? setup.SubagentRoutes
            ?? models.Routes;
        var (folder, output) = (Path.Join(parent.Folder, name), Path.Join(parent.OutputFolder, name));
        PrivateFolder.Create(folder);
        return new AgentPlace(
            configuration,
            new Gate(parent.Gate, configuration, kind.Rules, kind.ModeCeiling, output),
            parent.User.For(kind.Name),
            routes,
            folder,
            output
        )
        {
            Kinds = [kind, .. parent.Kinds],
            Parent = session,
        };
    }

    private string Role(AgentDefinition kind) =>
        string.Join(
            "\n\n",
            setup
                .Skills.Where(skill => kind.Skills.Contains(skill.Name))
                .Select(skill => $"# The skill {skill.Name}, in {skill.Folder}\n{skill.File.Content.Body}")
                .Prepend(
                    $"\n\n# Your role\nYou are the subagent {kind.Name}. Another agent gave you this task, and gets only your last message.\n{kind.Prompt}".TrimEnd()
                )
        );

    private string Listings(Toolbox box, Gate gate)
    {
        return string.Join(
            "\n\n",
            new[]
            {
                Of(
                    "Skill",
                    "Skills",
                    setup.Skills.Where(skill => skill.IsForModel).Select(skill => (skill.Name, skill.Description))
                ),
                Of("Agent", "Subagent types", setup.Agents.Select(agent => (agent.Name, agent.Description))),
            }.Where(part => part is not "")
        );

        string Of(string tool, string heading, IEnumerable<(string Name, string)> items) =>
            Listing.Of(
                heading,
                box.Find(tool) is null
                    ? []
                    :
                    [
                        .. items.Where(item =>
                            gate.Judge(tool, new Effect.Internal(item.Name)).Decision != Decision.Deny
                        ),
                    ]
            );
    }
}
