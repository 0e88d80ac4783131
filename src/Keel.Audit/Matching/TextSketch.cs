using System.Runtime.CompilerServices;
using System.Text;

namespace Keel.Audit.Matching;

/// <summary>
/// A Bloom filter of the trigrams of a text, which are its runs of three characters, ignoring case. One pass builds
/// it. A keyword with a trigram that is not in the filter cannot be in the text, so most keywords are ruled out without
/// a search, and more rules cost little more time.
/// </summary>
internal ref struct TextSketch
{
    /// <summary>The filter has a bit for each hash. That is 16 KiB, which is small enough for the stack.</summary>
    private const int HashBits = 17;

    private const int BitsPerWord = 64;

    private const int TrigramLength = 3;

    /// <summary>A trigram is packed into three bytes.</summary>
    private const uint TrigramMask = 0xFFFFFF;

    /// <summary>The one bit in which the two cases of an ASCII letter differ.</summary>
    private const uint LowerCaseBit = 0x20;

    /// <summary>Knuth's multiplicative hash: a prime near 2^32 divided by the golden ratio.</summary>
    private const uint HashMultiplier = 2654435761;

    private readonly bool _isAscii;
    private Words _words;

    public TextSketch(ReadOnlySpan<char> text)
    {
        _isAscii = Ascii.IsValid(text);
        Span<ulong> words = _words;
        var trigram = 0U;
        foreach (var character in text)
        {
            trigram = ShiftIn(trigram, character);
            var hash = Hash(trigram);
            words[WordIndexOf(hash)] |= BitOf(hash);
        }
    }

    /// <summary>Whether the text may contain one of the keywords. False is certain, but true is not.</summary>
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

    /// <summary>
    /// Whether the text may contain a keyword from each of the groups. False is certain, but true is not.
    /// </summary>
    public readonly bool MayHoldOneOfEach(string[][] groups)
    {
        foreach (var keywords in groups)
        {
            if (!MayHoldAny(keywords))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether the text may contain the keyword. False is certain, but true is not.</summary>
    public readonly bool MayHold(string keyword)
    {
        var trigram = 0U;
        for (var index = 0; index < keyword.Length; index++)
        {
            if (_isAscii && !char.IsAscii(keyword[index]))
            {
                return false;
            }

            trigram = ShiftIn(trigram, keyword[index]);
            var hash = Hash(trigram);
            var isWholeTrigram = index >= TrigramLength - 1;
            if (isWholeTrigram && (_words[WordIndexOf(hash)] & BitOf(hash)) == 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Drops the oldest character of a trigram, and adds a new one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint ShiftIn(uint trigram, char character)
    {
        // All characters beyond ASCII become zero, since setting one bit would not fold their case.
        var folded = char.IsAscii(character) ? character | LowerCaseBit : 0;
        return ((trigram << 8) | folded) & TrigramMask;
    }

    private static uint Hash(uint trigram) => (trigram * HashMultiplier) >> (32 - HashBits);

    private static int WordIndexOf(uint hash) => (int)(hash / BitsPerWord);

    /// <summary>
    /// The mask for a hash's bit within its word. No remainder is needed, because a shift of a <c>ulong</c> uses only
    /// the lowest six bits of its count.
    /// </summary>
    private static ulong BitOf(uint hash) => 1UL << (int)hash;

    [InlineArray((1 << HashBits) / BitsPerWord)]
    private struct Words
    {
        private ulong _first;
    }
}
