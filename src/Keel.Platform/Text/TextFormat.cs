using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Keel.Platform.Text;

/// <summary>How a file's bytes spell its text.</summary>
/// <param name="IsGuess">The bytes are not Unicode and nothing names their code page, so each is shown as in Windows-1252.</param>
public sealed record TextFormat(Encoding Encoding, int MarkLength = 0, bool IsGuess = false)
{
    // As many bytes as git examines to tell binary from text.
    private const int SniffLength = 8000;

    public static TextFormat PlainUtf8 { get; } = new(Encoding.UTF8);

    /// <summary>Null for binary data.</summary>
    /// <param name="legacy">The code page to try for bytes that are not Unicode.</param>
    /// <param name="isWhole">False when the bytes are only the start of the file and may end inside a character.</param>
    public static TextFormat? Detect(ReadOnlySpan<byte> bytes, Encoding? legacy, bool isWhole = true)
    {
        if (FromMark(bytes) is { } marked)
        {
            return marked;
        }

        var head = bytes[..Math.Min(bytes.Length, SniffLength)];
        if (head.Contains((byte)0))
        {
            return UnmarkedUtf16(head);
        }

        if (!isWhole)
        {
            bytes = bytes[..(bytes.LastIndexOfAnyInRange((byte)0, (byte)' ') + 1)];
        }

        if (Utf8.IsValid(bytes))
        {
            return PlainUtf8;
        }

        foreach (var candidate in (ReadOnlySpan<Encoding?>)[CodePages.DeclaredIn(head), legacy])
        {
            if (candidate is not null && CodePages.CanDecode(candidate, bytes))
            {
                return new TextFormat(candidate);
            }
        }

        return IsMostlyUtf8(bytes) ? PlainUtf8 : new TextFormat(CodePages.Windows1252, IsGuess: true);
    }

    // UTF-32's little-endian mark begins with UTF-16's, so it is tested first.
    private static TextFormat? FromMark(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => new(Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => new(Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => new(new UTF32Encoding(bigEndian: true, byteOrderMark: true), 4),
            [0xFF, 0xFE, ..] => new(Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => new(Encoding.BigEndianUnicode, 2),
            _ => null,
        };

    /// <summary>Source code in UTF-16 is mostly ASCII beside a zero byte, and has no control characters.</summary>
    private static TextFormat? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        if (head.Length % 2 != 0 || head.Count((byte)0) * 3 < head.Length)
        {
            return null;
        }

        foreach (var encoding in (ReadOnlySpan<Encoding>)[Encoding.Unicode, Encoding.BigEndianUnicode])
        {
            var text = encoding.GetString(head);
            if (
                text.Length >= 4
                && text.Count(char.IsAscii) * 3 >= text.Length * 2
                && !text.Any(c => c < ' ' && !char.IsWhiteSpace(c))
            )
            {
                return new TextFormat(encoding);
            }
        }

        return null;
    }

    /// <summary>
    /// A UTF-8 file with a few stray bytes stays UTF-8. Double-byte code pages form valid sequences by chance,
    /// but not twice as often as invalid ones.
    /// </summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var (valid, invalid) = (0, 0);
        while (bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and var next)
        {
            var isValid = Rune.DecodeFromUtf8(bytes[next..], out _, out var length) == OperationStatus.Done;
            (valid, invalid) = isValid ? (valid + 1, invalid) : (valid, invalid + 1);
            bytes = bytes[(next + length)..];
        }

        return valid > 2 * invalid;
    }
}
