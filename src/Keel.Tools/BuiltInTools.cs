using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Permissions;
using Keel.Platform.Net;
using Keel.Tools.Asking;
using Keel.Tools.Auditing;
using Keel.Tools.Delegating;
using Keel.Tools.Editing;
using Keel.Tools.Lsp;
using Keel.Tools.Planning;
using Keel.Tools.Reading;
using Keel.Tools.Searching;
using Keel.Tools.Shell;
using Keel.Tools.Skills;
using Keel.Tools.Testing;
using Keel.Tools.Web;

namespace Keel.Tools;

/// <summary>One agent's tools, and the processes that they start.</summary>
public sealed class BuiltInTools : IAsyncDisposable
{
    private readonly Workspace _workspace;
    private readonly Commands _commands;
    private readonly LanguageServers _servers;
    private readonly BrowserTool _browser;

    /// <param name="keyVariables">The variables that children must not inherit.</param>
    public BuiltInTools(
        Workspace workspace,
        IReadOnlySet<string> keyVariables,
        string outputFolder,
        TimeProvider time,
        Action<string> warn
    )
    {
        var (configuration, gate) = (workspace.Configuration, workspace.Gate);
        (_workspace, Audit, _browser) = (
            workspace,
            new EditAudit(configuration),
            new BrowserTool(workspace, keyVariables)
        );
        (_commands, _servers, Changes) = (
            new Commands(configuration, keyVariables, gate, outputFolder),
            new LanguageServers(configuration, keyVariables, warn),
            new ShellChanges(configuration, gate, Audit, time)
        );
    }

    public EditAudit Audit { get; }

    public ShellChanges Changes { get; }

    /// <param name="subagents">Null for an agent that may start none.</param>
    /// <param name="isMain">Only the main agent talks to the user.</param>
    public IReadOnlyList<Tool> Create(Toolbox box, SkillRunner skills, Subagents? subagents, User user, bool isMain)
    {
        var (workspace, settings) = (_workspace, _workspace.Configuration.Tools);
        var (editor, scripts) = (
            new FileEditor(workspace, Audit, _servers),
            new Scripts(workspace, _commands, Changes)
        );
        return
        [
            new ReadTool(workspace),
            new WriteTool(workspace, editor),
            new EditTool(workspace, editor),
            new MultiEditTool(workspace, editor),
            new GlobTool(workspace),
            new GrepTool(workspace),
            new ListTool(workspace),
            new BashTool(scripts, canChangeMode: user.IsPresent),
            new TodoWriteTool(workspace, editor),
            .. If(subagents is not null, () => new AgentTool(subagents!)),
            .. If(skills.Skills.Count > 0, () => new SkillTool(workspace, skills)),
            .. If(user.IsPresent && isMain, () => new AskUserTool(user)),
            .. If(user.IsPresent && isMain, () => new ExitPlanModeTool(user, workspace.Gate)),
            new ToolSearchTool(box),
            new LspTool(workspace, _servers, editor),
            new GrepReplaceTool(workspace, editor),
            new ApplyPatchTool(workspace, editor),
            new NotebookEditTool(workspace, editor),
            new SlocTool(workspace),
            .. GitTools.Create(scripts),
            .. SpawnTools.Create(scripts),
            new TestRunnerTool(workspace, scripts),
            new AuditTool(workspace),
            new WebFetchTool(
                () => new PublicOnly(settings.PrivateHosts).CreateClient(),
                host => workspace.Gate.Judge("WebFetch", new Effect.Fetch(host)).MayRun
            ),
            new WebSearchTool(workspace.Configuration),
            _browser,
            new ImageGenTool(workspace),
            new DeployTool(settings.DeployTargets, scripts),
            .. If(subagents is not null && isMain, () => new HandoffTool(workspace, subagents!, user)),
        ];

        static Tool[] If(bool condition, Func<Tool> create) => condition ? [create()] : [];
    }

    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(
            _commands.DisposeAsync().AsTask(),
            _servers.DisposeAsync().AsTask(),
            _browser.DisposeAsync().AsTask()
        );
}
