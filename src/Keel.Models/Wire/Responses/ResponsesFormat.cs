using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Responses;

/// <summary>
/// Writes requests for OpenAI's Responses API. Keel uses it without state: the server stores nothing, so reasoning
/// comes back encrypted and is sent again with each request.
/// </summary>
internal sealed class ResponsesFormat(ModelRoute route) : WireFormat(route)
{
    public override StreamDecoder CreateDecoder() => new ResponsesDecoder();

    public override void WriteRequest(Utf8JsonWriter json, List<ChatMessage> messages, ChatOptions options)
    {
        using var request = json.Object();
        json.WriteString("model", Route.Model);
        json.WriteBoolean("stream", true);
        json.WriteBoolean("store", false);
        json.StringArray("include", ["reasoning.encrypted_content"]);
        if (Tuning.Cache != CacheMode.Off)
        {
            json.Optional("prompt_cache_key", options.ConversationId);
        }

        json.Optional("max_output_tokens", Route.MaxOutputTokens);
        json.OptionalObject("reasoning", ("effort", Tuning.Effort), ("summary", Tuning.ReasoningSummary));
        json.OptionalObject("text", ("verbosity", Tuning.Verbosity));
        json.Optional("instructions", options.Instructions);
        WriteTools(json, ToolsOf(options));

        using var input = json.Array("input");
        foreach (var message in messages)
        {
            WriteItems(json, message);
        }
    }

    private static void WriteTools(Utf8JsonWriter json, List<AIFunctionDeclaration> tools)
    {
        if (tools.Count == 0)
        {
            return;
        }

        using var list = json.Array("tools");
        foreach (var tool in tools)
        {
            using var item = json.Object();
            json.WriteString("type", "function");
            json.WriteString("name", tool.Name);
            json.WriteString("description", tool.Description);
            json.Element("parameters", tool.JsonSchema);

            // Strict mode is this API's default, and would make every optional argument required.
            json.WriteBoolean("strict", false);
        }
    }

    /// <summary>
    /// Writes the contents of a message as input items. The phase of a text (commentary or final answer) is stored as a
    /// separate content just before that text, and is written as a member of the text's item.
    /// </summary>
    private static void WriteItems(Utf8JsonWriter json, ChatMessage message)
    {
        string? phase = null;
        foreach (var content in message.Contents)
        {
            switch (content)
            {
                case TextReasoningContent { ProtectedData: { } data }
                    when data.StartsWith(ResponsesDecoder.PhasePrefix):
                    phase = data[ResponsesDecoder.PhasePrefix.Length..];
                    break;
                case TextReasoningContent { ProtectedData: { } reasoningItem } when reasoningItem.StartsWith('{'):
                    JsonElement.Parse(reasoningItem).WriteTo(json);
                    break;
                case TextContent text:
                    WriteMessage(json, message.Role, phase, text.Text);
                    phase = null;
                    break;
                case FunctionCallContent call:
                    WriteCall(json, call);
                    break;
                case FunctionResultContent result:
                    WriteResult(json, result.CallId, ToolReply.Of(result));
                    break;
            }
        }
    }

    private static void WriteMessage(Utf8JsonWriter json, ChatRole role, string? phase, string text)
    {
        using var item = json.Object();
        json.WriteString("type", "message");
        json.WriteString("role", role.Value);
        json.Optional("phase", phase);
        json.WriteString("content", text);
    }

    private static void WriteCall(Utf8JsonWriter json, FunctionCallContent call)
    {
        using var item = json.Object();
        json.WriteString("type", "function_call");
        json.WriteString("call_id", call.CallId);
        json.WriteString("name", call.Name);
        json.WriteString("arguments", call.ArgumentsText());
    }

    private static void WriteResult(Utf8JsonWriter json, string callId, ToolReply reply)
    {
        using var item = json.Object();
        json.WriteString("type", "function_call_output");
        json.WriteString("call_id", callId);
        if (reply.Image is null)
        {
            json.WriteString("output", reply.Text);
            return;
        }

        using var output = json.Array("output");
        json.OptionalObject(name: null, ("type", "input_text"), ("text", reply.Text));
        json.OptionalObject(name: null, ("type", "input_image"), ("image_url", reply.Image.Uri));
    }
}
