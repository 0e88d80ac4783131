using Keel.Models.Conversation;
using Keel.Platform.Text;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Context;

/// <summary>Drops the images of all but the latest messages, and cuts their tool results down.</summary>
/// <param name="Kept">How many of the latest messages stay as they are.</param>
/// <param name="MaxLength">Null leaves texts whole.</param>
internal readonly record struct Trim(int Kept, int? MaxLength)
{
    private const string Mark = "[Left out to save room. Call the tool again if you need it.]";

    public List<ChatMessage> Apply(IReadOnlyList<ChatMessage> history)
    {
        var trim = this;
        return
        [
            .. history.Select(
                (message, index) =>
                    index < history.Count - trim.Kept
                    && message.Contents is [FunctionResultContent { Result: ToolReply reply } result]
                    && trim.Cut(reply) is { } cut
                        ? new ChatMessage(ChatRole.Tool, [new FunctionResultContent(result.CallId, cut)])
                        : message
            ),
        ];
    }

    private ToolReply? Cut(ToolReply reply) =>
        reply switch
        {
            { Image: not null } => new ToolReply($"{reply.Text}\n{Mark}", reply.IsError),
            _ when MaxLength is { } most && reply.Text.Length > most + (2 * Mark.Length) => new ToolReply(
                $"{SafeText.Slice(reply.Text, 0, most / 2)}\n{Mark}\n{SafeText.Slice(reply.Text, reply.Text.Length - (most / 2), most)}",
                reply.IsError
            ),
            _ => null,
        };
}
