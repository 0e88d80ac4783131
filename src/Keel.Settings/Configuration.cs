using System.Text;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings.Definitions;
using Keel.Settings.Hooks;
using Keel.Settings.Layering;
using Keel.Settings.Sections;
using Keel.Settings.Trust;

namespace Keel.Settings;

/// <summary>The settings in force for one workspace.</summary>
public sealed class Configuration
{
    private readonly List<Layer> _layers;
    private readonly PermissionMode _ceiling;

    /// <param name="workspace">The folder that Keel was started in.</param>
    public Configuration(Flags flags, Variables variables, string workspace, Action<string> warn)
    {
        Variables = variables;
        Workspace = ResolvedPath.Resolve(workspace);
        Repository = GitRepository.Find(Workspace);
        var top = Repository?.Root ?? Workspace;
        ProjectRoot = Platform.Files.Paths.Upwards(Workspace, top).FirstOrDefault(HasSettings) ?? top;

        var configHome = KeelPaths.FindConfigHome(flags, variables, Workspace);
        ClaudeHome = variables["CLAUDE_CONFIG_DIR"] is { } moved
            ? Path.GetFullPath(moved, Workspace)
            : Path.Join(variables.Home, ".claude");
        (_layers, Trust) = new Layers(flags, variables, Workspace, warn).Load(
            configHome,
            ClaudeHome,
            ProjectRoot,
            Repository
        );
        Merged = _layers.Aggregate(DataMap.Empty, (sum, layer) => sum.Overlay(layer.Map));
        Paths = KeelPaths.From(configHome, _layers, variables);
        Permissions = PermissionSettings.From(_layers, variables.Home, warn);
        (Permissions, _ceiling) = (
            Permissions with
            {
                Mode = Permissions.Mode.AtMost(flags.ModeCeiling),
            },
            flags.ModeCeiling
        );
        Sandbox = SandboxSettings.From(_layers, variables.Home);
        LegacyEncoding = ReadLegacyEncoding(Merged);
        (Definitions, Tools) = (
            new DefinitionFiles(ProjectRoot, [ClaudeHome, configHome], LegacyEncoding),
            new ToolSettings(Merged)
        );
        if (
            Tools.HasMemory
            && (variables["KEEL_DISABLE_AUTO_MEMORY"] ?? variables["CLAUDE_CODE_DISABLE_AUTO_MEMORY"]) is null or "0"
        )
        {
            var home = Repository?.MainRoot ?? ProjectRoot;
            MemoryFolder = Path.Join(
                Paths.StateDir,
                "memory",
                $"{SafeText.OneLine(Path.GetFileName(home), 40)}-{ContentHash.Of(home)[..8]}"
            );
            ClaudeMemoryFolder = Path.Join(
                ClaudeHome,
                "projects",
                string.Concat(home.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-')),
                "memory"
            );
        }
    }

    public Variables Variables { get; }

    public string Workspace { get; private set; }

    public GitRepository? Repository { get; private set; }

    public string ClaudeHome { get; }

    public DefinitionFiles Definitions { get; }

    public ToolSettings Tools { get; }

    /// <summary>What runs the model's commands.</summary>
    public CommandShell Shell => field ??= Tools.ChosenShell ?? CommandShell.Default(Variables);

    /// <summary>Where the agent keeps its notes on this project, in all its worktrees. Null if memory is off.</summary>
    public string? MemoryFolder { get; }

    public string? ClaudeMemoryFolder { get; }

    /// <summary>Globs of instruction files that are not read.</summary>
    public IEnumerable<string> ExcludedInstructions =>
        _layers.SelectMany(layer => layer.Map.List("claudeMdExcludes")).Select(glob => glob.AsText());

    /// <summary>What each layer says, from the weakest to the strongest.</summary>
    public IEnumerable<DataMap> Sources => _layers.Select(layer => layer.Map);

    /// <summary>The nearest folder with settings of its own, at or below the top of the repository.</summary>
    public string ProjectRoot { get; private set; }

    public KeelPaths Paths { get; }

    public PermissionSettings Permissions { get; private set; }

    public FolderTrust Trust { get; }

    public SandboxSettings Sandbox { get; }

    public AuditSettings Audit => AuditSettings.Read(Merged);

    public bool RedactsSecrets => ReadRedaction(Merged);

    public Encoding? LegacyEncoding { get; }

    public RetrySettings Retry => RetrySettings.Read(Merged);

    public ContextSettings Context => ContextSettings.Read(Merged);

    public string UserIgnoreFile => Path.Join(KeelPaths.Xdg(Variables, "XDG_CONFIG_HOME", ".config"), "git/ignore");

    /// <summary>Whether the user has set anything up, or said which model to use.</summary>
    public bool IsSetUp =>
        File.Exists(Paths.ConfigFile) || Merged["model"] is not null || Merged["providers"] is not null;

    public TerminalSettings Terminal => TerminalSettings.Read(Merged);

    /// <summary>The most permissive mode that a session may be switched to: policy's, if it sets one, and bypass only where it started in that.</summary>
    public PermissionMode ModeCeiling =>
        Policy["permissions"]?.AsMap()["defaultMode"] is not null || Permissions.Mode > PermissionMode.Auto
            ? Permissions.Mode
            : PermissionMode.Auto.AtMost(_ceiling);

    /// <summary>Whether rules other than policy's may allow anything.</summary>
    public bool TakesAllowRules => !Layer.IsPolicy(_layers, "allowManagedPermissionRulesOnly");

    internal DataMap Policy =>
        _layers
            .Where(layer => layer.Kind == LayerKind.Managed)
            .Aggregate(DataMap.Empty, (sum, layer) => sum.Overlay(layer.Map));

    public DataMap Merged { get; }

    internal IReadOnlyList<Layer> Layers => _layers;

    internal DataNode? ApiBase => Merged["api_base"];

    internal int? MaxOutputTokens => ReadMaxOutputTokens(Merged);

    /// <summary>The same settings for another checkout of the repository, with what is anchored in this one anchored there.</summary>
    public Configuration In(string checkout)
    {
        var (moved, root) = ((Configuration)MemberwiseClone(), Repository!.Root);
        (moved.Workspace, moved.ProjectRoot, moved.Repository) = (
            Move(Workspace),
            Move(ProjectRoot),
            GitRepository.Find(checkout)
        );
        moved.Permissions = Permissions with
        {
            Rules = [.. Permissions.Rules.Select(rule => rule with { Anchor = Move(rule.Anchor) })],
        };
        return moved;

        string Move(string path) =>
            Platform.Files.Paths.Below(root, path) is { } below ? Path.Join(checkout, below) : path;
    }

    /// <exception cref="UsageException">A file with this content would be refused.</exception>
    internal void Check(DataMap file)
    {
        Layer[] alone = [new(ConfigFile.Check(file), ProjectRoot)];
        _ = (
            PermissionSettings.From(alone, Variables.Home, _ => { }),
            SandboxSettings.From(alone, Variables.Home),
            HookSettings.From(alone, _ => { }),
            TerminalSettings.Read(file)
        );
    }

    public List<Hook> ReadHooks(Action<string> warn) => HookSettings.From(_layers, warn);

    /// <summary>What commands and hooks inherit: Keel's variables and the setting <c>env</c>, without those that hold model keys.</summary>
    public Dictionary<string, string> ChildVariables(IReadOnlySet<string> keyVariables) =>
        Merged
            .Texts("env")
            .UnionBy(Variables.All, pair => pair.Key, Variables.Names)
            .ExceptBy(keyVariables, pair => pair.Key, Variables.Names)
            .ToDictionary(Variables.Names);

    internal static bool ReadRedaction(DataMap map) => map.Section("secrets", "redact")["redact"]?.AsFlag() ?? true;

    internal static int? ReadMaxOutputTokens(DataMap map) => map["max_output_tokens"]?.AsInteger(16);

    internal static Encoding? ReadLegacyEncoding(DataMap map) =>
        map.Section("files", "legacy_encoding")["legacy_encoding"] is { } name
            ? CodePages.Find(name.AsText())
                ?? throw name.Origin.Error(
                    $"'{name.AsText()}' is not a legacy code page. Use a name or number such as windows-1251, shift_jis, gbk or 949."
                )
            : null;

    private static bool HasSettings(string folder) =>
        Directory.Exists(Path.Join(folder, ".keel")) || Directory.Exists(Path.Join(folder, ".claude"));
}
