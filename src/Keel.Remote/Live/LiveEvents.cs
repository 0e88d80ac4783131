using System.Security.Cryptography;
using Keel.Agent;
using Keel.Settings;
using Microsoft.Extensions.AI;

namespace Keel.Remote.Live;

/// <param name="Earlier">The number of the last record before it.</param>
internal sealed record TurnBegan(string Prompt, long Earlier) : AgentEvent;

/// <summary>A request that waits for a client's answer.</summary>
internal sealed record Asked(AgentEvent Request, string? Asker, TimeSpan Patience) : AgentEvent
{
    public string Id { get; } = RandomNumberGenerator.GetHexString(24, lowercase: true);
}

/// <param name="Outcome"><c>allowed</c>, <c>denied</c>, <c>answered</c>, <c>expired</c> or <c>cancelled</c>.</param>
internal sealed record Resolved(Asked Asked, string Outcome) : AgentEvent;

/// <summary>The end of what a running command has printed.</summary>
internal sealed record Printed(FunctionCallContent Call, string Subject, string Output) : AgentEvent;

internal sealed record ModeChanged(PermissionMode Mode) : AgentEvent;

/// <param name="Objection">Null if it is fixed.</param>
internal sealed record FixChecked(string FindingId, string? Objection) : AgentEvent;

/// <summary>A client's answer to any kind of request.</summary>
/// <param name="Text">The answer to a question, or with a refusal what to do instead.</param>
internal sealed record Answer(bool Allows, string? Text = null)
{
    /// <summary>To allow for the rest of the session.</summary>
    public IReadOnlyList<string> Rules { get; init; } = [];

    /// <summary>Other arguments for the call.</summary>
    public string? Input { get; init; }

    /// <summary>To go on in, once a plan is accepted.</summary>
    public PermissionMode? Mode { get; init; }
}
