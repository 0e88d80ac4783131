namespace Keel.Remote.Acp.Messages;

/// <summary>
/// The result of <c>session/new</c>, <c>session/load</c> and <c>session/resume</c>. The modes appear both in
/// <c>ConfigOptions</c> and in <c>Modes</c>, because an editor may support only one of the two.
/// </summary>
internal sealed record OpenSessionResult(
    string SessionId,
    IReadOnlyList<ConfigOption> ConfigOptions,
    SessionModes Modes
);

/// <summary>The session's permission mode, and the modes that it can switch to.</summary>
internal sealed record SessionModes(string CurrentModeId, IReadOnlyList<SessionMode> AvailableModes);

/// <summary>One permission mode.</summary>
internal sealed record SessionMode(string Id, string Name, string Description);

/// <summary>A setting that the editor shows as a list to choose from.</summary>
internal sealed record ConfigOption
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    /// <summary>
    /// Tells the editor what the setting is for. Keel uses the protocol's category names as its option ids.
    /// </summary>
    public string Category => Id;

    public string Type { get; } = "select";

    public required string CurrentValue { get; init; }

    public required IReadOnlyList<ConfigChoice> Options { get; init; }
}

/// <summary>One value that a <see cref="ConfigOption"/> can have.</summary>
internal sealed record ConfigChoice(string Value, string Name, string? Description = null);

/// <summary>The result of <c>session/set_config_option</c>.</summary>
internal sealed record SetConfigOptionResult(IReadOnlyList<ConfigOption> ConfigOptions);

/// <summary>The result of <c>session/list</c>.</summary>
/// <param name="NextCursor">The cursor for the next page. It is absent on the last page.</param>
internal sealed record ListSessionsResult(IReadOnlyList<SessionInfo> Sessions, string? NextCursor);

/// <summary>One stored session.</summary>
internal sealed record SessionInfo(string SessionId, string Cwd, string Title, DateTimeOffset UpdatedAt);

/// <summary>The result of <c>session/prompt</c>, which is sent when the turn ends.</summary>
/// <param name="StopReason"><c>end_turn</c>, <c>cancelled</c> or <c>max_turn_requests</c>.</param>
internal sealed record PromptResult(string StopReason);
