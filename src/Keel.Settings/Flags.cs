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

    /// <summary>The most permissive mode that any setting, or any later switch of mode, may select.</summary>
    public PermissionMode ModeCeiling { get; init; } = Settings.PermissionMode.BypassPermissions;

    /// <summary>The MCP servers that a connected editor supplies, in the format of the <c>mcp</c> setting.</summary>
    public DataNode? Servers { get; init; }

    public IReadOnlyList<string> AllowedTools { get; init; } = [];

    public IReadOnlyList<string> DisallowedTools { get; init; } = [];

    public IReadOnlyList<string> AddDirs { get; init; } = [];

    /// <summary>Whether the project is trusted for this one run.</summary>
    public bool Trust { get; init; }
}
