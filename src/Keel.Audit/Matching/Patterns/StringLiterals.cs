using Keel.Syntax;

namespace Keel.Audit.Matching.Patterns;

/// <summary>Finds and reads string literals in the tree of any grammar.</summary>
internal static class StringLiterals
{
    /// <summary>The characters that a string can be quoted with.</summary>
    public const string Quotes = "\"'`";

    private const int TripleQuoteLength = 3;

    public static bool IsLiteral(SyntaxNode node) =>
        node.IsNamed
        && (
            node.Kind.EndsWith("string")
            || node.Kind.EndsWith("string_literal")
            || node.Kind == "interpolated_string_expression"
        );

    /// <summary>The literal that starts exactly at a position, or a node that does not exist.</summary>
    public static SyntaxNode StartingAt(SyntaxNode root, int position)
    {
        for (var node = root.DescendantAt(position); node.Exists && node.Start == position; node = node.Parent)
        {
            if (IsLiteral(node))
            {
                return node;
            }
        }

        return default;
    }

    /// <summary>The text without its prefix and its quotes. Escapes stay as they are written.</summary>
    public static ReadOnlySpan<char> ContentOf(SyntaxNode literal)
    {
        var openingQuote = Math.Max(literal.Span.IndexOfAny(Quotes), 0);

        // A raw string in Rust ends in hashes.
        var quoted = literal.Span[openingQuote..].TrimEnd('#');
        if (quoted.Length < 2)
        {
            return [];
        }

        var hasTripleQuotes =
            quoted.Length >= 2 * TripleQuoteLength && quoted[0] == quoted[1] && quoted[0] == quoted[2];
        var quoteLength = hasTripleQuotes ? TripleQuoteLength : 1;
        return quoted[quoteLength..^quoteLength];
    }

    public static bool IsInterpolated(SyntaxNode literal) =>
        literal.Parts().Exists(IsInterpolation) || BareInterpolatedNames(literal).Any();

    /// <summary>
    /// The names that Kotlin code inserts as <c>$name</c>. Its grammar has no node for that. The parser gives two
    /// <c>string_content</c> nodes, of which the first is the dollar sign and the second starts with the name.
    /// </summary>
    public static IEnumerable<string> BareInterpolatedNames(SyntaxNode literal)
    {
        if (!literal.Kind.EndsWith("string_literal"))
        {
            return [];
        }

        var runs = literal.ChildrenOfKind("string_content");
        List<string> names = [];
        for (var index = 1; index < runs.Count; index++)
        {
            if (runs[index - 1].Span is "$")
            {
                names.Add(string.Concat(runs[index].Text.TakeWhile(CodeShapes.IsWordCharacter)));
            }
        }

        return names;
    }

    private static bool IsInterpolation(SyntaxNode part) =>
        part.Kind is "interpolation" or "template_substitution" or "variable_name" || part.Kind.EndsWith("expansion");
}
