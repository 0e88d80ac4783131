using System.Text;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings.Definitions;
using Keel.Settings.Hooks;
using Keel.Settings.Layering;
using Keel.Settings.Sections;
using Keel.Settings.Trust;
using FilePaths = Keel.Platform.Files.Paths;

namespace Keel.Settings;

/// <summary>
/// The settings in force for one workspace. They come from layers, each of which is a settings file, the environment
/// variables or the flags. Most settings are read from <see cref="Merged"/>, where a stronger layer's value replaces a
/// weaker layer's. Permissions, the sandbox and hooks are read layer by layer, because their lists are concatenated and
/// because not every layer is equally trusted. A section that only some runs need is read on demand.
/// </summary>
public sealed class Configuration
{
    private readonly List<Layer> _layers;
    private readonly PermissionMode _flagModeCeiling;

    /// <param name="workspace">The folder that Keel was started in.</param>
    public Configuration(Flags flags, Variables variables, string workspace, Action<string> warn)
    {
        Variables = variables;
        Workspace = ResolvedPath.Resolve(workspace);
        Repository = GitRepository.Find(Workspace);
        ProjectRoot = FindProjectRoot(Workspace, Repository);
        var configHome = KeelPaths.FindConfigHome(flags, variables, Workspace);
        ClaudeHome = FindClaudeHome(variables, Workspace);

        var loader = new LayerLoader(flags, variables, Workspace, warn);
        var loaded = loader.Load(configHome, ClaudeHome, ProjectRoot, Repository);
        _layers = loaded.Layers;
        Trust = loaded.Trust;
        Merged = _layers.Merge();
        Paths = KeelPaths.From(configHome, _layers, variables);

        _flagModeCeiling = flags.ModeCeiling;
        var permissions = PermissionSettings.From(_layers, variables.Home, warn);
        Permissions = permissions with { Mode = permissions.Mode.AtMost(flags.ModeCeiling) };
        Sandbox = SandboxSettings.From(_layers, variables.Home);

        LegacyEncoding = SingleSettings.ReadLegacyEncoding(Merged);
        Definitions = new DefinitionFiles(ProjectRoot, [ClaudeHome, configHome], LegacyEncoding);
        Tools = ToolSettings.Read(Merged);

        if (Tools.HasMemory && !MemoryFolders.AreDisabledBy(variables))
        {
            // All worktrees of a repository share one memory.
            var project = Repository?.MainRoot ?? ProjectRoot;
            MemoryFolder = MemoryFolders.ForKeel(Paths.StateDir, project);
            ClaudeMemoryFolder = MemoryFolders.ForClaude(ClaudeHome, project);
        }
    }

    public Variables Variables { get; }

    /// <summary>The folder that Keel was started in, with links resolved.</summary>
    public string Workspace { get; private set; }

    public GitRepository? Repository { get; private set; }

    /// <summary>
    /// The nearest folder that contains <c>.keel</c> or <c>.claude</c>, searching upwards from the workspace to the
    /// repository's root. If there is none, it is the repository's root, or the workspace outside a repository.
    /// </summary>
    public string ProjectRoot { get; private set; }

    /// <summary>The folder of the user's settings for Claude Code, which Keel reads too.</summary>
    public string ClaudeHome { get; }

    public KeelPaths Paths { get; }

    public FolderTrust Trust { get; }

    /// <summary>All layers merged into one map, in which stronger layers override weaker ones.</summary>
    public DataMap Merged { get; }

    /// <summary>What each layer says, from the weakest to the strongest.</summary>
    public IEnumerable<DataMap> Sources => _layers.Select(layer => layer.Map);

    /// <summary>Whether the user has set anything up, or said which model to use.</summary>
    public bool IsSetUp =>
        File.Exists(Paths.ConfigFile) || Merged["model"] is not null || Merged["providers"] is not null;

    public PermissionSettings Permissions { get; private set; }

    /// <summary>The most permissive mode that a session may be switched to.</summary>
    public PermissionMode ModeCeiling
    {
        get
        {
            var isSetByPolicy = Policy["permissions"]?.AsMap()["defaultMode"] is not null;
            var startedInBypass = Permissions.Mode > PermissionMode.Auto;
            if (isSetByPolicy || startedInBypass)
            {
                return Permissions.Mode;
            }

            return PermissionMode.Auto.AtMost(_flagModeCeiling);
        }
    }

    /// <summary>Whether allow rules from outside managed policy (the administrator's settings) take effect.</summary>
    public bool TakesAllowRules => !_layers.IsEnabledByPolicy("allowManagedPermissionRulesOnly");

    public SandboxSettings Sandbox { get; }

    public DefinitionFiles Definitions { get; }

    public ToolSettings Tools { get; }

