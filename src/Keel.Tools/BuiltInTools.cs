using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Permissions;
using Keel.Permissions.Tools;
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

/// <summary>Makes one agent's built-in tools, and owns the processes that they start.</summary>
public sealed class BuiltInTools : IAsyncDisposable
{
    private readonly Workspace _workspace;
    private readonly CommandRunner _commands;
    private readonly LanguageServers _languageServers;
    private readonly BrowserTool _browser;

    /// <param name="keyVariables">The environment variables that child processes must not inherit.</param>
    /// <param name="outputFolder">Where the output of commands is saved.</param>
    public BuiltInTools(
        Workspace workspace,
        IReadOnlySet<string> keyVariables,
        string outputFolder,
        TimeProvider time,
        Action<string> warn
    )
    {
        var configuration = workspace.Configuration;
        _workspace = workspace;
        _browser = new BrowserTool(workspace, keyVariables);
        _commands = new CommandRunner(configuration, keyVariables, workspace.Gate, outputFolder);
        _languageServers = new LanguageServers(configuration, keyVariables, warn);
        EditAudit = new EditAudit(configuration);
        ShellChanges = new ShellChanges(configuration, workspace.Gate, EditAudit, time);
    }

    public EditAudit EditAudit { get; }

    public ShellChanges ShellChanges { get; }

    /// <summary>
    /// Makes the tools in the order in which requests list them. The order must be stable, because providers cache that
    /// list.
    /// </summary>
    /// <param name="subagents">Null if this agent may not start subagents.</param>
    /// <param name="isMain">
    /// Whether this is the main agent. Only the main agent gets the tools that talk to the user.
    /// </param>
    public IReadOnlyList<Tool> Create(Toolbox box, SkillRunner skills, Subagents? subagents, User user, bool isMain)
    {
        var editor = new FileEditor(_workspace, EditAudit, _languageServers);
        var scripts = new ScriptPlanner(_workspace, _commands, ShellChanges);
        List<Tool> tools = [.. CreateEverydayTools(editor, scripts, user)];
        if (subagents is not null)
        {
            tools.Add(new AgentTool(subagents));
        }

        if (skills.Skills.Count > 0)
        {
            tools.Add(new SkillTool(_workspace, skills));
        }

        if (user.IsPresent && isMain)
        {
            tools.Add(new AskUserTool(user));
            tools.Add(new ExitPlanModeTool(user, _workspace.Gate));
        }

        tools.Add(new ToolSearchTool(box));
        tools.AddRange(CreateSpecialisedTools(editor, scripts));
        if (subagents is not null && isMain)
        {
            tools.Add(new HandoffTool(_workspace, subagents, user));
        }

        return tools;
    }

    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(
            _commands.DisposeAsync().AsTask(),
            _languageServers.DisposeAsync().AsTask(),
            _browser.DisposeAsync().AsTask()
        );

    private Tool[] CreateEverydayTools(FileEditor editor, ScriptPlanner scripts, User user) =>
        [
            new ReadTool(_workspace),
            new WriteTool(_workspace, editor),
            new EditTool(_workspace, editor),
            new MultiEditTool(_workspace, editor),
            new GlobTool(_workspace),
            new GrepTool(_workspace),
            new ListTool(_workspace),
            new BashTool(scripts, canChangeMode: user.IsPresent),
            new TodoWriteTool(_workspace, editor),
        ];

    private Tool[] CreateSpecialisedTools(FileEditor editor, ScriptPlanner scripts) =>
        [
            new LspTool(_workspace, _languageServers, editor),
            new GrepReplaceTool(_workspace, editor),
            new ApplyPatchTool(_workspace, editor),
            new NotebookEditTool(_workspace, editor),
            new SlocTool(_workspace),
            new GitStatusTool(scripts),
            new GitLogTool(scripts),
            new GitDiffTool(scripts),
            new GitShowTool(scripts),
            new SpawnTool(scripts),
            new SpawnStatusTool(scripts),
            new SpawnStopTool(scripts),
            new TestRunnerTool(_workspace, scripts),
            new AuditTool(_workspace),
            new WebFetchTool(CreateWebClient, MayFetchWithoutPrompt),
            new WebSearchTool(_workspace.Configuration),
            _browser,
            new ImageGenTool(_workspace),
            new DeployTool(_workspace.Configuration.Tools.DeployTargets, scripts),
        ];

    private HttpClient CreateWebClient() =>
        new PublicAddressGuard(_workspace.Configuration.Tools.PrivateHosts).CreateClient();

    private bool MayFetchWithoutPrompt(string host) =>
        _workspace.Gate.Judge(ToolCatalog.WebFetch.Name, new Effect.Fetch(host)).MayRun;
}
