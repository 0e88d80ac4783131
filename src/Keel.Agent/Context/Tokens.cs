using System.Text;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Context;

/// <summary>Estimates the size in tokens of content that the provider has not counted yet.</summary>
public static class Tokens
{
    /// <summary>Tokenizers differ, but about four bytes make a token in all of them.</summary>
    public const int BytesPerToken = 4;

    // An image's real token count depends on its size and the provider. This is roughly the count for a large image.
    private const int TokensPerImage = 1600;

    // Stands for the role and the delimiters that a provider puts around each part of a message.
    private const int OverheadPerContent = 4;

    public static long Estimate(string text) => Encoding.UTF8.GetByteCount(text) / BytesPerToken;

    public static long Estimate(IEnumerable<Tool> tools) =>
        tools.Sum(tool => Estimate(tool.Description) + Estimate(tool.JsonSchema.GetRawText()));

    public static long Estimate(ChatMessage message) =>
        message.Contents.Sum(content => OverheadPerContent + EstimateContent(content));

    private static long EstimateContent(AIContent content) =>
        content switch
        {
            TextContent text => Estimate(text.Text),
            TextReasoningContent reasoning => Estimate(reasoning.Text),
            FunctionCallContent call => Estimate(call.ArgumentsText()),
            FunctionResultContent { Result: ToolReply reply } => EstimateResult(reply),
            _ => 0,
        };

    private static long EstimateResult(ToolReply reply)
    {
        var imageTokens = reply.Image is null ? 0 : TokensPerImage;
        return Estimate(reply.Text) + imageTokens;
    }
}
