using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Keel.Platform.Text;

/// <summary>Says how a file's text is encoded, and detects that from its bytes.</summary>
/// <param name="MarkLength">The number of bytes in the file's byte-order mark.</param>
/// <param name="IsGuess">
/// The bytes are not Unicode and nothing names their code page, so they are shown as Windows-1252.
/// </param>
public sealed record TextFormat(Encoding Encoding, int MarkLength = 0, bool IsGuess = false)
{
    // As many bytes as git examines to tell binary from text.
    private const int SniffLength = 8000;

    // A shorter run of characters could pass for UTF-16 by chance.
    private const int MinUtf16Length = 4;

    private const byte Nul = 0;
    private const byte LastAscii = 0x7F;

    /// <summary>UTF-8 without a byte-order mark.</summary>
    public static TextFormat PlainUtf8 { get; } = new(Encoding.UTF8);

    /// <summary>
    /// Detects the format, or returns null for binary data. It tries a byte-order mark, UTF-16 without a mark, UTF-8,
    /// the code page that the file declares, and <paramref name="legacy"/>, in that order. If none fits, it returns
    /// UTF-8 for bytes that are mostly valid UTF-8, and otherwise guesses Windows-1252.
    /// </summary>
    /// <param name="legacy">The code page to try for bytes that are not Unicode.</param>
    /// <param name="isWhole">False if the bytes are only the start of the file, and may end inside a character.</param>
    public static TextFormat? Detect(ReadOnlySpan<byte> bytes, Encoding? legacy, bool isWhole = true)
    {
        if (FromByteOrderMark(bytes) is { } marked)
        {
            return marked;
        }

        var head = bytes[..Math.Min(bytes.Length, SniffLength)];
        if (head.Contains(Nul))
        {
            return DetectUnmarkedUtf16(head);
        }

        if (!isWhole)
        {
            // The bytes may end partway through a character, so drop those after the last space or control character.
            // Such a byte never starts a multi-byte sequence, so it is safe to cut there.
            var lastBoundary = bytes.LastIndexOfAnyInRange(Nul, (byte)' ');
            bytes = bytes[..(lastBoundary + 1)];
        }

        if (Utf8.IsValid(bytes))
        {
            return PlainUtf8;
        }

        if (CodePages.DeclaredIn(head) is { } declared && CodePages.CanDecode(declared, bytes))
        {
            return new TextFormat(declared);
        }

        if (legacy is not null && CodePages.CanDecode(legacy, bytes))
        {
            return new TextFormat(legacy);
        }

        return IsMostlyUtf8(bytes) ? PlainUtf8 : new TextFormat(CodePages.Windows1252, IsGuess: true);
    }

    // UTF-32's little-endian mark begins with UTF-16's, so it is tested first.
    private static TextFormat? FromByteOrderMark(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => new(Encoding.UTF8, MarkLength: 3),
            [0xFF, 0xFE, 0, 0, ..] => new(Encoding.UTF32, MarkLength: 4),
            [0, 0, 0xFE, 0xFF, ..] => new(new UTF32Encoding(bigEndian: true, byteOrderMark: true), MarkLength: 4),
            [0xFF, 0xFE, ..] => new(Encoding.Unicode, MarkLength: 2),
            [0xFE, 0xFF, ..] => new(Encoding.BigEndianUnicode, MarkLength: 2),
            _ => null,
        };

    /// <summary>
    /// Detects UTF-16 that has no byte-order mark. Source code is mostly ASCII, and each ASCII character has one zero
    /// byte in UTF-16.
    /// </summary>
    private static TextFormat? DetectUnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        var hasWholeCodeUnits = head.Length % sizeof(char) == 0;
        var isAtLeastOneThirdZeros = head.Count(Nul) * 3 >= head.Length;
        if (!hasWholeCodeUnits || !isAtLeastOneThirdZeros)
        {
            return null;
        }

        if (LooksLikeSourceCode(Encoding.Unicode.GetString(head)))
        {
            return new TextFormat(Encoding.Unicode);
        }

        if (LooksLikeSourceCode(Encoding.BigEndianUnicode.GetString(head)))
        {
            return new TextFormat(Encoding.BigEndianUnicode);
        }

        return null;
    }

    private static bool LooksLikeSourceCode(string text)
    {
        var isMostlyAscii = text.Count(char.IsAscii) * 3 >= text.Length * 2;
        return text.Length >= MinUtf16Length && isMostlyAscii && !text.Any(IsControlButNotWhitespace);
    }

    private static bool IsControlButNotWhitespace(char character) => character < ' ' && !char.IsWhiteSpace(character);

    /// <summary>
    /// Whether valid multi-byte sequences outnumber invalid ones by more than two to one. This accepts a UTF-8 file
    /// with a few stray bytes. Text in a double-byte code page forms valid sequences by chance, but not that often.
    /// </summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var validCount = 0;
        var invalidCount = 0;
        while (true)
        {
            var nextNonAscii = bytes.IndexOfAnyExceptInRange(Nul, LastAscii);
            if (nextNonAscii < 0)
            {
                return validCount > 2 * invalidCount;
            }

            var status = Rune.DecodeFromUtf8(bytes[nextNonAscii..], out _, out var length);
            if (status == OperationStatus.Done)
            {
                validCount++;
            }
            else
            {
                invalidCount++;
            }

            bytes = bytes[(nextNonAscii + length)..];
        }
    }
}
