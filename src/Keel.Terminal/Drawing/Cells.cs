using System.Globalization;
using System.Text;

namespace Keel.Terminal.Drawing;

/// <summary>Text is edited by grapheme cluster and laid out by screen cell. Neither is a character of a string.</summary>
internal static class Cells
{
    public const int Tab = 4;

    /// <summary>The characters and the cells of the first cluster.</summary>
    public static (int Length, int Width) First(ReadOnlySpan<char> text)
    {
        if (text is ['\t', ..] or [< '\x7f'] or [< '\x7f', < '\x7f', ..])
        {
            return (1, text[0] == '\t' ? Tab : 1);
        }

        var cluster = text[..StringInfo.GetNextTextElementLength(text)];
        Rune.DecodeFromUtf16(cluster, out var rune, out _);
        var isEmoji = cluster.Contains('\uFE0F') || (rune.Value is >= 0x1F1E6 and <= 0x1F1FF && cluster.Length == 4);
        return (
            cluster.Length,
            isEmoji ? 2
            : Wcwidth.UnicodeCalculator.GetWidth(rune.Value) is >= 0 and var width ? width
            : 1
        );
    }

    public static int Of(ReadOnlySpan<char> text)
    {
        var cells = 0;
        while (!text.IsEmpty)
        {
            var (length, width) = First(text);
            cells += width;
            text = text[length..];
        }

        return cells;
    }

    /// <summary>How many characters fit in so many cells.</summary>
    public static int Fitting(ReadOnlySpan<char> text, int cells)
    {
        var at = 0;
        while (at < text.Length && First(text[at..]) is var (length, width) && (cells -= width) >= 0)
        {
            at += length;
        }

        return at;
    }
}
