using Keel.Platform.Documents;

namespace Keel.Settings;

/// <summary>What the command line says about configuration.</summary>
public sealed record Flags
{
    public string? ConfigHome { get; init; }

    public string? StateDir { get; init; }

    public string? CacheDir { get; init; }

    public string? SessionsDir { get; init; }

    public string? LogsDir { get; init; }

    public string? SettingsFile { get; init; }

    public string? ApiBase { get; init; }

    public string? Model { get; init; }

    public string? PermissionMode { get; init; }

    /// <summary>No source of settings and no later switch goes above this.</summary>
    public PermissionMode ModeCeiling { get; init; } = Settings.PermissionMode.BypassPermissions;

    /// <summary>MCP servers that an editor brings, as the setting <c>mcp</c> has them.</summary>
    public DataNode? Servers { get; init; }

    public IReadOnlyList<string> AllowedTools { get; init; } = [];

    public IReadOnlyList<string> DisallowedTools { get; init; } = [];

    public IReadOnlyList<string> AddDirs { get; init; } = [];

    public bool Trust { get; init; }
}
