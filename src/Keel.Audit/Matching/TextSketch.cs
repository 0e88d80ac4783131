using System.Runtime.CompilerServices;

namespace Keel.Audit.Matching;

/// <summary>
/// Which runs of three characters a text holds, ignoring case. One pass builds it, and it then rules out most
/// keywords without a search, so that more rules cost little more time.
/// </summary>
internal ref struct TextSketch
{
    private const int HashBits = 17,
        Width = 3;

    private readonly bool _isAscii;
    private Words _words;

    public TextSketch(ReadOnlySpan<char> text)
    {
        _isAscii = System.Text.Ascii.IsValid(text);
        Span<ulong> words = _words;
        var window = 0U;
        foreach (var c in text)
        {
            var hash = Hash(window = Shift(window, c));
            words[(int)(hash >> 6)] |= 1UL << (int)hash;
        }
    }

    /// <summary>Never false if the text holds one of the keywords.</summary>
    public readonly bool MayHoldAny(string[] keywords)
    {
        foreach (var keyword in keywords)
        {
            if (MayHold(keyword))
            {
                return true;
            }
        }

        return false;
    }

    public readonly bool MayHold(string keyword)
    {
        var window = 0U;
        for (var i = 0; i < keyword.Length; i++)
        {
            var hash = Hash(window = Shift(window, keyword[i]));
            if (
                (i >= Width - 1 && (_words[(int)(hash >> 6)] & (1UL << (int)hash)) == 0)
                || (_isAscii && keyword[i] >= 128)
            )
            {
                return false;
            }
        }

        return true;
    }

    // All characters beyond ASCII look alike, since their cases differ in more than one bit.
    private static uint Shift(uint window, char c) => ((window << 8) | (c < 128 ? c | 0x20U : 0)) & 0xFFFFFF;

    private static uint Hash(uint window) => (window * 2654435761U) >> (32 - HashBits);

    [InlineArray((1 << HashBits) / 64)]
    private struct Words
    {
        private ulong _first;
    }
}
