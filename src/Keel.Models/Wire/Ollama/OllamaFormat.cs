using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Models.Wire.ChatCompletions;
using Keel.Platform.Documents;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Ollama;

/// <summary>Ollama's own API. Its OpenAI-style one cannot set the context size, and the default is too small for an agent.</summary>
internal sealed class OllamaFormat(ModelRoute route) : WireFormat(route)
{
    public override bool StreamsLines => true;

    public override StreamDecoder CreateDecoder() => new OllamaDecoder();

    public override void WriteRequest(Utf8JsonWriter json, List<ChatMessage> messages, ChatOptions options)
    {
        using var request = json.Object();
        json.WriteString("model", Route.Model);
        json.WriteBoolean("stream", true);

        // An overflow is to be an error, and not the silent loss of the instructions.
        json.WriteBoolean("truncate", false);
        json.WriteBoolean("shift", false);
        using (json.Object("options"))
        {
            json.Optional("num_ctx", Tuning.Context);
            json.Optional("num_predict", Route.MaxOutputTokens);
        }

        WriteThinking(json);
        ChatFormat.WriteTools(json, ToolsOf(options));
        using var list = json.Array("messages");
        if (options.Instructions is { Length: > 0 } instructions)
        {
            json.Strings(null, ("role", "system"), ("content", instructions));
        }

        Dictionary<string, string> names = [];
        foreach (var message in messages)
        {
            if (message.Role == ChatRole.Tool)
            {
                message
                    .Contents.OfType<FunctionResultContent>()
                    .ToList()
                    .ForEach(result => WriteResult(json, result, names[result.CallId]));
                continue;
            }

            names = message.Contents.OfType<FunctionCallContent>().ToDictionary(call => call.CallId, call => call.Name);
            WriteMessage(json, message);
        }
    }

    private void WriteThinking(Utf8JsonWriter json)
    {
        if (Tuning is { Effort: not (null or "none"), ThinkingType: not "disabled" })
        {
            json.WriteString(
                "think",
                Tuning.Effort switch
                {
                    "minimal" => "low",
                    "xhigh" or "max" => "high",
                    var level => level,
                }
            );
        }
        else if ((Tuning.Effort ?? Tuning.ThinkingType) is { } wanted)
        {
            json.WriteBoolean("think", wanted is "enabled" or "adaptive");
        }
    }

    private static void WriteMessage(Utf8JsonWriter json, ChatMessage message)
    {
        using var item = json.Object();
        json.WriteString("role", message.Role.Value);
        json.WriteString("content", TextOf(message));
        json.Optional(
            "thinking",
            string.Concat(message.Contents.OfType<TextReasoningContent>().Select(block => block.Text))
                is { Length: > 0 } thinking
                ? thinking
                : null
        );
        if (message.Contents.OfType<FunctionCallContent>().ToList() is { Count: > 0 } calls)
        {
            json.Objects("tool_calls", calls, call =>
            {
                json.WriteString("id", call.CallId);
                using var function = json.Object("function");
                json.WriteString("name", call.Name);
                json.WriteArguments("arguments", call);
            });
        }
    }

    private static void WriteResult(Utf8JsonWriter json, FunctionResultContent result, string tool)
    {
        var reply = ToolReply.Of(result);
        using var item = json.Object();
        json.WriteString("role", "tool");
        json.WriteString("tool_name", tool);
        json.WriteString("tool_call_id", result.CallId);
        json.WriteString("content", reply.Text);
        if (reply.Image is { } image)
        {
            json.StringArray("images", [image.Base64Data.ToString()]);
        }
    }
}
