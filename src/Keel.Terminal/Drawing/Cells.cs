using System.Globalization;
using System.Text;
using Wcwidth;

namespace Keel.Terminal.Drawing;

/// <summary>
/// Measures text in screen cells. What a reader sees as one character is a grapheme cluster. It may be several
/// characters of a string, and may take zero, one or two cells. Text is edited by cluster and laid out by cell.
/// </summary>
internal static class Cells
{
    /// <summary>The fixed width of a tab in cells. Tab stops are not used.</summary>
    public const int Tab = 4;

    private const char Delete = '\x7f';

    /// <summary>Variation selector 16, which asks for the character before it to be drawn as an emoji.</summary>
    private const char EmojiSelector = '\uFE0F';

    // A country's flag is two regional indicators, and each of those is two characters of a string.
    private const int FirstRegionalIndicator = 0x1F1E6;
    private const int LastRegionalIndicator = 0x1F1FF;
    private const int FlagLength = 4;

    /// <summary>The length in characters, and the width in cells, of the text's first cluster.</summary>
    public static (int Length, int Width) FirstCluster(ReadOnlySpan<char> text)
    {
        if (text.StartsWith('\t'))
        {
            return (1, Tab);
        }

        if (StartsWithLoneAscii(text))
        {
            return (1, 1);
        }

        var cluster = text[..StringInfo.GetNextTextElementLength(text)];
        return (cluster.Length, WidthOfCluster(cluster));
    }

    public static int WidthOf(ReadOnlySpan<char> text)
    {
        var cells = 0;
        while (!text.IsEmpty)
        {
            var (length, width) = FirstCluster(text);
            cells += width;
            text = text[length..];
        }

        return cells;
    }

    /// <summary>How many characters from the start of the text fit in the cells, without splitting a cluster.</summary>
    public static int LengthThatFits(ReadOnlySpan<char> text, int cells)
    {
        var fittingLength = 0;
        var usedCells = 0;
        while (fittingLength < text.Length)
        {
            var (length, width) = FirstCluster(text[fittingLength..]);
            if (usedCells + width > cells)
            {
                break;
            }

            fittingLength += length;
            usedCells += width;
        }

        return fittingLength;
    }

    /// <summary>
    /// Like <see cref="LengthThatFits"/>, but includes at least one cluster, so that a loop that wraps text always
    /// makes progress.
    /// </summary>
    public static int LengthOfRow(ReadOnlySpan<char> text, int cells)
    {
        if (text.IsEmpty)
        {
            return 0;
        }

        return Math.Max(LengthThatFits(text, cells), FirstCluster(text).Length);
    }

    /// <summary>
    /// Whether the text starts with an ASCII character that is a whole cluster by itself. This common case needs no
    /// Unicode tables, because only a non-ASCII character, such as a combining accent, is treated as extending a
    /// cluster.
    /// </summary>
    private static bool StartsWithLoneAscii(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || text[0] >= Delete)
        {
            return false;
        }

        return text.Length == 1 || text[1] < Delete;
    }

    private static int WidthOfCluster(ReadOnlySpan<char> cluster)
    {
        Rune.DecodeFromUtf16(cluster, out var firstRune, out _);
        var startsLikeFlag = firstRune.Value is >= FirstRegionalIndicator and <= LastRegionalIndicator;
        var isFlag = startsLikeFlag && cluster.Length == FlagLength;
        if (isFlag || cluster.Contains(EmojiSelector))
        {
            return 2;
        }

        // GetWidth is negative for a control character. Keel shows those as a visible symbol, which takes one cell.
        var width = UnicodeCalculator.GetWidth(firstRune.Value);
        return width < 0 ? 1 : width;
    }
}
