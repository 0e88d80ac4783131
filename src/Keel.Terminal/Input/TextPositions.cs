using Keel.Terminal.Drawing;

namespace Keel.Terminal.Input;

/// <summary>
/// Finds the positions in a text that the cursor can move to. Each position is a string index at a boundary between
/// grapheme clusters (characters as the user sees them), so an edit never splits an emoji or separates a letter from
/// its accent.
/// </summary>
internal static class TextPositions
{
    public static int NextCluster(string text, int position)
    {
        if (position >= text.Length)
        {
            return position;
        }

        return position + Cells.FirstCluster(text.AsSpan(position)).Length;
    }

    /// <summary>
    /// Returns the start of the cluster before a position. Cluster boundaries can be found only by scanning forwards,
    /// so this goes back to an ASCII character, which is taken to start a cluster, and scans from there.
    /// </summary>
    public static int PreviousCluster(string text, int position)
    {
        var start = Math.Max(text.AsSpan(0, position).LastIndexOfAnyInRange('\0', '~'), 0);
        while (NextCluster(text, start) < position)
        {
            start = NextCluster(text, start);
        }

        return start;
    }

    public static int StartOfLine(string text, int position) => text.AsSpan(0, position).LastIndexOf('\n') + 1;

    public static int EndOfLine(string text, int position)
    {
        var lineBreak = text.IndexOf('\n', position);
        return lineBreak < 0 ? text.Length : lineBreak;
    }

    /// <summary>Goes back over anything that is not part of a word, and then over the word before that.</summary>
    public static int StartOfPreviousWord(string text, int position, Func<char, bool> isInWord)
    {
        var endOfWord = SkipBackwards(text, position, character => !isInWord(character));
        return SkipBackwards(text, endOfWord, isInWord);
    }

    /// <summary>Goes on over anything that is not part of a word, and then over the word after that.</summary>
    public static int EndOfNextWord(string text, int position, Func<char, bool> isInWord)
    {
        var startOfWord = SkipForwards(text, position, character => !isInWord(character));
        return SkipForwards(text, startOfWord, isInWord);
    }

    private static int SkipBackwards(string text, int position, Func<char, bool> skips)
    {
        while (position > 0 && skips(text[PreviousCluster(text, position)]))
        {
            position = PreviousCluster(text, position);
        }

        return position;
    }

    private static int SkipForwards(string text, int position, Func<char, bool> skips)
    {
        while (position < text.Length && skips(text[position]))
        {
            position = NextCluster(text, position);
        }

        return position;
    }
}
