using System.Text.Json;

namespace Keel.Agent.Sessions;

/// <summary>One item of a <see cref="Transcript"/>: a message, or a tool call together with its result.</summary>
/// <param name="Kind">
/// One of <c>user</c>, <c>assistant</c>, <c>reasoning</c>, <c>tool</c>, <c>note</c> and <c>compaction</c>.
/// </param>
/// <param name="Text">For a tool, its output, which is null if the call has no result.</param>
/// <param name="Call">For a tool, the stored block with the call's <c>id</c>, <c>name</c> and <c>input</c>.</param>
/// <param name="HasFailed">
/// Whether the call failed. This is also true for a call without a result, as when Keel was killed or the session was
/// forked while the call ran.
/// </param>
public sealed record TranscriptEntry(
    string Kind,
    string? Time,
    string? Text,
    JsonElement Call = default,
    bool HasFailed = false
)
{
    /// <summary>What the user wrote, if the text was expanded from that.</summary>
    public string? Typed { get; init; }

    /// <summary>The call was not permitted, so it never ran.</summary>
    public bool WasRefused { get; init; }
}
