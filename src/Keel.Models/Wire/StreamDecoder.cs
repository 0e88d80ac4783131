using System.Text.Json;
using Keel.Models.Conversation;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire;

/// <summary>
/// Turns the events of one reply into content. Text and reasoning come as deltas, and a tool call comes only once it is
/// complete. Data that later requests must send back unchanged, such as a signature, is kept in the
/// <c>ProtectedData</c> of an empty <see cref="TextReasoningContent"/>. That object also marks the end of the block of
/// reasoning before it.
/// </summary>
internal abstract class StreamDecoder
{
    /// <summary>Whether the protocol's end marker has arrived.</summary>
    public bool HasEnded { get; set; }

    /// <summary>
    /// Whether the reply counts as complete if the stream ends now. Not every protocol has an end marker that all
    /// servers send.
    /// </summary>
    public virtual bool IsComplete => HasEnded && Finish is not null;

    public ChatFinishReason? Finish { get; protected set; }

    public TokenUsage Usage { get; protected set; }

    /// <summary>Takes in one event, and returns the content that it completes.</summary>
    public abstract IEnumerable<AIContent> Read(JsonElement item);

    /// <summary>Returns the content that could only be completed at the end of the stream.</summary>
    public virtual IEnumerable<AIContent> Flush() => [];

    /// <summary>Wraps data that the user is not shown, and that later requests send back to the provider.</summary>
    protected static TextReasoningContent Opaque(string data) => new("") { ProtectedData = data };
}
