namespace Keel.Remote.Sockets.Messages;

/// <summary>
/// The ids in a client's frame, which the server echoes in its reply. They are read leniently, so that the error for an
/// invalid frame can echo them too.
/// </summary>
internal sealed record FrameIds
{
    /// <summary>Any text that the client chose.</summary>
    public string? Id { get; init; }

    public string? SessionId { get; init; }
}

/// <summary>The member that every frame has. It decides which of the other records the frame is read as.</summary>
internal sealed record FrameHeader
{
    public required string Type { get; init; }
}

/// <summary><c>session.create</c>. It may also hold <see cref="Serving.Messages.RequestedOptions"/>.</summary>
internal sealed record CreateFrame
{
    /// <summary>Starts the first turn at once.</summary>
    public string? InitialPrompt { get; init; }

    /// <summary>One of the served folders, or a folder in one.</summary>
    public string? Dir { get; init; }

    /// <summary><c>shared-dir</c>, which is the default, <c>single-session</c> or <c>worktree</c>.</summary>
    public string? SpawnMode { get; init; }
}

/// <summary>Names the session of <c>session.resume</c>, <c>.message</c>, <c>.cancel</c> or <c>.destroy</c>.</summary>
internal sealed record SessionFrame
{
    public required string SessionId { get; init; }
}

/// <summary>What <c>session.resume</c> adds to a <see cref="SessionFrame"/>.</summary>
internal sealed record ResumeFrame
{
    /// <summary>The <c>id</c> of the last frame that the client received for this session.</summary>
    public string? LastEventId { get; init; }
}

/// <summary>What <c>session.message</c> adds to a <see cref="SessionFrame"/>.</summary>
internal sealed record MessageFrame
{
    public required string Content { get; init; }
}

/// <summary>Names the request that <c>permission.response</c> or <c>question.response</c> answers.</summary>
internal sealed record ResponseFrame
{
    public required string RequestId { get; init; }
}

/// <summary>The yes or no of a <see cref="ResponseFrame"/>. A question may be answered without it.</summary>
internal sealed record DecisionFrame
{
    public bool? Allowed { get; init; }
}
