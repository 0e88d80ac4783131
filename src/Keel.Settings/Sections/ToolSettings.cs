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

    internal ToolSettings(DataMap map)
    {
        var (agents, web) = (
            map.Section("subagents", "model_pool", "max_depth", "max_running"),
            map.Section("web", "allow_private", "search")
        );
        var search = web.Section("search", "provider", "url");
        (AgentPool, MaxAgentDepth, MaxRunningAgents) = (
            agents["model_pool"],
            agents["max_depth"]?.AsInteger(0, 5) ?? 1,
            agents["max_running"]?.AsInteger(1, 50) ?? 10
        );
        HasMemory = (map.Section("memory", "enabled")["enabled"] ?? map["autoMemoryEnabled"])?.AsFlag() ?? true;
        DefersServerTools = map["toolSearchEnabled"]?.AsFlag() ?? true;
        TakesCheckpoints = map.Section("checkpoints", "enabled")["enabled"]?.AsFlag() ?? true;
        PrivateHosts = [.. web.List("allow_private").Select(host => host.AsText().ToLowerInvariant())];
        (SearchProvider, SearchUrl) = (
            search["provider"]?.AsChoice("duckduckgo", "searxng", "brave") ?? "duckduckgo",
            search["url"] is { } url ? ProviderEntry.ReadUrl(url) : null
        );
        Browser = map.Section("browser", "command")["command"]?.AsText();
        ChosenShell = map["shell"]?.AsChoice("auto", "bash", "powershell") switch
        {
            "bash" => CommandShell.Bash,
            "powershell" => CommandShell.PowerShell,
            _ => null,
        };
        ImageModel = map.Section("images", "model")["model"];
        DeployTargets = map.Named("deploy")
            .ToDictionary(
                target => target.Name,
                target => target.Map.Allowing("command", "description").Required("command").AsText()
            );
        _ = map.Named("mcp")
            .Select(server => server.Map.Allowing(McpServerSettings.Keys))
            .Concat(map.Named("lsp").Select(server => server.Map.Allowing(LanguageServerSettings.Keys)))
            .ToList();
    }

    public DataNode? AgentPool { get; }

    /// <summary>1 lets subagents start none of their own.</summary>
    public int MaxAgentDepth { get; }

    public int MaxRunningAgents { get; }

    public IReadOnlyList<string> PrivateHosts { get; }

    public string SearchProvider { get; }

    public Uri? SearchUrl { get; }

    public string? Browser { get; }

    public DataNode? ImageModel { get; }

    /// <summary>The command of each.</summary>
    public IReadOnlyDictionary<string, string> DeployTargets { get; }

    /// <summary>Whether servers' tools wait for ToolSearch when they would crowd the window.</summary>
    public bool DefersServerTools { get; }

    public bool TakesCheckpoints { get; }

    internal bool HasMemory { get; }

    internal CommandShell? ChosenShell { get; }
}
