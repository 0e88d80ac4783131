using System.Text;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Tools.Reading;
using ModelContextProtocol.Protocol;

namespace Keel.Tools.Mcp;

/// <summary>Turns the blocks of a server's answer into one reply, which holds a text and at most one image.</summary>
internal static class McpContent
{
    /// <summary>A server may send text of any length, so its reply has the same limit as the Read tool's.</summary>
    private const int MaxReplyLength = 60_000;

    /// <param name="textIfEmpty">The text of the reply if there are no blocks.</param>
    public static ToolReply ToReply(IEnumerable<ContentBlock> blocks, string textIfEmpty = "")
    {
        var parts = blocks.Select(ConvertBlock).ToList();
        var whole = parts.Count == 0 ? textIfEmpty : string.Join('\n', parts.Select(part => part.Text));
        var text = SafeText.Clip(whole, MaxReplyLength);
        if (whole.Length > MaxReplyLength)
        {
            text += $"\n[Cut at {MaxReplyLength} of {whole.Length} characters.]";
        }

        var images = parts.Select(part => part.Image).Where(image => image is not null).ToList();
        if (images.Count > 1)
        {
            text += "\n[Only the first image is shown.]";
        }

        return new ToolReply(text, Image: images.FirstOrDefault());
    }

    private static ToolReply ConvertBlock(ContentBlock block) =>
        block switch
        {
            TextContentBlock text => new ToolReply(text.Text),
            ImageContentBlock image => ConvertImage(image.DecodedData),
            EmbeddedResourceBlock { Resource: TextResourceContents text } => new ToolReply(text.Text),
            EmbeddedResourceBlock { Resource: BlobResourceContents blob } => ConvertBlob(blob),
            ResourceLinkBlock link => new ToolReply($"Resource: {link.Uri}"),
            _ => new ToolReply($"[Content of the type {block.Type} is left out.]"),
        };

    private static ToolReply ConvertBlob(BlobResourceContents blob)
    {
        var isText = blob.MimeType?.StartsWith("text/") == true;
        return isText ? new ToolReply(Encoding.UTF8.GetString(blob.DecodedData.Span)) : ConvertImage(blob.DecodedData);
    }

    private static ToolReply ConvertImage(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            return Images.TryRead(bytes.Span, bytes.Length, "from the server")
                ?? new ToolReply($"[{ByteSize.Format(bytes.Length)} of binary data are left out.]");
        }
        catch (ToolException error)
        {
            return new ToolReply($"[The image {error.Message}]");
        }
    }
}
