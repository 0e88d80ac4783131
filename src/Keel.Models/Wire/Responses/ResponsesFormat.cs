using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Responses;

/// <summary>OpenAI's Responses API, used without state: nothing is stored there, and reasoning travels encrypted.</summary>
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
        json.Optional("prompt_cache_key", Tuning.Cache == CacheMode.Off ? null : options.ConversationId);
        json.Optional("max_output_tokens", Route.MaxOutputTokens);
        json.Strings("reasoning", ("effort", Tuning.Effort), ("summary", Tuning.ReasoningSummary));
        json.Strings("text", ("verbosity", Tuning.Verbosity));
        json.Optional("instructions", options.Instructions);
        if (ToolsOf(options) is { Count: > 0 } tools)
        {
            json.Objects("tools", tools, tool =>
            {
                json.WriteString("type", "function");
                json.WriteString("name", tool.Name);
                json.WriteString("description", tool.Description);
                json.Element("parameters", tool.JsonSchema);

                // Strict is the default here, and would make every optional argument required.
                json.WriteBoolean("strict", false);
            });
        }

        using var input = json.Array("input");
        foreach (var message in messages)
        {
            WriteItems(json, message);
        }
    }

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
                case TextReasoningContent { ProtectedData: ['{', ..] item }:
                    JsonElement.Parse(item).WriteTo(json);
                    break;
                case TextContent text:
                    json.Strings(
                        null,
                        ("type", "message"),
                        ("role", message.Role.Value),
                        ("phase", phase),
                        ("content", text.Text)
                    );
                    phase = null;
                    break;
                case FunctionCallContent call:
                    json.Strings(
                        null,
                        ("type", "function_call"),
                        ("call_id", call.CallId),
                        ("name", call.Name),
                        ("arguments", call.ArgumentsText())
                    );
                    break;
                case FunctionResultContent result:
                    WriteResult(json, result.CallId, ToolReply.Of(result));
                    break;
            }
        }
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
        json.Strings(null, ("type", "input_text"), ("text", reply.Text));
        json.Strings(null, ("type", "input_image"), ("image_url", reply.Image.Uri));
    }
}
