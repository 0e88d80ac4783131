using System.Text;
using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>Numbers and strings.</summary>
internal abstract partial class FrontEnd
{
    /// <summary>
    /// Only the start and the end of a longer string are kept, so that embedded data does not fill the cache.
    /// </summary>
    private const int MaxLiteralLength = 2000;

    /// <summary>
    /// The characters kept from each end of a long string. The ends matter because concatenation puts other text next
    /// to them.
    /// </summary>
    private const int KeptEndLength = 200;

    protected static Literal LiteralOf(ReadOnlySpan<char> text) => new(text.ToString());

    /// <summary>
    /// Lowers a decimal integer, with or without an <c>L</c> suffix. Any other number becomes an unknown value.
    /// </summary>
    protected static Node LowerNumber(SyntaxNode node) =>
        long.TryParse(node.Span.TrimEnd("lL"), out var value) ? new Literal(value) : Node.Unknown;

    /// <summary>The text of a literal between its quotes.</summary>
    /// <param name="openingLength">The length of the opening quote with any prefix.</param>
    protected static ReadOnlySpan<char> WithoutQuotes(SyntaxNode literal, int openingLength = 1)
    {
        var text = literal.Span;
        return text.Length > openingLength ? text[openingLength..^1] : "";
    }

    /// <summary>
    /// Lowers a string that the grammar has split into text, escapes and embedded expressions. <c>f"id={x}"</c> becomes
    /// the concatenation of <c>"id="</c> and <c>x</c>, and a string without expressions becomes one literal.
    /// </summary>
    /// <param name="lowerEmbedded">Lowers a part that is not text, or returns null to leave it out.</param>
    /// <param name="isRaw">Whether a backslash stands for itself.</param>
    protected static Node LowerStringParts(SyntaxNode node, Func<SyntaxNode, Node?> lowerEmbedded, bool isRaw = false)
    {
        List<Node> parts = [];
        foreach (var part in node.Parts())
        {
            var lowered = IsStringText(part.Kind) ? LowerStringText(part.Span, isRaw) : lowerEmbedded(part);
            if (lowered is not (null or Literal { Value: "" }))
            {
                parts.Add(lowered);
            }
        }

        var isConstant = parts.TrueForAll(part => part is Literal { Value: string });
        if (!isConstant)
        {
            return new Concat([.. parts], ExtentOf(node));
        }

        if (parts.Count == 1)
        {
            return parts[0];
        }

        return new Literal(string.Concat(parts.Select(part => ((Literal)part).Value)));
    }

    /// <summary>Lowers the text of a string, which holds neither its quotes nor any expression.</summary>
    /// <param name="isRaw">Whether a backslash stands for itself.</param>
    protected static Node LowerStringText(ReadOnlySpan<char> text, bool isRaw = false)
    {
        if (text.Length > MaxLiteralLength)
        {
            var start = LiteralOf(text[..KeptEndLength]);
            var end = LiteralOf(text[^KeptEndLength..]);
            return new Concat([start, Node.Unknown, end], Extent.None);
        }

        if (isRaw || !text.Contains('\\'))
        {
            return LiteralOf(text);
        }

        return new Literal(Unescape(text));
    }

    /// <summary>The grammars have names such as <c>string_content</c> and <c>string_fragment</c> for text.</summary>
    private static bool IsStringText(string kind) =>
        kind.EndsWith("content", StringComparison.Ordinal)
        || kind.EndsWith("fragment", StringComparison.Ordinal)
        || kind is "escape_sequence" or "nowdoc_string";

    /// <summary>Replaces the escapes that all the languages share, and leaves the others as they are written.</summary>
    private static string Unescape(ReadOnlySpan<char> text)
    {
        var plain = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            var startsEscape = text[i] == '\\' && i + 1 < text.Length;
            if (startsEscape && EscapedCharacter(text[i + 1]) is { } escaped)
            {
                plain.Append(escaped);
                i++;
            }
            else
            {
                plain.Append(text[i]);
            }
        }

        return plain.ToString();
    }

    private static char? EscapedCharacter(char afterBackslash) =>
        afterBackslash switch
        {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            '\\' or '\'' or '"' => afterBackslash,
            _ => null,
        };
}
