using System.Text;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings.Hooks;
using Keel.Settings.Trust;

namespace Keel.Settings;

/// <summary>What becomes of an edit that introduces a security finding.</summary>
public enum EditAuditMode { Off, Warn, Block }

/// <summary>The settings in force for one workspace.</summary>
public sealed class Configuration
{
    private readonly List<Layer> _layers;

    /// <param name="workspace">The folder that Keel was started in.</param>
    public Configuration(Flags flags, Variables variables, string workspace, Action<string> warn)
    {
        Variables = variables;
        Workspace = ResolvedPath.Resolve(workspace);
        Repository = GitRepository.Find(Workspace);
        var top = Repository?.Root ?? Workspace;
        ProjectRoot = Platform.Files.Paths.Upwards(Workspace, top).FirstOrDefault(HasSettings) ?? top;

        var configHome = KeelPaths.FindConfigHome(flags, variables, Workspace);
        (_layers, Trust) = new Layers(flags, variables, Workspace, warn).Load(configHome, ProjectRoot, Repository);
        Merged = _layers.Aggregate(DataMap.Empty, (sum, layer) => sum.Overlay(layer.Map));
        Paths = KeelPaths.From(configHome, _layers, variables);
        Permissions = PermissionSettings.From(_layers, variables.Home, warn);
        Sandbox = SandboxSettings.From(_layers, variables.Home);
        LegacyEncoding = ReadLegacyEncoding(Merged);
    }

    public Variables Variables { get; }

    public string Workspace { get; }

    public GitRepository? Repository { get; }

    /// <summary>The nearest folder with settings of its own, at or below the top of the repository.</summary>
    public string ProjectRoot { get; }

    public KeelPaths Paths { get; }

    public PermissionSettings Permissions { get; }

    public FolderTrust Trust { get; }

    public SandboxSettings Sandbox { get; }

    public EditAuditMode EditAudit => ReadEditAudit(Merged);

    public bool RedactsSecrets => ReadRedaction(Merged);

    public Encoding? LegacyEncoding { get; }

    public RetrySettings Retry => RetrySettings.Read(Merged);

    public ContextSettings Context => ContextSettings.Read(Merged);

    public string UserIgnoreFile => Path.Join(KeelPaths.Xdg(Variables, "XDG_CONFIG_HOME", ".config"), "git/ignore");

    /// <summary>Whether the user has set anything up, or said which model to use.</summary>
    public bool IsSetUp => File.Exists(Paths.ConfigFile) || Merged["model"] is not null || Merged["providers"] is not null;

    public TerminalSettings Terminal => TerminalSettings.Read(Merged);

    /// <summary>The most permissive mode that a session may be switched to: policy's, if it sets one, and bypass only where it started in that.</summary>
    public PermissionMode ModeCeiling => Policy["permissions"]?.AsMap()["defaultMode"] is not null || Permissions.Mode > PermissionMode.Auto ? Permissions.Mode : PermissionMode.Auto;

    /// <summary>Whether rules other than policy's may allow anything.</summary>
    public bool TakesAllowRules => !Layer.IsPolicy(_layers, "allowManagedPermissionRulesOnly");

    internal DataMap Policy => _layers.Where(layer => layer.Kind == LayerKind.Managed).Aggregate(DataMap.Empty, (sum, layer) => sum.Overlay(layer.Map));

    internal DataMap Merged { get; }

    internal DataNode? ApiBase => Merged["api_base"];

    internal int? MaxOutputTokens => ReadMaxOutputTokens(Merged);

    public List<Hook> ReadHooks(Action<string> warn) => HookSettings.From(_layers, warn);

    /// <summary>What commands and hooks inherit: Keel's variables and the setting <c>env</c>, without those that hold model keys.</summary>
    public Dictionary<string, string> ChildVariables(IReadOnlySet<string> keyVariables) => Merged.Texts("env")
        .UnionBy(Variables.All, pair => pair.Key).Where(pair => !keyVariables.Contains(pair.Key)).ToDictionary();

    internal static EditAuditMode ReadEditAudit(DataMap map) =>
        map.Section("audit", "on_edit")["on_edit"]?.AsChoice("off", "warn", "block") switch { "off" => EditAuditMode.Off, "block" => EditAuditMode.Block, _ => EditAuditMode.Warn };

    internal static bool ReadRedaction(DataMap map) => map.Section("secrets", "redact")["redact"]?.AsFlag() ?? true;

    internal static int? ReadMaxOutputTokens(DataMap map) => map["max_output_tokens"]?.AsInteger(16);

    internal static Encoding? ReadLegacyEncoding(DataMap map) => map.Section("files", "legacy_encoding")["legacy_encoding"] is { } name
        ? CodePages.Find(name.AsText())
            ?? throw name.Origin.Error($"'{name.AsText()}' is not a legacy code page. Use a name or number such as windows-1251, shift_jis, gbk or 949.")
        : null;

    private static bool HasSettings(string folder) => Directory.Exists(Path.Join(folder, ".keel")) || Directory.Exists(Path.Join(folder, ".claude"));
}
