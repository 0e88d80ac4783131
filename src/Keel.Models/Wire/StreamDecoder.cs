using System.Text.Json;
using Keel.Models.Conversation;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire;

/// <summary>
/// Turns one reply's events into content. Text and reasoning come as deltas; a call comes only once it is whole.
/// Whatever a provider wants back unchanged is the protected data of a reasoning content, which also closes that block.
/// </summary>
internal abstract class StreamDecoder
{
    /// <summary>The protocol's end marker has arrived.</summary>
    public bool HasEnded { get; set; }

    /// <summary>Whether the stream may stop here. Not every protocol has an end marker that all servers send.</summary>
    public virtual bool IsWhole => HasEnded && Finish is not null;

    public ChatFinishReason? Finish { get; protected set; }

    public TokenUsage Usage { get; protected set; }

    public abstract IEnumerable<AIContent> Read(JsonElement item);

    /// <summary>What could only be completed at the end of the stream.</summary>
    public virtual IEnumerable<AIContent> Flush() => [];

    protected static TextReasoningContent Opaque(string data) => new("") { ProtectedData = data };
}
