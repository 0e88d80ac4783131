using Keel.Agent;
using Keel.Settings;
using Microsoft.Extensions.AI;

namespace Keel.Remote.Live;

/// <summary>A turn has begun. This is always its first event.</summary>
/// <param name="Prompt">What the user asked for, with secrets replaced.</param>
/// <param name="LastLogRecord">The number of the last record in the session's log before this turn.</param>
internal sealed record TurnBegan(string Prompt, long LastLogRecord) : AgentEvent;

/// <summary>A request no longer waits for an answer.</summary>
/// <param name="Outcome"><c>allowed</c>, <c>denied</c>, <c>answered</c>, <c>expired</c> or <c>cancelled</c>.</param>
internal sealed record RequestResolved(PendingRequest Asked, string Outcome) : AgentEvent;

/// <summary>A running command has printed more.</summary>
/// <param name="Output">The last part of the command's output so far, with secrets redacted.</param>
internal sealed record CommandPrinted(FunctionCallContent Call, string Subject, string Output) : AgentEvent;

/// <summary>The session's permission mode has changed.</summary>
internal sealed record ModeChanged(PermissionMode Mode) : AgentEvent;

/// <summary>A new scan has checked whether the agent fixed a finding.</summary>
/// <param name="Objection">Why the finding is not fixed. Null if it is.</param>
internal sealed record FixChecked(string FindingId, string? Objection) : AgentEvent;
