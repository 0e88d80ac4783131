using Microsoft.Extensions.AI;

namespace Keel.Models.Conversation;

/// <summary>
/// Notices that a server has silently shortened a prompt. Ollama can drop the start of a prompt that is too long, and
/// then counts only what is left, so its count of tokens is far too low for the text that was sent.
/// </summary>
internal static class PromptTruncation
{
    /// <summary>
    /// A prompt with fewer characters than this fits even a small context window, so it is not suspected.
    /// </summary>
    private const int MinSuspectLength = 8000;

    private const int UsualCharactersPerToken = 4;

    /// <summary>This is so far above the usual ratio that ordinary text does not reach it.</summary>
    private const int MaxCharactersPerToken = 10;

    /// <summary>Returns a warning for the user, or null if the server's count is plausible.</summary>
    public static string? FindWarning(string model, List<ChatMessage> messages, TokenUsage usage)
    {
        var length = messages.SelectMany(message => message.Contents).Sum(TextLength);
        var isCountTooLow = usage.Input > 0 && usage.Input * MaxCharactersPerToken < length;
        if (length < MinSuspectLength || !isCountTooLow)
        {
            return null;
        }

        var expected = length / UsualCharactersPerToken;
        return $"{model} counted only {usage.Input:N0} tokens of about {expected:N0}, "
            + "so the server may have cut the prompt. Check the model's limit.context.";
    }

    private static int TextLength(AIContent content) =>
        content switch
        {
            TextContent text => text.Text.Length,
            FunctionResultContent { Result: ToolReply reply } => reply.Text.Length,
            _ => 0,
        };
}
