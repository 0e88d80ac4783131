using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>How the string functions of a language differ from those that have the same names in others.</summary>
/// <param name="Syntax">The syntax of its regular expressions.</param>
internal sealed record StringDialect(RegexSyntax Syntax)
{
    /// <summary><c>replace</c> stops after one match, unless it is given a pattern with the flag <c>g</c>.</summary>
    public bool ReplaceStopsAtFirst { get; init; }

    /// <summary><c>replaceAll</c> reads a string as a regular expression.</summary>
    public bool ReplaceAllTakesPattern { get; init; }

    /// <summary><c>sub</c> is a method of strings that stops after one match, and not one of patterns.</summary>
    public bool SubStopsAtFirst { get; init; }

    /// <summary><c>match</c> tries only at the start of the text.</summary>
    public bool MatchIsAnchored { get; init; }

    /// <summary>The rule for text that is removed in one pass.</summary>
    public string OnePassRuleId { get; init; } = "one-pass-removal";

    /// <summary>Whether a pattern rule already reports an origin that is checked by its start or by a part.</summary>
    public bool HasOriginRule { get; init; }

    public static StringDialect For(string language) =>
        language switch
        {
            "javascript" => new(RegexSyntax.JavaScript)
            {
                ReplaceStopsAtFirst = true,
                OnePassRuleId = "javascript.one-pass-tag-filter",
                HasOriginRule = true,
            },
            "python" => new(RegexSyntax.Python) { MatchIsAnchored = true },
            "ruby" => new(RegexSyntax.Ruby) { SubStopsAtFirst = true },
            "php" => new(RegexSyntax.Pcre),
            "csharp" => new(RegexSyntax.DotNet),

            // Go's syntax is a part of Java's, as far as the probes can tell.
            _ => new(RegexSyntax.Java) { ReplaceAllTakesPattern = true },
        };
}
