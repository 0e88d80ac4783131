using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>How a server departs from its protocol: the key <c>compat</c> of a provider or a model.</summary>
public sealed record Quirks
{
    public string MaxTokensField { get; init; } = "max_tokens";

    public bool SendsOutputLimit { get; init; } = true;

    /// <summary>The <c>reasoning_content</c> of an assistant message that has none, for models that want it on each.</summary>
    public string? ReasoningFiller { get; init; }

    /// <summary>Chat Completions takes <c>thinking.type</c>.</summary>
    public bool HasThinkingSwitch { get; init; }

    /// <summary>Whether a reply that is nothing but a call, written as text, is taken for one. Null means on loopback only.</summary>
    public bool? TextToolCalls { get; init; }

    public string? KeyHeader { get; init; }

    /// <summary>Where on its host the server tells its models' limits.</summary>
    public string? LimitsPath { get; init; }

    internal static Quirks Read(DataMap owner)
    {
        var map = owner.Section(
            "compat",
            "max_tokens_field",
            "sends_output_limit",
            "reasoning_filler",
            "thinking_switch",
            "text_tool_calls",
            "key_header",
            "limits_path"
        );
        return new Quirks
        {
            MaxTokensField = map["max_tokens_field"]?.AsChoice("max_tokens", "max_completion_tokens") ?? "max_tokens",
            SendsOutputLimit = map["sends_output_limit"]?.AsFlag() ?? true,
            ReasoningFiller = map["reasoning_filler"]?.AsText(),
            HasThinkingSwitch = map["thinking_switch"]?.AsFlag() ?? false,
            TextToolCalls = map["text_tool_calls"]?.AsFlag(),
            KeyHeader = map["key_header"]?.AsText(),
            LimitsPath = map["limits_path"]?.AsText(),
        };
    }
}