    /// <summary>The shell that runs the model's commands.</summary>
    public CommandShell Shell => field ??= Tools.ChosenShell ?? CommandShell.Default(Variables);

    /// <summary>Where the agent keeps its notes on this project. It is null if memory is off.</summary>
    public string? MemoryFolder { get; }

    /// <summary>Where Claude Code keeps its notes on this project. It is null if memory is off.</summary>
    public string? ClaudeMemoryFolder { get; }

    /// <summary>The globs of instruction files that are not read.</summary>
    public IEnumerable<string> ExcludedInstructions =>
        _layers.SelectMany(layer => layer.Map.List("claudeMdExcludes")).Select(glob => glob.AsText());

    /// <summary>The encoding of files that are not Unicode, if the user has named one.</summary>
    public Encoding? LegacyEncoding { get; }

    /// <summary>The file in which git looks for the patterns that the user ignores in every repository.</summary>
    public string UserIgnoreFile => Path.Join(KeelPaths.XdgConfigHome(Variables), "git/ignore");

    public bool RedactsSecrets => SingleSettings.ReadRedaction(Merged);

    public AuditSettings Audit => AuditSettings.Read(Merged);

    public RetrySettings Retry => RetrySettings.Read(Merged);

    public ContextSettings Context => ContextSettings.Read(Merged);

    public TerminalSettings Terminal => TerminalSettings.Read(Merged);

    internal IReadOnlyList<Layer> Layers => _layers;

    /// <summary>The settings of managed policy alone.</summary>
    internal DataMap Policy => _layers.Where(layer => layer.IsManaged).Merge();

    /// <summary>The address that <c>--api-base</c> or <c>KEEL_API_BASE</c> gives.</summary>
    internal DataNode? ApiBase => Merged["api_base"];

    internal int? MaxOutputTokens => SingleSettings.ReadMaxOutputTokens(Merged);

    /// <summary>
    /// Returns the same settings for another checkout of the repository. The workspace, the project's root and the
    /// anchors of permission rules move to the matching places in that checkout.
    /// </summary>
    public Configuration ForCheckout(string checkout)
    {
        var root = Repository!.Root;
        var moved = (Configuration)MemberwiseClone();
        moved.Workspace = MoveToCheckout(Workspace);
        moved.ProjectRoot = MoveToCheckout(ProjectRoot);
        moved.Repository = GitRepository.Find(checkout);

        var rules = Permissions.Rules.Select(rule => rule with { Anchor = MoveToCheckout(rule.Anchor) });
        moved.Permissions = Permissions with { Rules = [.. rules] };
        return moved;

        string MoveToCheckout(string path) =>
            FilePaths.Below(root, path) is { } relativePath ? Path.Join(checkout, relativePath) : path;
    }

    public List<Hook> ReadHooks(Action<string> warn) => HookSettings.From(_layers, warn);

    /// <summary>
    /// Returns the environment variables for commands and hooks. They are those of Keel's process, overridden by the
    /// <c>env</c> setting.
    /// </summary>
    /// <param name="keyVariables">The names of the variables that hold model keys, which are left out.</param>
    public Dictionary<string, string> ChildVariables(IReadOnlySet<string> keyVariables)
    {
        var configured = Merged.Texts("env");
        var all = configured.UnionBy(Variables.All, variable => variable.Key, Variables.NameComparer);
        var withoutKeys = all.ExceptBy(keyVariables, variable => variable.Key, Variables.NameComparer);
        return withoutKeys.ToDictionary(Variables.NameComparer);
    }

    /// <summary>
    /// Validates the edited content of a settings file before it is saved, so that an edit cannot stop Keel from
    /// starting.
    /// </summary>
    /// <exception cref="UsageException">A file with this content would be refused.</exception>
    internal void Validate(DataMap file)
    {
        // Each reader throws at a mistake. The results are not needed.
        Layer[] layers = [new Layer(ConfigFile.Validate(file), ProjectRoot)];
        PermissionSettings.From(layers, Variables.Home, warn: _ => { });
        SandboxSettings.From(layers, Variables.Home);
        HookSettings.From(layers, warn: _ => { });
        TerminalSettings.Read(file);
    }

    private static string FindProjectRoot(string workspace, GitRepository? repository)
    {
        var top = repository?.Root ?? workspace;
        return FilePaths.Upwards(workspace, top).FirstOrDefault(HasSettings) ?? top;
    }

    private static bool HasSettings(string folder) =>
        Directory.Exists(Path.Join(folder, ".keel")) || Directory.Exists(Path.Join(folder, ".claude"));

    private static string FindClaudeHome(Variables variables, string workspace) =>
        variables["CLAUDE_CONFIG_DIR"] is { } folder
            ? Path.GetFullPath(folder, workspace)
            : Path.Join(variables.Home, ".claude");
}
