namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// The tests that a condition applies to a text or a name. Every test that is set must pass. If a test lists several
/// strings, matching one is enough. Parts of the tested text may be unknown, and a listed string never matches an
/// unknown part.
/// </summary>
internal sealed class TextTest
{
    /// <summary>The placeholder character for a part of a text that is not known.</summary>
    public const char UnknownPart = '\0';

    /// <summary>How the listed texts are compared.</summary>
    public StringComparison Comparison { get; init; } = StringComparison.Ordinal;

    public string[]? OneOf { get; init; }

    public string[]? StartsWith { get; init; }

    public string[]? EndsWith { get; init; }

    public string[]? Contains { get; init; }

    public CachedRegex? Matches { get; init; }

    /// <summary>Whether the text must be the empty string, or must not be.</summary>
    public bool? IsEmpty { get; init; }

    /// <summary>Whether the whole text must be known, or must not be.</summary>
    public bool? IsConstant { get; init; }

    /// <summary>Whether the text must begin with an unknown part, or must not.</summary>
    public bool? StartsUnknown { get; init; }

    /// <summary>If true, at least one character must be known. If false, no character may be known.</summary>
    public bool? HasKnownText { get; init; }

    /// <summary>A test of the text before the first unknown part.</summary>
    public TextTest? KnownStart { get; init; }

    /// <summary>A test that the text must fail.</summary>
    public TextTest? Not { get; init; }

    public bool Accepts(string text)
    {
        if (!PassesFlagTests(text) || !PassesStringTests(text))
        {
            return false;
        }

        if (KnownStart is not null && !KnownStart.Accepts(KnownStartOf(text)))
        {
            return false;
        }

        if (Not is not null && Not.Accepts(text))
        {
            return false;
        }

        return Matches is null || Matches.IsMatch(text);
    }

    private bool PassesFlagTests(string text)
    {
        if (IsEmpty is { } wantsEmpty && wantsEmpty != (text.Length == 0))
        {
            return false;
        }

        if (IsConstant is { } wantsConstant && wantsConstant != IsWhollyKnown(text))
        {
            return false;
        }

        if (StartsUnknown is { } wantsUnknownStart && wantsUnknownStart != text.StartsWith(UnknownPart))
        {
            return false;
        }

        if (HasKnownText is { } wantsKnownText && wantsKnownText != text.AsSpan().ContainsAnyExcept(UnknownPart))
        {
            return false;
        }

        return true;
    }

    private bool PassesStringTests(string text) =>
        PassesWithAny(OneOf, text, static (text, word, comparison) => text.Equals(word, comparison))
        && PassesWithAny(StartsWith, text, static (text, word, comparison) => text.StartsWith(word, comparison))
        && PassesWithAny(EndsWith, text, static (text, word, comparison) => text.EndsWith(word, comparison))
        && PassesWithAny(Contains, text, static (text, word, comparison) => text.Contains(word, comparison));

    /// <param name="words">Null for a test that is not set, which every text passes.</param>
    private bool PassesWithAny(string[]? words, string text, Func<string, string, StringComparison, bool> test)
    {
        if (words is null)
        {
            return true;
        }

        foreach (var word in words)
        {
            if (test(text, word, Comparison))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsWhollyKnown(string text) => !text.Contains(UnknownPart);

    private static string KnownStartOf(string text)
    {
        var firstUnknown = text.IndexOf(UnknownPart);
        return firstUnknown < 0 ? text : text[..firstUnknown];
    }
}
