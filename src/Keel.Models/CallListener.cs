using Microsoft.Extensions.AI;

namespace Keel.Models;

/// <summary>Lets the caller follow a call to a model while it runs.</summary>
/// <param name="Purpose">What the call is for. It labels the call's attempts in the trace.</param>
public sealed record CallListener(string Purpose)
{
    /// <summary>Is called with each piece of a reply as it streams.</summary>
    public Func<AIContent, ValueTask> OnContent { get; init; } = _ => ValueTask.CompletedTask;

    /// <summary>Is called with each failure that another attempt will follow, and the wait before that.</summary>
    public Func<string, TimeSpan, ValueTask> OnSetback { get; init; } = (_, _) => ValueTask.CompletedTask;
}
