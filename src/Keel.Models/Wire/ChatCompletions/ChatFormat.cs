using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.ChatCompletions;

/// <summary>
/// Writes requests for OpenAI's Chat Completions API, which local servers and most gateways speak too. They differ in
/// what they refuse, so an optional member is sent only if it is configured.
/// </summary>
internal sealed class ChatFormat(ModelRoute route) : WireFormat(route)
{
    public static void WriteTools(Utf8JsonWriter json, List<AIFunctionDeclaration> tools)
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
            using var function = json.Object("function");
            json.WriteString("name", tool.Name);
            json.WriteString("description", tool.Description);
            json.Element("parameters", tool.JsonSchema);
        }
    }

    public override StreamDecoder CreateDecoder() => new ChatDecoder();

    public override void WriteRequest(Utf8JsonWriter json, List<ChatMessage> messages, ChatOptions options)
    {
        using var request = json.Object();
        json.WriteString("model", Route.Model);
        json.WriteBoolean("stream", true);
        using (json.Object("stream_options"))
        {
            json.WriteBoolean("include_usage", true);
        }

        json.Optional(Route.Quirks.MaxTokensField, Route.MaxOutputTokens);
        var thinkingType = ChooseThinkingType();
        json.OptionalObject("thinking", ("type", thinkingType));
        if (thinkingType != "disabled")
        {
            json.Optional("reasoning_effort", Tuning.Effort);
        }

        json.Optional("verbosity", Tuning.Verbosity);
        WriteTools(json, ToolsOf(options));
        WriteMessages(json, options.Instructions, messages);
    }

    private static void WriteCalls(Utf8JsonWriter json, ChatMessage message)
    {
        var calls = CallsOf(message);
        if (calls.Count == 0)
        {
            return;
        }

        using var list = json.Array("tool_calls");
        foreach (var call in calls)
        {
            using var item = json.Object();
            json.WriteString("id", call.CallId);
            json.WriteString("type", "function");
            json.OptionalObject("function", ("name", call.Name), ("arguments", call.ArgumentsText()));

            // The extra content of a call is stored just before it, as a JSON object.
            var previous = message.Contents.ElementAtOrDefault(message.Contents.IndexOf(call) - 1);
            if (previous is TextReasoningContent { ProtectedData: { } data } && data.StartsWith('{'))
            {
                json.Element("extra_content", JsonElement.Parse(data));
            }
        }
    }

    /// <summary>
    /// A tool message can contain only text, so the images from tool results follow in a user message.
    /// </summary>
    private static void WriteImages(Utf8JsonWriter json, List<DataContent> images)
    {
        using var message = json.Object();
        json.WriteString("role", "user");
        using var content = json.Array("content");
        json.OptionalObject(name: null, ("type", "text"), ("text", "Images from the tool results above, in order:"));
        foreach (var image in images)
        {
            using var part = json.Object();
            json.WriteString("type", "image_url");
            json.OptionalObject("image_url", ("url", image.Uri));
        }
    }

    /// <summary>Returns null if the server has no switch for thinking, or the user has not set it.</summary>
    private string? ChooseThinkingType()
    {
        if (!Route.Quirks.HasThinkingSwitch)
        {
            return null;
        }

        if (Tuning.Effort == "none" || Tuning.ThinkingType == "disabled")
        {
            return "disabled";
        }

        return Tuning.ThinkingType is null ? null : "enabled";
    }

    private void WriteMessages(Utf8JsonWriter json, string? instructions, List<ChatMessage> messages)
    {
        using var list = json.Array("messages");
        if (!string.IsNullOrEmpty(instructions))
        {
            WriteTextMessage(json, "system", instructions, isCachePoint: true);
        }

        foreach (var message in messages)
        {
            var isLast = message == messages[^1];
            if (message.Role == ChatRole.Assistant)
            {
                WriteAssistantMessage(json, message);
            }
            else if (message.Role == ChatRole.Tool)
            {
                WriteResults(json, ResultsOf(message), endsAtCachePoint: isLast);
            }
            else
            {
                WriteTextMessage(json, "user", TextOf(message), isCachePoint: isLast);
            }
        }
    }

    /// <param name="isCachePoint">
    /// Whether the request is to be cached up to here. OpenAI caches without a marker. Gateways to Claude need one,
    /// which <c>prompt_cache.mode: explicit</c> turns on.
    /// </param>
    private void WriteTextMessage(
        Utf8JsonWriter json,
        string role,
        string text,
        bool isCachePoint,
        string? callId = null
    )
    {
        using var message = json.Object();
        json.WriteString("role", role);
        json.Optional("tool_call_id", callId);
        var needsCacheMarker = isCachePoint && Tuning.Cache == CacheMode.Explicit;
        if (!needsCacheMarker)
        {
            json.WriteString("content", text);
            return;
        }

        using var content = json.Array("content");
        using var part = json.Object();
        json.WriteString("type", "text");
        json.WriteString("text", text);
        json.OptionalObject("cache_control", ("type", "ephemeral"), ("ttl", Tuning.CacheTtl));
    }

    private void WriteAssistantMessage(Utf8JsonWriter json, ChatMessage message)
    {
        using var item = json.Object();
        json.WriteString("role", "assistant");
        var text = TextOf(message);
        json.WriteString("content", text is "" ? null : text);
        WriteReasoning(json, message);
        WriteCalls(json, message);
    }

    /// <summary>
    /// Sends reasoning back in the fields in which it arrived. A server that requires reasoning on every message gets
    /// filler text for a message that has none.
    /// </summary>
    private void WriteReasoning(Utf8JsonWriter json, ChatMessage message)
    {
        var blocks = message.Contents.OfType<TextReasoningContent>().ToList();
        var filler = Route.Quirks.ReasoningFiller;
        if (filler is not null || blocks.Exists(block => block.ProtectedData == ChatDecoder.EchoedField))
        {
            var reasoning = ReasoningOf(message);
            var substitute = filler ?? "";
            json.WriteString(ChatDecoder.EchoedField, reasoning is "" ? substitute : reasoning);
        }

        // The details are stored as a JSON list.
        var details = blocks.Find(block => block.ProtectedData?.StartsWith('[') == true)?.ProtectedData;
        if (details is not null)
        {
            json.Element(ChatDecoder.DetailsField, JsonElement.Parse(details));
        }
    }

    private void WriteResults(Utf8JsonWriter json, List<FunctionResultContent> results, bool endsAtCachePoint)
    {
        foreach (var result in results)
        {
            var isCachePoint = endsAtCachePoint && result == results[^1];
            WriteTextMessage(json, "tool", ToolReply.Of(result).Text, isCachePoint, result.CallId);
        }

        var images = ImagesOf(results);
        if (images.Count > 0)
        {
            WriteImages(json, images);
        }
    }
}
