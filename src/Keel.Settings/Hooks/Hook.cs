using System.Text.RegularExpressions;
using Keel.Platform.Documents;
using Keel.Settings.Sections;

namespace Keel.Settings.Hooks;

/// <summary>The moments at which a hook can run. The names are Claude Code's, and are keys in settings.</summary>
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
/// <param name="Matcher">Selects the occurrences that the hook runs for, such as by tool. Null selects all.</param>
/// <param name="TimeLimit">How long the hook may take.</param>
public sealed record Hook(HookEvent Event, Regex? Matcher, string Text, TimeSpan TimeLimit, Origin Origin)
{
    /// <summary>Whether the hook asks a model, and runs no command.</summary>
    public bool IsPrompt { get; init; }

    /// <summary>
    /// If this is set, <see cref="Text"/> names a program that is run directly with these arguments, without a shell.
    /// </summary>
    public string[]? Arguments { get; init; }

    public string Shell { get; init; } = "sh";

    /// <summary>A permission rule that a tool call must match for the hook to run.</summary>
    public RuleText? Condition { get; init; }

    /// <summary>Whether the hook runs in the background. Keel does not wait for it, and ignores its result.</summary>
    public bool IsBackground { get; init; }

    /// <summary>Whether a failure of the hook blocks the action that triggered it.</summary>
    public bool BlocksOnFailure { get; init; }
}
