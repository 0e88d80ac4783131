namespace Keel.Remote.Headless.Messages;

/// <summary>A session is open: at the start, and again after <c>/new</c> or <c>/resume</c>.</summary>
internal sealed record ReadyEvent(string SessionId, WorktreeInfo? Worktree) : HeadlessEvent("ready");

/// <summary>The worktree that the session works in.</summary>
/// <param name="RepoRoot">The checkout that the worktree was made from.</param>
internal sealed record WorktreeInfo(string Name, string? Branch, string Path, string? RepoRoot);

/// <summary>Answers <c>subscribe</c> with the events that are now wanted.</summary>
internal sealed record SubscribeResponse(IReadOnlyList<string> Events) : HeadlessEvent("subscribe_response");

/// <summary>Answers <c>status</c>. One of the pending members is present while a request waits.</summary>
internal sealed record StatusResponse() : HeadlessEvent("status_response")
{
    public required string SessionId { get; init; }

    /// <summary>Whether a turn is running.</summary>
    public required bool Busy { get; init; }

    /// <summary><c>idle</c>, or the type of the latest <see cref="ActivityEvent"/>.</summary>
    public required string Phase { get; init; }

    public required string PhaseDetail { get; init; }

    public ConfirmRequest? PendingConfirm { get; init; }

    public QuestionRequest? PendingQuestion { get; init; }

    public HandoffRequest? PendingHandoff { get; init; }

    /// <summary>Why the last turn failed. It is empty if it did not.</summary>
    public required string LastError { get; init; }

    /// <summary>The outcome of the latest <see cref="IdleEvent"/>. It is empty before the first turn ends.</summary>
    public required string LastOutcome { get; init; }

    /// <summary>When the session last had an event.</summary>
    public required DateTimeOffset UpdatedAt { get; init; }
}

/// <summary>Answers <c>models</c> and <c>/model</c>.</summary>
/// <param name="Message">Why the model could not be changed. It is empty otherwise.</param>
/// <param name="Status">Text that names the model in use and the available models.</param>
internal sealed record ModelsResponse(bool Ok, string Message, string Status) : HeadlessEvent("models_response");

/// <summary>Answers <c>local_shell</c> once the command has ended.</summary>
/// <param name="Error">The last line of the result, if the command failed or was refused.</param>
internal sealed record LocalShellResult(string Command, string Output, bool Failed, string? Error)
    : HeadlessEvent("local_shell_result");

/// <summary>A command was refused, or a turn has failed.</summary>
internal sealed record ErrorEvent(string Message, string Code) : HeadlessEvent("error");

/// <summary>A slash command has worked, or the conversation has been compacted.</summary>
internal sealed record InfoEvent(string Message) : HeadlessEvent("info");
