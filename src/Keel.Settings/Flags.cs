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

    public IReadOnlyList<string> AllowedTools { get; init; } = [];

    public IReadOnlyList<string> DisallowedTools { get; init; } = [];

    public IReadOnlyList<string> AddDirs { get; init; } = [];

    public bool Trust { get; init; }
}
