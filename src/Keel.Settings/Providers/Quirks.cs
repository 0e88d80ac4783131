using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>Says how a server departs from its protocol. It is the <c>compat</c> of a provider or a model.</summary>
public sealed record Quirks
{
    /// <summary>The name under which Chat Completions is sent the limit on output.</summary>
    public string MaxTokensField { get; init; } = "max_tokens";

    public bool SendsOutputLimit { get; init; } = true;

    /// <summary>
    /// What is sent as the <c>reasoning_content</c> of an assistant message that has none. Some models require that
    /// member on every such message.
    /// </summary>
    public string? ReasoningFiller { get; init; }

    /// <summary>Whether the server's Chat Completions takes <c>thinking.type</c>.</summary>
    public bool HasThinkingSwitch { get; init; }

    /// <summary>
    /// Whether a reply that is nothing but a tool call written as text is taken for a call. With null, it is taken for
    /// one only from a server on this machine.
    /// </summary>
    public bool? TextToolCalls { get; init; }

    /// <summary>The header that carries the key in place of the protocol's own.</summary>
    public string? KeyHeader { get; init; }

    /// <summary>The path at which the server reports the limits of its models.</summary>
    public string? LimitsPath { get; init; }

    internal static Quirks Read(DataMap owner)
    {
        var compat = owner.Section(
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
            MaxTokensField = compat["max_tokens_field"]?.AsChoice("max_tokens", "max_completion_tokens")
                ?? "max_tokens",
            SendsOutputLimit = compat["sends_output_limit"]?.AsFlag() ?? true,
            ReasoningFiller = compat["reasoning_filler"]?.AsText(),
            HasThinkingSwitch = compat["thinking_switch"]?.AsFlag() ?? false,
            TextToolCalls = compat["text_tool_calls"]?.AsFlag(),
            KeyHeader = compat["key_header"]?.AsText(),
            LimitsPath = compat["limits_path"]?.AsText(),
        };
    }
}
