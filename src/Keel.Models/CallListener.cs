using Microsoft.Extensions.AI;

namespace Keel.Models;

/// <param name="Purpose">For the trace.</param>
public sealed record CallListener(string Purpose)
{
    /// <summary>Told of each piece of a reply as it streams.</summary>
    public Func<AIContent, ValueTask> OnContent { get; init; } = _ => default;

    /// <summary>Told of each failure that will be followed by another attempt, and of the wait before that.</summary>
    public Func<string, TimeSpan, ValueTask> OnSetback { get; init; } = (_, _) => default;
}
