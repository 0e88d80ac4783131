using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>
/// Describes how a server deviates from its protocol. It is read from the <c>compat</c> setting of a provider or a
/// model.
/// </summary>
public sealed record Quirks
{
    /// <summary>The JSON field that carries the output token limit in a Chat Completions request.</summary>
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
    /// Whether a reply that consists only of a tool call written as plain text is treated as a real call. Null means
    /// that it is, but only for a server on this machine.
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
