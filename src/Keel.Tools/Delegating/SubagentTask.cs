using Keel.Settings.Definitions;

namespace Keel.Tools.Delegating;

/// <summary>A task that is given to a subagent, and how it is to be run.</summary>
/// <param name="Title">A few words that name the task for the user.</param>
/// <param name="CallId">The id of the Agent call, under which the subagent's events are shown.</param>
/// <param name="IsIsolated">Whether the subagent works in a git worktree of its own.</param>
/// <param name="Model">The model that was asked for, if any was.</param>
internal sealed record SubagentTask(
    AgentDefinition Kind,
    string Title,
    string Prompt,
    string CallId,
    bool IsIsolated,
    bool IsBackground,
    string? Model
);
