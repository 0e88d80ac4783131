using Keel.Agent;
using Keel.Settings;
using Microsoft.Extensions.AI;

namespace Keel.Remote.Live;

/// <param name="Earlier">The number of the last record before it.</param>
internal sealed record TurnBegan(string Prompt, long Earlier) : AgentEvent;

/// <param name="Outcome"><c>allowed</c>, <c>denied</c>, <c>answered</c>, <c>expired</c> or <c>cancelled</c>.</param>
internal sealed record Resolved(Asked Asked, string Outcome) : AgentEvent;

/// <summary>The end of what a running command has printed.</summary>
internal sealed record Printed(FunctionCallContent Call, string Subject, string Output) : AgentEvent;

internal sealed record ModeChanged(PermissionMode Mode) : AgentEvent;

/// <param name="Objection">Null if it is fixed.</param>
internal sealed record FixChecked(string FindingId, string? Objection) : AgentEvent;
