using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Records on input where in a text it has been put: between quotes, inside an HTML tag, or behind the base of a path.
/// That decides which characters an escaper had to deal with.
/// </summary>
internal static class Quoting
{
    private const char NoQuote = ' ';

    private const Restriction InAnyQuotes =
        Restriction.InSingleQuotes | Restriction.InDoubleQuotes | Restriction.InBackticks;

    private static readonly Restriction WithoutTags = SpecialCharacters.Without("<");

    /// <summary>The taints of input that follows this text.</summary>
    public static Taint[] After(string textBefore, Taint[] taints)
    {
        if (textBefore.Length == 0)
        {
            return taints;
        }

        var isBase = textBefore.AsSpan().ContainsAnyExcept("/\\") && textBefore != "file://";
        var quotes = RestrictionBy(OpenQuoteOf(textBefore));
        var neededInTag = NeededInOpenTag(textBefore);
        var isInMarkup = HasTag(textBefore);
        return Array.ConvertAll(taints, Place);

        Taint Place(Taint taint)
        {
            taint = taint.NoLongerNormalized();
            if (isBase)
            {
                taint = taint.Restricted(Restriction.BehindBase);
            }

            if (quotes != Restriction.None)
            {
                taint = taint.WithoutRestriction(InAnyQuotes).Restricted(quotes);
            }

            if (isInMarkup)
            {
                taint = taint.WithoutRestriction(Restriction.InJson);
            }

            return taint.Restriction.HasFlag(neededInTag) ? taint : taint.WithoutRestriction(WithoutTags);
        }
    }

    private static bool HasTag(string text)
    {
        for (var index = 0; index + 1 < text.Length; index++)
        {
            if (text[index] == '<' && char.IsAsciiLetter(text[index + 1]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The quote that is still open at the end of a text.</summary>
    private static char OpenQuoteOf(ReadOnlySpan<char> text)
    {
        var open = NoQuote;
        for (var index = 0; index < text.Length; index++)
        {
            var character = text[index];
            if (character == open)
            {
                open = NoQuote;
            }
            else if (open == NoQuote && character is '\'' or '"' or '`' && !ClosesEarlierText(text, index))
            {
                open = character;
            }
        }

        return open;
    }

    /// <summary>Whether a quote ends what an unknown text before it has opened, as in <c>' AND id = </c>.</summary>
    private static bool ClosesEarlierText(ReadOnlySpan<char> text, int index)
    {
        var followsUnknownText = index == 0 || text[index - 1] == Value.Gap;
        return followsUnknownText && index + 1 < text.Length && text[index + 1] is ' ' or ',' or ')';
    }

    private static Restriction RestrictionBy(char quote) =>
        quote switch
        {
            '\'' => Restriction.InSingleQuotes,
            '"' => Restriction.InDoubleQuotes,
            '`' => Restriction.InBackticks,
            _ => Restriction.None,
        };

    /// <summary>
    /// If the text ends in the value of an HTML attribute, the restriction that keeps input from ending that value.
    /// </summary>
    private static Restriction NeededInOpenTag(string text)
    {
        var tag = text.AsSpan(text.LastIndexOf('<') + 1);
        var isOpen = tag.Length < text.Length && tag.Length > 0 && char.IsAsciiLetter(tag[0]) && !tag.Contains('>');
        if (!isOpen || !tag.Contains('='))
        {
            return Restriction.None;
        }

        return SpecialCharacters.Without([OpenQuoteOf(tag)]);
    }
}
