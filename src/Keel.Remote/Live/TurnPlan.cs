using Keel.Agent;

namespace Keel.Remote.Live;

/// <summary>What a turn is to do.</summary>
/// <param name="Shown">What the user asked for.</param>
internal sealed record TurnPlan(string Shown, Func<AgentLoop, CancellationToken, IAsyncEnumerable<AgentEvent>> Run)
{
    private const string Compact = "/compact";

    /// <summary>False where the client sees no events, and so could not answer.</summary>
    public bool MayAsk { get; init; } = true;

    /// <summary>Judges a turn that has completed, before its end is told.</summary>
    public Func<CancellationToken, AgentEvent>? Check { get; init; }

    /// <summary>What a prompt may start with.</summary>
    public static IEnumerable<(string Name, string Text)> Commands(AgentSession agent) =>
        agent.Extensions.Commands().Prepend((Compact, "Summarise the conversation; say what to keep"));

    public static Prompt Typed(string text) => new(text) { MayBeCommand = true };

    public static bool IsCompaction(Prompt prompt) => prompt.Text == Compact || prompt.Text.StartsWith($"{Compact} ");

    public static TurnPlan Of(Prompt prompt) =>
        IsCompaction(prompt)
            ? new(prompt.Text, (loop, cancel) => loop.CompactAsync(prompt.Text[Compact.Length..].Trim(), cancel))
            : new(prompt.Typed, (loop, cancel) => loop.RunTurnAsync(prompt, null, cancel));
}
