using Keel.Models.Conversation;
using Keel.Permissions;

namespace Keel.Agent.Tools;

/// <summary>What one call would do, and the function that does it.</summary>
/// <param name="Subject">The path, pattern or command, for display.</param>
/// <param name="Effect">
/// What the permission checks examine. <paramref name="Run"/> must do no more than this says.
/// </param>
public sealed record ToolPlan(string Subject, Effect Effect, Func<CancellationToken, Task<ToolReply>> Run)
{
    /// <summary>Makes what the user sees when asked for approval. It may read files, but changes nothing.</summary>
    public Func<CancellationToken, Preview>? Preview { get; init; }

    /// <summary>Whether the call may run in parallel with others. If this is null, only a read-only call may.</summary>
    public bool? RunsInParallel { get; init; }

    /// <summary>Returns what the call has printed so far. It may be called from any thread.</summary>
    public Func<string>? Progress { get; init; }

    /// <summary>The plan of a call that does its work without waiting for anything.</summary>
    public static ToolPlan Synchronous(string subject, Effect effect, Func<CancellationToken, ToolReply> run) =>
        new(subject, effect, cancel => Task.FromResult(run(cancel)));
}
