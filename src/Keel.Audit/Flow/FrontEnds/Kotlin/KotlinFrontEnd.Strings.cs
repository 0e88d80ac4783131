using Keel.Audit.Flow.Code;
using Keel.Syntax;
using static System.Globalization.NumberStyles;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>Kotlin's strings and templates.</summary>
internal sealed partial class KotlinFrontEnd
{
    private const string UnicodeEscapePrefix = @"\u";

    private static Node LowerEscapedText(ReadOnlySpan<char> text)
    {
        if (text is @"\$")
        {
            return new Literal("$");
        }

        var isUnicodeEscape = text.StartsWith(UnicodeEscapePrefix);
        if (isUnicodeEscape && ushort.TryParse(text[UnicodeEscapePrefix.Length..], HexNumber, null, out var code))
        {
            return new Literal(((char)code).ToString());
        }

        return LowerStringText(text);
    }

    private static int LengthOfLeadingName(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < text.Length && (char.IsLetterOrDigit(text[length]) || text[length] == '_'))
        {
            length++;
        }

        return length > 0 && char.IsDigit(text[0]) ? 0 : length;
    }

    private static Node JoinStringParts(List<Node> parts, SyntaxNode whole)
    {
        parts.RemoveAll(part => part is Literal { Value: "" });
        if (!parts.TrueForAll(part => part is Literal { Value: string }))
        {
            return new Concat([.. parts], ExtentOf(whole));
        }

        return new Literal(string.Concat(parts.Select(part => ((Literal)part).Value)));
    }

    /// <summary>The white space that <c>trimIndent</c> removes from the start of each line.</summary>
    private static string CommonIndentOf(SyntaxNode literal)
    {
        var lines = literal.Text.Trim('"').Split('\n').Where(line => !string.IsNullOrWhiteSpace(line));
        return lines.Select(line => line[..^line.TrimStart().Length]).MinBy(indent => indent.Length) ?? "";
    }

    private static string TrimLines(string text, Func<string, string> trimLine)
    {
        var lines = text.Split('\n');
        return string.Join('\n', lines.Take(1).Concat(lines.Skip(1).Select(trimLine)));
    }

    private static string WithoutMargin(string line) => line.TrimStart() is ['|', .. var rest] ? rest : line;

    /// <summary>Removes the first line and the last one, if they are blank.</summary>
    private static void TrimBlankEnds(List<Node> parts)
    {
        if (parts is [Literal { Value: string first }, ..] && first.TrimStart(' ', '\t', '\r') is ['\n', .. var rest])
        {
            parts[0] = new Literal(rest);
        }

        if (parts is [.., Literal { Value: string last }] && last.TrimEnd(' ', '\t') is [.. var start, '\n'])
        {
            parts[^1] = new Literal(start.TrimEnd('\r'));
        }
    }

    private Node LowerString(SyntaxNode node) => JoinStringParts(LowerPartsOfString(node), node);

    /// <summary>
    /// Lowers a raw string together with its <c>trimIndent()</c> or <c>trimMargin()</c>, so that models which test the
    /// start of a text see what the program sees.
    /// </summary>
    private Node LowerTrimmedString(SyntaxNode literal, bool hasMargin)
    {
        var indent = CommonIndentOf(literal);
        var parts = LowerPartsOfString(literal);
        for (var index = 0; index < parts.Count; index++)
        {
            if (parts[index] is Literal { Value: string text })
            {
                parts[index] = new Literal(TrimLines(text, hasMargin ? WithoutMargin : WithoutIndent));
            }
        }

        TrimBlankEnds(parts);
        return LocatedIfPattern(JoinStringParts(parts, literal), literal);

        string WithoutIndent(string line) =>
            line.StartsWith(indent, StringComparison.Ordinal) ? line[indent.Length..] : line;
    }

    private List<Node> LowerPartsOfString(SyntaxNode node)
    {
        var isRaw = node.Kind == "multiline_string_literal";
        var pieces = node.Parts();
        List<Node> parts = [];
        for (var index = 0; index < pieces.Count; index++)
        {
            var piece = pieces[index];
            var next = pieces.ElementAtOrDefault(index + 1);

            // In a string of one line, the grammar gives "$name rest" as the two texts "$" and "name rest".
            var nameLength = piece.Span is "$" && next.Kind == "string_content" ? LengthOfLeadingName(next.Span) : 0;
            if (nameLength > 0)
            {
                parts.Add(LowerName(next.Span[..nameLength].ToString()));
                parts.Add(LowerStringText(next.Span[nameLength..], isRaw: true));
                index++;
                continue;
            }

            parts.Add(
                piece.Kind switch
                {
                    "string_content" => LowerStringText(piece.Span, isRaw),
                    "escape_sequence" => LowerEscapedText(piece.Span),
                    "interpolation" => Lower(piece.First),
                    _ => Lower(piece),
                }
            );
        }

        return parts;
    }
}
