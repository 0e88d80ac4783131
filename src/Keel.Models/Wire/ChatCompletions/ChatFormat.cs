using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.ChatCompletions;

/// <summary>OpenAI's Chat Completions API, which local servers and most gateways also speak. Only what is configured is sent, since they differ in what they refuse.</summary>
internal sealed class ChatFormat(ModelRoute route) : WireFormat(route)
{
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

        var thinking =
            !Route.Quirks.HasThinkingSwitch ? null
            : Tuning.Effort == "none" || Tuning.ThinkingType == "disabled" ? "disabled"
            : Tuning.ThinkingType is null ? null
            : "enabled";
        json.Optional(Route.Quirks.MaxTokensField, Route.MaxOutputTokens);
        json.Strings("thinking", ("type", thinking));
        json.Optional("reasoning_effort", thinking == "disabled" ? null : Tuning.Effort);
        json.Optional("verbosity", Tuning.Verbosity);
        WriteTools(json, ToolsOf(options));
        using var list = json.Array("messages");
        if (options.Instructions is { Length: > 0 } instructions)
        {
            WriteText(json, "system", instructions, mark: true);
        }

        foreach (var message in messages)
        {
            if (message.Role == ChatRole.Assistant)
            {
                WriteAssistant(json, message);
            }
            else if (message.Role == ChatRole.Tool)
            {
                WriteResults(
                    json,
                    [.. message.Contents.OfType<FunctionResultContent>()],
                    mark: message == messages[^1]
                );
            }
            else
            {
                WriteText(json, "user", TextOf(message), mark: message == messages[^1]);
            }
        }
    }

    public static void WriteTools(Utf8JsonWriter json, List<AIFunctionDeclaration> tools)
    {
        if (tools.Count > 0)
        {
            json.Objects("tools", tools, tool =>
            {
                json.WriteString("type", "function");
                using var function = json.Object("function");
                json.WriteString("name", tool.Name);
                json.WriteString("description", tool.Description);
                json.Element("parameters", tool.JsonSchema);
            });
        }
    }

    /// <summary>OpenAI caches without markers. Gateways to Claude need them, which <c>prompt_cache.mode: explicit</c> turns on.</summary>
    private void WriteText(Utf8JsonWriter json, string role, string text, bool mark, string? callId = null)
    {
        using var message = json.Object();
        json.WriteString("role", role);
        json.Optional("tool_call_id", callId);
        if (!mark || Tuning.Cache != CacheMode.Explicit)
        {
            json.WriteString("content", text);
            return;
        }

        using var content = json.Array("content");
        using var part = json.Object();
        json.WriteString("type", "text");
        json.WriteString("text", text);
        json.Strings("cache_control", ("type", "ephemeral"), ("ttl", Tuning.CacheTtl));
    }

    private void WriteAssistant(Utf8JsonWriter json, ChatMessage message)
    {
        using var item = json.Object();
        var calls = message.Contents.OfType<FunctionCallContent>().ToList();
        var reasoning = message.Contents.OfType<TextReasoningContent>().ToList();
        json.WriteString("role", "assistant");
        json.WriteString("content", TextOf(message) is { Length: > 0 } text ? text : null);
        if (
            Route.Quirks.ReasoningFiller is not null
            || reasoning.Exists(block => block.ProtectedData == ChatDecoder.EchoedField)
        )
        {
            json.WriteString(
                ChatDecoder.EchoedField,
                string.Concat(reasoning.Select(block => block.Text)) is { Length: > 0 } thought
                    ? thought
                    : Route.Quirks.ReasoningFiller ?? ""
            );
        }

        if (reasoning.Find(block => block.ProtectedData is ['[', ..]) is { } details)
        {
            json.Element(ChatDecoder.DetailsField, JsonElement.Parse(details.ProtectedData!));
        }

        if (calls.Count > 0)
        {
            json.Objects("tool_calls", calls, call =>
            {
                json.WriteString("id", call.CallId);
                json.WriteString("type", "function");
                json.Strings("function", ("name", call.Name), ("arguments", call.ArgumentsText()));
                if (
                    message.Contents.ElementAtOrDefault(message.Contents.IndexOf(call) - 1) is TextReasoningContent
                    {
                        ProtectedData: ['{', ..] extra
                    }
                )
                {
                    json.Element("extra_content", JsonElement.Parse(extra));
                }
            });
        }
    }

    private void WriteResults(Utf8JsonWriter json, List<FunctionResultContent> results, bool mark)
    {
        foreach (var result in results)
        {
            WriteText(json, "tool", ToolReply.Of(result).Text, mark && result == results[^1], result.CallId);
        }

        // A tool message holds only text, so images follow as the user's.
        if (
            results.Select(result => ToolReply.Of(result).Image).OfType<DataContent>().ToList() is { Count: > 0 } images
        )
        {
            using var message = json.Object();
            json.WriteString("role", "user");
            using var content = json.Array("content");
            json.Strings(null, ("type", "text"), ("text", "Images from the tool results above, in order:"));
            foreach (var image in images)
            {
                using var part = json.Object();
                json.WriteString("type", "image_url");
                json.Strings("image_url", ("url", image.Uri));
            }
        }
    }
}
