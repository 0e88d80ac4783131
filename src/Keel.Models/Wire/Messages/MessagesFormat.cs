using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Messages;

/// <summary>Writes requests for Anthropic's Messages API.</summary>
internal sealed class MessagesFormat(ModelRoute route) : WireFormat(route)
{
    /// <summary>
    /// The protocol requires a limit on output. This value is sent for a model whose limit is not known.
    /// </summary>
    private const int DefaultMaxTokens = 16_384;

    /// <summary>
    /// The protocol requires a budget with thinking. This value leaves half of the default limit for the answer.
    /// </summary>
    private const int DefaultThinkingBudget = 8192;

    /// <summary>
    /// Thinking counts against the limit on output, so the limit exceeds the budget by at least this.
    /// </summary>
    private const int MinAnswerTokens = 4096;

    /// <summary>
    /// How many of the latest user turns get a cache marker. The marker on the newest turn writes this request to the
    /// cache. The marker on the turn before finds the previous request in the cache. That second marker is needed
    /// because the API looks back only 20 blocks from a marker, and one step with parallel tool calls can add more.
    /// </summary>
    private const int CachedUserTurns = 2;

    protected override string KeyHeaderName => "x-api-key";

    protected override RequestHeader VersionHeader => new("anthropic-version", "2023-06-01");

    public override StreamDecoder CreateDecoder() => new MessagesDecoder();

    public override void WriteRequest(Utf8JsonWriter json, List<ChatMessage> messages, ChatOptions options)
    {
        using var request = json.Object();
        json.WriteString("model", Route.Model);
        json.WriteBoolean("stream", true);
        WriteOutputSettings(json, messages);
        if (options.Instructions is { Length: > 0 } instructions)
        {
            using var system = json.Array("system");
            WriteBlock(json, new TextContent(instructions), isCachePoint: true);
        }

        WriteTools(json, ToolsOf(options));
        WriteTurns(json, GroupIntoTurns(messages));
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
            json.WriteString("name", tool.Name);
            json.WriteString("description", tool.Description);
            json.Element("input_schema", tool.JsonSchema);
        }
    }

    /// <summary>In this protocol, turns must alternate, and the results of tools are part of the user's turn.</summary>
    private static List<Turn> GroupIntoTurns(List<ChatMessage> messages)
    {
        List<Turn> turns = [];
        foreach (var message in messages)
        {
            var isAssistant = message.Role == ChatRole.Assistant;
            if (turns.Count == 0 || turns[^1].IsAssistant != isAssistant)
            {
                turns.Add(new Turn(isAssistant, []));
            }

            turns[^1].Contents.AddRange(message.Contents);
        }

        return turns;
    }

    /// <summary>
    /// Whether the conversation ends in tool results, and the first answer to the latest user prompt did not begin with
    /// a thinking block.
    /// </summary>
    private static bool ContinuesWithoutThinking(List<ChatMessage> messages)
    {
        if (messages.Count == 0 || messages[^1].Role != ChatRole.Tool)
        {
            return false;
        }

        var lastPrompt = messages.FindLastIndex(message => message.Role == ChatRole.User);
        var firstAnswer = messages[lastPrompt + 1];
        return firstAnswer.Contents[0] is not TextReasoningContent;
    }

    private void WriteOutputSettings(Utf8JsonWriter json, List<ChatMessage> messages)
    {
        var thinkingType = ChooseThinkingType(messages);
        var maxTokens = Route.MaxOutputTokens ?? Math.Min(DefaultMaxTokens, Route.OutputTokenBudget);
        int? budget = null;
        if (thinkingType == "enabled")
        {
            budget = Tuning.ThinkingBudget ?? DefaultThinkingBudget;
            maxTokens = Math.Max(maxTokens, budget.Value + MinAnswerTokens);
        }

        json.WriteNumber("max_tokens", maxTokens);
        if (thinkingType is not null)
        {
            using var thinking = json.Object("thinking");
            json.WriteString("type", thinkingType);
            json.Optional("budget_tokens", budget);
        }

        // The protocol has no level below "low".
        var effort = Tuning.Effort is "none" or "minimal" ? "low" : Tuning.Effort;
        json.OptionalObject("output_config", ("effort", effort));
    }

    private string? ChooseThinkingType(List<ChatMessage> messages)
    {
        var type = Tuning.ThinkingType;
        if (type is null && Tuning.ThinkingBudget is not null)
        {
            type = "enabled";
        }

        // With thinking enabled, the API refuses to continue a series of tool calls that began without thinking, for
        // example under another model. So this request does not enable thinking.
        if (type == "enabled" && ContinuesWithoutThinking(messages))
        {
            return null;
        }

        return type;
    }

    private void WriteTurns(Utf8JsonWriter json, List<Turn> turns)
    {
        var cachedTurns = turns.Where(turn => !turn.IsAssistant).TakeLast(CachedUserTurns);
        var cachePoints = cachedTurns.Select(turn => turn.Contents[^1]).ToList();

        using var list = json.Array("messages");
        foreach (var turn in turns)
        {
            using var message = json.Object();
            json.WriteString("role", turn.IsAssistant ? "assistant" : "user");
            using var blocks = json.Array("content");
            foreach (var content in turn.Contents)
            {
                // The API refuses thinking that has no signature.
                if (content is not TextReasoningContent { ProtectedData: null })
                {
                    WriteBlock(json, content, isCachePoint: cachePoints.Contains(content));
                }
            }
        }
    }

    /// <param name="isCachePoint">Whether the request is to be cached up to and including this block.</param>
    private void WriteBlock(Utf8JsonWriter json, AIContent content, bool isCachePoint)
    {
        using var block = json.Object();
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

        if (isCachePoint && Tuning.Cache != CacheMode.Off)
        {
            json.OptionalObject("cache_control", ("type", "ephemeral"), ("ttl", Tuning.CacheTtl));
        }
    }

    private readonly record struct Turn(bool IsAssistant, List<AIContent> Contents);
}
