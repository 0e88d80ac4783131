using System.Buffers;
using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>Regular expressions, as literals and as strings.</summary>
internal abstract partial class FrontEnd
{
    /// <summary>Ways to repeat a group or a class of characters, which other strings seldom contain.</summary>
    private static readonly SearchValues<string> SignsOfPattern = SearchValues.Create(
        [")*", ")+", "]*", "]+", ".*", ".+", @"\s*", @"\s+", @"\S*", @"\S+", @"\w*", @"\w+", @"\d*", @"\d+"],
        StringComparison.Ordinal
    );

    /// <summary>Builds a literal such as <c>/a+/i</c>, whose flags are the letters at its end.</summary>
    protected static PatternText RegexLiteralOf(Node text, SyntaxNode literal)
    {
        var source = literal.Span;
        var flags = source[(source.LastIndexOfAnyExceptInRange('a', 'z') + 1)..];
        return new PatternText(text, flags.ToString(), ExtentOf(literal));
    }

    /// <summary>
    /// Gives a position to a string that looks like a regular expression, so that a report can point to where it is
    /// written. Any other node is returned as it is.
    /// </summary>
    protected static Node LocatedIfPattern(Node lowered, SyntaxNode node)
    {
        if (lowered is not (Literal { Value: string } or Concat or Binary { Operator: Operator.Add }))
        {
            return lowered;
        }

        if (IsPieceOfLongerText(node) || node.FieldName == "key" || !node.Span.ContainsAny(SignsOfPattern))
        {
            return lowered;
        }

        return new PatternText(lowered, Flags: null, ExtentOf(node));
    }

    private static bool IsPieceOfLongerText(SyntaxNode node) =>
        node.Parent.Kind
            is "binary"
                or "binary_expression"
                or "binary_operator"
                or "additive_expression"
                or "concatenated_string"
                or "chained_string";
}
