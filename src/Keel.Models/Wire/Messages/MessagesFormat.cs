using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Messages;

/// <summary>Anthropic's Messages API.</summary>
internal sealed class MessagesFormat(ModelRoute route) : WireFormat(route)
{
    // The protocol requires a limit. This one suits a model whose own is not known.
    private const int DefaultMaxTokens = 16_384,
        DefaultBudget = 8192,
        AnswerRoom = 4096;

    protected override IEnumerable<(string Name, string Value)> Headers =>
        [("anthropic-version", "2023-06-01"), .. KeyHeader("x-api-key")];

    public override StreamDecoder CreateDecoder() => new MessagesDecoder();

    public override void WriteRequest(Utf8JsonWriter json, List<ChatMessage> messages, ChatOptions options)
    {
        using var request = json.Object();
        json.WriteString("model", Route.Model);
        json.WriteBoolean("stream", true);
        WriteLimits(json, messages);
        if (options.Instructions is { Length: > 0 } instructions)
        {
            json.Objects("system", [new TextContent(instructions)], text => WriteBlock(json, text, mark: true));
        }

        if (ToolsOf(options) is { Count: > 0 } tools)
        {
            json.Objects("tools", tools, tool =>
            {
                json.WriteString("name", tool.Name);
                json.WriteString("description", tool.Description);
                json.Element("input_schema", tool.JsonSchema);
            });
        }

        // The newest user turn is marked to be written to the cache. The one before it is marked to be found
        // there, because a look-up goes back only 20 blocks and one step with parallel calls can add more.
        var turns = Turns(messages);
        var marked = turns.Where(turn => !turn.IsAssistant).TakeLast(2).Select(turn => turn.Contents[^1]).ToList();
        json.Objects("messages", turns, turn =>
        {
            json.WriteString("role", turn.IsAssistant ? "assistant" : "user");
            var blocks = turn.Contents.Where(content => content is not TextReasoningContent { ProtectedData: null });
            json.Objects("content", blocks, content => WriteBlock(json, content, marked.Contains(content)));
        });
    }

    /// <summary>Results are part of the user's turn here, and turns alternate.</summary>
    private static List<(bool IsAssistant, List<AIContent> Contents)> Turns(List<ChatMessage> messages)
    {
        List<(bool IsAssistant, List<AIContent> Contents)> turns = [];
        foreach (var message in messages)
        {
            var isAssistant = message.Role == ChatRole.Assistant;
            if (turns.Count == 0 || turns[^1].IsAssistant != isAssistant)
            {
                turns.Add((isAssistant, []));
            }

            turns[^1].Contents.AddRange(message.Contents);
        }

        return turns;
    }

    private void WriteLimits(Utf8JsonWriter json, List<ChatMessage> messages)
    {
        var type = Tuning.ThinkingType ?? (Tuning.ThinkingBudget is null ? null : "enabled");

        // With a budget, the API refuses to go on with a tool exchange that did not begin with thinking, such as another model's.
        if (
            type == "enabled"
            && messages is [.., var last]
            && last.Role == ChatRole.Tool
            && messages[messages.FindLastIndex(message => message.Role == ChatRole.User) + 1].Contents[0]
                is not TextReasoningContent
        )
        {
            type = null;
        }

        int? budget = type == "enabled" ? Tuning.ThinkingBudget ?? DefaultBudget : null;
        json.WriteNumber(
            "max_tokens",
            Math.Max(Route.MaxOutputTokens ?? Math.Min(DefaultMaxTokens, Route.OutputRoom), budget + AnswerRoom ?? 0)
        );
        if (type is not null)
        {
            using var thinking = json.Object("thinking");
            json.WriteString("type", type);
            json.Optional("budget_tokens", budget);
        }

        json.Strings("output_config", ("effort", Tuning.Effort is "none" or "minimal" ? "low" : Tuning.Effort));
    }

    private void WriteBlock(Utf8JsonWriter json, AIContent content, bool mark)
    {
        switch (content)
        {
            case TextContent text:
                json.WriteString("type", "text");
                json.WriteString("text", text.Text);
                break;
            case TextReasoningContent { ProtectedData: { } data } when data.StartsWith(MessagesDecoder.RedactedPrefix):
                json.WriteString("type", "redacted_thinking");
                json.WriteString("data", data[MessagesDecoder.RedactedPrefix.Length..]);
                break;
            case TextReasoningContent thinking:
                json.WriteString("type", "thinking");
                json.WriteString("thinking", thinking.Text);
                json.WriteString("signature", thinking.ProtectedData);
                break;
            case FunctionCallContent call:
                json.WriteString("type", "tool_use");
                json.WriteString("id", call.CallId);
                json.WriteString("name", call.Name);
                json.WriteArguments("input", call);
                break;
            case FunctionResultContent result:
                MessagesBlocks.WriteToolResult(json, result.CallId, ToolReply.Of(result));
                break;
        }

        if (mark && Tuning.Cache != CacheMode.Off)
        {
            json.Strings("cache_control", ("type", "ephemeral"), ("ttl", Tuning.CacheTtl));
        }
    }
}
