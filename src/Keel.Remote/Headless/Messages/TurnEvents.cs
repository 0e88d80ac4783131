namespace Keel.Remote.Headless.Messages;

// In all of these events, the agent id is "main" for the main agent. For a subagent, it is the id of the tool call that
// started the subagent.

/// <summary>The agent has gone on to another phase of its turn.</summary>
/// <param name="Type">
/// <c>working</c>, <c>thinking</c>, <c>streaming</c>, <c>executing</c>, <c>waiting</c> or <c>retrying</c>.
/// </param>
internal sealed record ActivityEvent(string AgentId, string Type, string Detail) : HeadlessEvent("activity");

/// <summary>A streamed piece of a reply. It has either text or reasoning.</summary>
internal sealed record AssistantDelta(string AgentId, string? Text = null, string? Reasoning = null)
    : HeadlessEvent("assistant_delta");

/// <summary>A whole reply of the model.</summary>
internal sealed record AssistantMessage(string AgentId, string Text, IReadOnlyList<RequestedCall> ToolCalls)
    : HeadlessEvent("assistant_message");

/// <summary>A tool call in a reply.</summary>
/// <param name="ArgsJson">Its arguments, as the text of a JSON object.</param>
internal sealed record RequestedCall(string Id, string Name, string ArgsJson);

/// <summary>A request to the model has failed, so the client should discard the deltas that it streamed.</summary>
internal sealed record AssistantRollback(string AgentId, string Reason) : HeadlessEvent("assistant_rollback");

/// <summary>A tool call has ended.</summary>
/// <param name="Status"><c>success</c>, <c>error</c> or <c>refused</c>.</param>
internal sealed record ToolResultEvent(string AgentId, string CallId, string Name, string Status, string Output)
    : HeadlessEvent("tool_result");

/// <summary>A subagent has started. In Keel, its agent id and task id are the same.</summary>
internal sealed record AgentStarted(
    string AgentId,
    string TaskId,
    string AgentType,
    string ParentAgentId,
    string? Description
) : HeadlessEvent("agent_started");

/// <summary>A subagent has ended.</summary>
/// <param name="Summary">Its answer, or why there is none.</param>
internal sealed record AgentDone(string AgentId, string TaskId, string AgentType, string ParentAgentId, string Summary)
    : HeadlessEvent("agent_done");

/// <summary>The main agent has changed its list of steps.</summary>
internal sealed record TodosEvent(IReadOnlyList<TodoItem> Todos) : HeadlessEvent("todos");

/// <summary>One step in a <see cref="TodosEvent"/>.</summary>
/// <param name="Id">Its place in the list, counted from 1.</param>
/// <param name="ActiveForm">What to show while it is under way. Keel repeats the content.</param>
internal sealed record TodoItem(string Id, string Content, string Status, string ActiveForm);

/// <summary>Something that the user should know.</summary>
internal sealed record ToastEvent(string Message, string Level) : HeadlessEvent("toast");

/// <summary>A turn has ended, and no other follows.</summary>
/// <param name="LastOutcome"><c>completed</c>, <c>cancelled</c> or <c>error</c>.</param>
internal sealed record IdleEvent(string LastOutcome) : HeadlessEvent("idle");
