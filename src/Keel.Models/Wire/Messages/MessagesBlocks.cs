using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;

namespace Keel.Models.Wire.Messages;

/// <summary>Writes a tool's result as a content block of the Messages API.</summary>
internal static class MessagesBlocks
{
    /// <summary>Writes the members of a <c>tool_result</c> block into the open object.</summary>
    public static void WriteToolResult(Utf8JsonWriter json, string callId, ToolReply reply)
    {
        json.WriteString("type", "tool_result");
        json.WriteString("tool_use_id", callId);
        json.WriteBoolean("is_error", reply.IsError);
        if (reply.Image is not { } image)
        {
            json.WriteString("content", reply.Text);
            return;
        }

        using var content = json.Array("content");
        json.OptionalObject(name: null, ("type", "text"), ("text", reply.Text));
        using var block = json.Object();
        json.WriteString("type", "image");
        using var source = json.Object("source");
        json.WriteString("type", "base64");
        json.WriteString("media_type", image.MediaType);
        json.WriteBase64String("data", image.Data.Span);
    }
}
