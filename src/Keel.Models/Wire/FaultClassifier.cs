using System.Text.RegularExpressions;

namespace Keel.Models.Wire;

/// <summary>
/// Decides what a provider's error means. Providers agree on little beyond the HTTP status, so the body is searched for
/// the codes and phrases that they are known to use.
/// </summary>
/// <param name="body">The whole text of the error.</param>
internal sealed partial class FaultClassifier(int status, string body)
{
    private static readonly string[] OverflowCodes =
    [
        "context_length_exceeded",
        "exceed_context_size_error",
        "request_too_large",
    ];

    private static readonly string[] OverflowPhrases =
    [
        "prompt is too long",
        "context window",
        "context length",
        "context limit",
        "context size",
        "maximum prompt length",
        "model token limit",
        "exceeds the maximum number of tokens",
    ];

    private static readonly string[] QuotaCodes =
    [
        "insufficient_quota",
        "credit_balance_exhausted",
        "usage_limit_reached",
        "exceeded_current_quota",
        "credit balance is too low",
    ];

    /// <summary>Whether the HTTP status is typical of a wrong URL or a wrong model name.</summary>
    public bool SuggestsWrongAddress => status is 404 or 405 or (>= 300 and < 400);

    /// <summary>
    /// Decides on the fault. The order of the tests matters. Exact error codes are checked before HTTP statuses,
    /// because providers report a spent quota with the status of a rate limit. Loose phrases are checked later, because
    /// an unrelated error may happen to contain such a phrase.
    /// </summary>
    /// <param name="maxTokensField">The name under which the request gave its limit on output.</param>
    public ModelFault Classify(string maxTokensField)
    {
        if (MentionsAny(OverflowCodes))
        {
            return ModelFault.Overflow;
        }

        if (status == 402 || MentionsAny(QuotaCodes))
        {
            return ModelFault.QuotaSpent;
        }

        if (status is 401 or 403 || Mentions("API_KEY_INVALID"))
        {
            return ModelFault.KeyRefused;
        }

        // An error inside a stream has no status of its own, and is given 500.
        if (status == 429 || (status == 500 && Mentions("rate_limit")))
        {
            return ModelFault.RateLimited;
        }

        // These are a timeout, a conflict and "too early".
        if (status is 408 or 409 or 425)
        {
            return ModelFault.Transient;
        }

        if (status == 413 || MentionsAny(OverflowPhrases))
        {
            return ModelFault.Overflow;
        }

        if (ClassifyRefusedContent(maxTokensField) is { } fault)
        {
            return fault;
        }

        // A server's own errors may be transient, except for 501, "not implemented".
        return status is >= 500 and not 501 ? ModelFault.Transient : ModelFault.Final;
    }

    /// <summary>Returns the context size that an overflow error states, or null if it states none.</summary>
    public int? FindContextSize()
    {
        var size = ContextSize().Match(body);
        return size.Success ? int.Parse(size.Groups["tokens"].Value) : null;
    }

    [GeneratedRegex("unsupported|not supported|unrecognized|not permitted", RegexOptions.IgnoreCase)]
    private static partial Regex UnsupportedParameter();

    /// <summary>Matches a number of tokens after any of the words with which providers introduce their limit.</summary>
    [GeneratedRegex(
        """(?:"n_ctx": ?"""
            + @"|(?:context|prompt) length (?:is|of) (?:only )?"
            + @"|(?:>|\\u003e) "
            + @"|tokens allowed \("
            + @"|context size \("
            + @"|token limit: "
            + @")(?<tokens>[1-9][0-9]{2,7})\b"
    )]
    private static partial Regex ContextSize();

    /// <summary>Recognises an error about one part of the request or the reply. Returns null for any other.</summary>
    private ModelFault? ClassifyRefusedContent(string maxTokensField)
    {
        if (status is 400 or 422 && Mentions(maxTokensField) && UnsupportedParameter().IsMatch(body))
        {
            return ModelFault.WrongMaxTokensField;
        }

        var saysSomethingIsMissing = Mentions("missing") || Mentions("passed back");
        if (status == 400 && Mentions("reasoning_content") && saysSomethingIsMissing)
        {
            return ModelFault.ReasoningMissing;
        }

        // The model wrote a malformed call, and may do better the next time.
        if (status == 400 && Mentions("tool_use_failed"))
        {
            return ModelFault.Transient;
        }

        if (status is 400 or 404 or 415 or 422 or 500 && Mentions("image"))
        {
            return ModelFault.ImageRefused;
        }

        if (status == 400 && (Mentions("signature") || Mentions("encrypted")))
        {
            return ModelFault.ReasoningRefused;
        }

        return null;
    }

    private bool Mentions(string text) => body.Contains(text, StringComparison.OrdinalIgnoreCase);

    private bool MentionsAny(string[] texts) => Array.Exists(texts, Mentions);
}
