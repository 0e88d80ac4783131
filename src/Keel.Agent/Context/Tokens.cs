using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Context;

/// <summary>Estimates for what no provider has counted yet. Tokenizers differ, and about four bytes make a token in all of them.</summary>
public static class Tokens
{
    public const int BytesEach = 4;

    private const int OfImage = 1600;

    public static long Of(string text) => System.Text.Encoding.UTF8.GetByteCount(text) / BytesEach;

    public static long Of(IEnumerable<Tool> tools) =>
        tools.Sum(tool => Of(tool.Description) + Of(tool.JsonSchema.GetRawText()));

    public static long Of(ChatMessage message) =>
        message.Contents.Sum(content =>
            4
            + content switch
            {
                TextContent text => Of(text.Text),
                TextReasoningContent reasoning => Of(reasoning.Text),
                FunctionCallContent call => Of(call.ArgumentsText()),
                FunctionResultContent { Result: ToolReply reply } => Of(reply.Text)
                    + (reply.Image is null ? 0 : OfImage),
                _ => 0,
            }
        );
}
