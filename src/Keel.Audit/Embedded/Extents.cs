using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Embedded;

/// <summary>Converts between ranges of a text and what stands in them.</summary>
internal static class Extents
{
    public static ReadOnlySpan<char> Slice(this string text, Extent range) => text.AsSpan(range.Start..range.End);

    public static Extent ToExtent(this SyntaxNode node) => new(node.Start, node.End);

    public static Extent ToExtent(this Capture capture) => new(capture.Index, capture.Index + capture.Length);

    /// <summary>Matches as if the range were the whole text, but gives positions in the text.</summary>
    public static Match MatchIn(this Regex regex, string text, Extent range) =>
        regex.Match(text, range.Start, range.End - range.Start);

    public static IEnumerable<Match> AllMatchesIn(this Regex regex, string text, Extent range)
    {
        for (var match = regex.MatchIn(text, range); match.Success; match = match.NextMatch())
        {
            yield return match;
        }
    }
}
