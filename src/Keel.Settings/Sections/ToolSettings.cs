using Keel.Platform.Documents;
using Keel.Platform.Processes;
using Keel.Settings.Providers;
using Keel.Settings.Servers;

namespace Keel.Settings.Sections;

/// <summary>The settings of the shell, subagents, memory, checkpoints and the rarer tools.</summary>
public sealed class ToolSettings
{
    internal static readonly string[] Keys =
    [
        "subagents",
        "memory",
        "web",
        "browser",
        "images",
        "deploy",
        "mcp",
        "lsp",
        "checkpoints",
        "shell",
    ];

    /// <summary>By default the main agent may start subagents, but subagents may not start their own.</summary>
    private const int DefaultMaxAgentDepth = 1;

    /// <summary>
    /// High enough for a broad parallel search, while limiting the cost that one model reply can cause.
    /// </summary>
    private const int DefaultMaxRunningAgents = 10;

    private ToolSettings(DataMap settings)
    {
        var subagents = settings.Section("subagents", "model_pool", "max_depth", "max_running");
        var web = settings.Section("web", "allow_private", "search");
        var search = web.Section("search", "provider", "url");

        AgentPool = subagents["model_pool"];
        MaxAgentDepth = subagents["max_depth"]?.AsInteger(min: 0, max: 5) ?? DefaultMaxAgentDepth;
        MaxRunningAgents = subagents["max_running"]?.AsInteger(min: 1, max: 50) ?? DefaultMaxRunningAgents;

        var memory = settings.Section("memory", "enabled");
        var memorySwitch = memory["enabled"] ?? settings["autoMemoryEnabled"];
        HasMemory = memorySwitch?.AsFlag() ?? true;
        DefersServerTools = settings["toolSearchEnabled"]?.AsFlag() ?? true;

        var checkpoints = settings.Section("checkpoints", "enabled");
        TakesCheckpoints = checkpoints["enabled"]?.AsFlag() ?? true;

        PrivateHosts = [.. web.List("allow_private").Select(host => host.AsText().ToLowerInvariant())];
        SearchProvider = search["provider"]?.AsChoice("duckduckgo", "searxng", "brave") ?? "duckduckgo";
        SearchUrl = search["url"] is { } url ? ProviderEntry.ReadUrl(url) : null;

        var browser = settings.Section("browser", "command");
        Browser = browser["command"]?.AsText();
        ChosenShell = ReadShell(settings);

        var images = settings.Section("images", "model");
        ImageModel = images["model"];
        DeployTargets = ReadDeployTargets(settings);
    }

    /// <summary>The model or pool that subagents use in place of their parent's.</summary>
    public DataNode? AgentPool { get; }

    /// <summary>How many levels of subagents there may be. With 1, a subagent starts none of its own.</summary>
    public int MaxAgentDepth { get; }

    public int MaxRunningAgents { get; }

    /// <summary>The hosts that the web tools may reach although their addresses are private.</summary>
    public IReadOnlyList<string> PrivateHosts { get; }

    public string SearchProvider { get; }

    public Uri? SearchUrl { get; }

    /// <summary>The command that starts the browser.</summary>
    public string? Browser { get; }

    public DataNode? ImageModel { get; }

    /// <summary>Maps the name of each target to the command that deploys to it.</summary>
    public IReadOnlyDictionary<string, string> DeployTargets { get; }

    /// <summary>
    /// Whether MCP tools that would take up too much of the context window are withheld until the model finds them with
    /// ToolSearch.
    /// </summary>
    public bool DefersServerTools { get; }

    public bool TakesCheckpoints { get; }

    internal bool HasMemory { get; }

    /// <summary>The shell that the user has chosen, or null for the system's usual one.</summary>
    internal CommandShell? ChosenShell { get; }

    internal static ToolSettings Read(DataMap settings)
    {
        var tools = new ToolSettings(settings);

        // Servers are read in full only when they are started, but an unknown key is reported at once.
        var mcpServers = settings.NamedMaps("mcp");
        var languageServers = settings.NamedMaps("lsp");
        foreach (var server in mcpServers)
        {
            server.Map.RequireOnlyKeys(McpServerSettings.Keys);
        }

        foreach (var server in languageServers)
        {
            server.Map.RequireOnlyKeys(LanguageServerSettings.Keys);
        }

        return tools;
    }

    private static CommandShell? ReadShell(DataMap settings) =>
        settings["shell"]?.AsChoice("auto", "bash", "powershell") switch
        {
            "bash" => CommandShell.Bash,
            "powershell" => CommandShell.PowerShell,
            _ => null,
        };

    private static Dictionary<string, string> ReadDeployTargets(DataMap settings)
    {
        Dictionary<string, string> commands = [];
        foreach (var (name, target) in settings.NamedMaps("deploy"))
        {
            target.RequireOnlyKeys("command", "description");
            commands.Add(name, target.Required("command").AsText());
        }

        return commands;
    }
}
