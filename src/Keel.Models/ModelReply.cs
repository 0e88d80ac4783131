using Keel.Models.Conversation;
using Microsoft.Extensions.AI;

namespace Keel.Models;

/// <summary>A model's whole reply to one request.</summary>
/// <param name="Message">The reply. Its author is the <c>provider/model</c> that answered.</param>
/// <param name="Cost">What the request cost in US dollars, or null if the price is unknown.</param>
public sealed record ModelReply(ChatMessage Message, ChatFinishReason Finish, TokenUsage Usage, decimal? Cost)
{
    /// <summary>Warnings about the request or the reply, to be shown to the user.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IEnumerable<FunctionCallContent> Calls => Message.Contents.OfType<FunctionCallContent>();
}
