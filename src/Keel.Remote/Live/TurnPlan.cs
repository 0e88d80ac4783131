using Keel.Agent;
using Keel.Agent.Control;

namespace Keel.Remote.Live;

/// <summary>
/// A turn that a remote client asks for. The prompt may be <c>/compact</c>, which is the only built-in slash command
/// that runs as a turn.
/// </summary>
internal sealed record TurnPlan(Prompt Prompt)
{
    private const string CompactCommand = "/compact";

    /// <summary>False where the client sees no events, and so could not answer a request.</summary>
    public bool MayAsk { get; init; } = true;

    /// <inheritdoc cref="TurnRequest.Check"/>
    public Func<CancellationToken, AgentEvent>? Check { get; init; }

    /// <summary>The commands that a prompt may start with, each with a description.</summary>
    public static IEnumerable<(string Name, string Text)> Commands(AgentSession agent) =>
        agent.Extensions.Commands().Prepend((CompactCommand, "Summarise the conversation; say what to keep"));

    /// <summary>A prompt that the user has written, and that may therefore start with a command.</summary>
    public static Prompt TypedPrompt(string text) => new(text) { MayBeCommand = true };

    public static bool IsCompaction(Prompt prompt) =>
        prompt.Text == CompactCommand || prompt.Text.StartsWith($"{CompactCommand} ");

    public TurnRequest ToRequest()
    {
        if (!IsCompaction(Prompt))
        {
            return new PromptTurn(Prompt) { Check = Check };
        }

        var guidance = Prompt.Text[CompactCommand.Length..].Trim();
        return new CompactionTurn(Prompt.Text, guidance) { Check = Check };
    }
}
