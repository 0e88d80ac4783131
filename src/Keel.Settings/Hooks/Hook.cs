using System.Text.RegularExpressions;
using Keel.Platform.Documents;
using Keel.Settings.Sections;

namespace Keel.Settings.Hooks;

public enum HookEvent
{
    PreToolUse,
    PermissionRequest,
    PostToolUse,
    PostToolUseFailure,
    UserPromptSubmit,
    Stop,
    SubagentStart,
    SubagentStop,
    Notification,
    SessionStart,
    SessionEnd,
    PreCompact,
}

/// <summary>One handler of one event.</summary>
/// <param name="Text">The command, or for <see cref="IsPrompt"/> the question for the model.</param>
/// <param name="Matcher">Null matches all.</param>
public sealed record Hook(HookEvent Event, Regex? Matcher, string Text, TimeSpan Limit, Origin Origin)
{
    public bool IsPrompt { get; init; }

    /// <summary>If there are any, even none, <see cref="Text"/> is a program and no shell runs.</summary>
    public string[]? Arguments { get; init; }

    public string Shell { get; init; } = "sh";

    /// <summary>A rule that the tool call must fall under.</summary>
    public RuleText? Condition { get; init; }

    /// <summary>Nothing waits for it, and what it says has no effect.</summary>
    public bool IsBackground { get; init; }

    public bool BlocksOnFailure { get; init; }
}
