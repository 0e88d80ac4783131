using System.Text;
using System.Text.Unicode;
using Keel.Platform.Files;

namespace Keel.Platform.Text;

/// <summary>Replaces <paramref name="Length"/> characters at <paramref name="Start"/>.</summary>
public readonly record struct TextChange(int Start, int Length, string NewText);

/// <summary>A whole file as text, without its byte-order mark, and the bytes that the text came from.</summary>
public sealed record TextFile(byte[] Bytes, TextFormat Format, string Text)
{
    /// <summary>Null for binary data.</summary>
    public static TextFile? Decode(byte[] bytes, Encoding? legacy = null) =>
        TextFormat.Detect(bytes, legacy) is { } format ? As(bytes, format) : null;

    public static TextFile Read(string path, int maxBytes, Encoding? legacy = null) =>
        Decode(RegularFile.Read(path, maxBytes), legacy)
        ?? throw new IOException($"{path} is a binary file, not text.");

    /// <summary>
    /// Splices changes, given in ascending order, into the original bytes. The rest is never encoded again, so
    /// invalid bytes and characters with two spellings stay as they are.
    /// </summary>
    public TextFile With(IEnumerable<TextChange> changes)
    {
        var result = new MemoryStream(Bytes.Length);
        result.Write(Bytes, 0, Format.MarkLength);
        var (atChar, atByte) = (0, Format.MarkLength);
        foreach (var change in changes)
        {
            var kept = ByteLength(atByte, change.Start - atChar);
            result.Write(Bytes, atByte, kept);
            result.Write(CodePages.Encode(Format.Encoding, change.NewText));
            atByte += kept + ByteLength(atByte + kept, change.Length);
            atChar = change.Start + change.Length;
        }

        result.Write(Bytes, atByte, Bytes.Length - atByte);
        return As(result.ToArray(), Format);
    }

    private static TextFile As(byte[] bytes, TextFormat format) =>
        new(bytes, format, format.Encoding.GetString(bytes.AsSpan(format.MarkLength)));

    /// <summary>How many bytes from <paramref name="start"/> on spell the next <paramref name="chars"/> characters.</summary>
    private int ByteLength(int start, int chars)
    {
        var bytes = Bytes.AsSpan(start);
        switch (Format.Encoding)
        {
            case { IsSingleByte: true }:
                return chars;
            case UnicodeEncoding:
                return Math.Min(chars * sizeof(char), bytes.Length);
            case UTF8Encoding:
                Utf8.ToUtf16(bytes, GC.AllocateUninitializedArray<char>(chars), out var read, out _);
                return read;
            default:
                var decoder = Format.Encoding.GetDecoder();
                Span<char> decoded = stackalloc char[8];
                var length = 0;
                while (chars > 0 && length < bytes.Length)
                {
                    chars -= decoder.GetChars(bytes.Slice(length++, 1), decoded, flush: false);
                }

                return length;
        }
    }
}
