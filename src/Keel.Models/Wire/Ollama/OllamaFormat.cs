using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Models.Wire.ChatCompletions;
using Keel.Platform.Documents;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Ollama;

/// <summary>
/// Writes requests for Ollama's own API. Ollama has an OpenAI-style API too, but that cannot set the size of the
/// context, and the default size is too small for an agent.
/// </summary>
internal sealed class OllamaFormat(ModelRoute route) : WireFormat(route)
{
    public override bool StreamsLines => true;

    public override StreamDecoder CreateDecoder() => new OllamaDecoder();

    public override void WriteRequest(Utf8JsonWriter json, List<ChatMessage> messages, ChatOptions options)
    {
        using var request = json.Object();
        json.WriteString("model", Route.Model);
        json.WriteBoolean("stream", true);

        // An overflow should be an error, and not the silent loss of the instructions.
        json.WriteBoolean("truncate", false);
        json.WriteBoolean("shift", false);
        using (json.Object("options"))
        {
            json.Optional("num_ctx", Tuning.Context);
            json.Optional("num_predict", Route.MaxOutputTokens);
        }

        WriteThinking(json);
        ChatFormat.WriteTools(json, ToolsOf(options));
        WriteMessages(json, options.Instructions, messages);
    }

    private static void WriteMessages(Utf8JsonWriter json, string? instructions, List<ChatMessage> messages)
    {
        using var list = json.Array("messages");
        if (!string.IsNullOrEmpty(instructions))
        {
            json.OptionalObject(name: null, ("role", "system"), ("content", instructions));
        }

        Dictionary<string, string> toolNames = [];
        foreach (var message in messages)
        {
            if (message.Role == ChatRole.Tool)
            {
                foreach (var result in ResultsOf(message))
                {
                    WriteResult(json, result, toolNames[result.CallId]);
                }
            }
            else
            {
                toolNames = ToolNamesByCallId(message);
                WriteMessage(json, message);
            }
        }
    }

    private static void WriteMessage(Utf8JsonWriter json, ChatMessage message)
    {
        using var item = json.Object();
        json.WriteString("role", message.Role.Value);
        json.WriteString("content", TextOf(message));
        if (ReasoningOf(message) is { Length: > 0 } reasoning)
        {
            json.WriteString("thinking", reasoning);
        }

        WriteCalls(json, CallsOf(message));
    }

    private static void WriteCalls(Utf8JsonWriter json, List<FunctionCallContent> calls)
    {
        if (calls.Count == 0)
        {
            return;
        }

        using var list = json.Array("tool_calls");
        foreach (var call in calls)
        {
            using var item = json.Object();
            json.WriteString("id", call.CallId);
            using var function = json.Object("function");
            json.WriteString("name", call.Name);
            json.WriteArguments("arguments", call);
        }
    }

    private static void WriteResult(Utf8JsonWriter json, FunctionResultContent result, string toolName)
    {
        var reply = ToolReply.Of(result);
        using var item = json.Object();
        json.WriteString("role", "tool");
        json.WriteString("tool_name", toolName);
        json.WriteString("tool_call_id", result.CallId);
        json.WriteString("content", reply.Text);
        if (reply.Image is { } image)
        {
            json.StringArray("images", [image.Base64Data.ToString()]);
        }
    }

    private static string ToThinkingLevel(string effort) =>
        effort switch
        {
            "minimal" => "low",
            "xhigh" or "max" => "high",
            _ => effort,
        };

    /// <summary>
    /// The member <c>think</c> is a boolean or an effort level. Without it, the model's default applies.
    /// </summary>
    private void WriteThinking(Utf8JsonWriter json)
    {
        if (Tuning.Effort == "none" || Tuning.ThinkingType == "disabled")
        {
            json.WriteBoolean("think", false);
        }
        else if (Tuning.Effort is { } effort)
        {
            json.WriteString("think", ToThinkingLevel(effort));
        }
        else if (Tuning.ThinkingType is not null)
        {
            json.WriteBoolean("think", true);
        }
    }
}
