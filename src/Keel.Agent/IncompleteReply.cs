using Keel.Models;
using Microsoft.Extensions.AI;

namespace Keel.Agent;

/// <summary>Why a reply without tool calls, which would normally end the turn, does not count as an answer.</summary>
/// <param name="Problem">What the user is told if the turn ends because of it.</param>
/// <param name="Nudge">The note that asks the model to try again. Null if trying again cannot help.</param>
internal sealed record IncompleteReply(string Problem, string? Nudge)
{
    /// <summary>Returns null for a reply that is a proper answer.</summary>
    public static IncompleteReply? Detect(ModelReply reply)
    {
        if (reply.Finish == ChatFinishReason.ContentFilter)
        {
            var refusal = $"{reply.Message.AuthorName} declined to answer. Rephrase the request. {reply.Message.Text}";
            return new IncompleteReply(refusal.TrimEnd(), Nudge: null);
        }

        if (reply.Finish == ChatFinishReason.Length)
        {
            return new IncompleteReply(
                Problem: "The model keeps reaching its output limit. Raise max_output_tokens, or ask for less at once.",
                Nudge: "Your reply was cut off at the output limit. Continue exactly where it stopped."
            );
        }

        if (string.IsNullOrWhiteSpace(reply.Message.Text))
        {
            return new IncompleteReply(
                Problem: "The model keeps giving empty replies.",
                Nudge: "Your reply was empty. Go on with the task, or say what the outcome is."
            );
        }

        return null;
    }
}
