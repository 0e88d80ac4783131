using System.Text;
using System.Text.Unicode;
using Keel.Platform.Files;

namespace Keel.Platform.Text;

/// <summary>An edit that replaces <paramref name="Length"/> characters at <paramref name="Start"/>.</summary>
public readonly record struct TextChange(int Start, int Length, string NewText);

/// <summary>A whole file as text, without its byte-order mark, together with the bytes that it came from.</summary>
public sealed record TextFile(byte[] Bytes, TextFormat Format, string Text)
{
    // More characters than any decoder gives for one further byte.
    private const int MaxCharsPerByte = 8;

    /// <summary>Detects the encoding of a file's bytes and decodes them. The result is null for binary data.</summary>
    /// <param name="legacy">The code page to try if the bytes are not Unicode.</param>
    public static TextFile? Decode(byte[] bytes, Encoding? legacy = null) =>
        TextFormat.Detect(bytes, legacy) is { } format ? DecodeAs(bytes, format) : null;

    /// <summary>Reads and decodes a regular file.</summary>
    /// <exception cref="IOException">The file cannot be read, is too large, or is binary.</exception>
    public static TextFile Read(string path, int maxBytes, Encoding? legacy = null)
    {
        var bytes = RegularFile.Read(path, maxBytes);
        return Decode(bytes, legacy) ?? throw new IOException($"{path} is a binary file, not text.");
    }

    /// <summary>
    /// Returns a copy with the changes applied. They must be in ascending order. Each is spliced into the original
    /// bytes, and the rest of the file is not encoded again. So invalid bytes, and characters that have two possible
    /// encodings, stay as they are.
    /// </summary>
    public TextFile With(IEnumerable<TextChange> changes)
    {
        var result = new MemoryStream(Bytes.Length);
        result.Write(Bytes, 0, Format.MarkLength);

        // Both offsets mark the end of the previous change in the original file, one in characters and one in bytes.
        var charOffset = 0;
        var byteOffset = Format.MarkLength;
        foreach (var change in changes)
        {
            var keptBytes = ByteLength(byteOffset, change.Start - charOffset);
            result.Write(Bytes, byteOffset, keptBytes);
            result.Write(CodePages.Encode(Format.Encoding, change.NewText));

            var replacedBytes = ByteLength(byteOffset + keptBytes, change.Length);
            byteOffset += keptBytes + replacedBytes;
            charOffset = change.Start + change.Length;
        }

        result.Write(Bytes, byteOffset, Bytes.Length - byteOffset);
        return DecodeAs(result.ToArray(), Format);
    }

    private static TextFile DecodeAs(byte[] bytes, TextFormat format)
    {
        var text = format.Encoding.GetString(bytes.AsSpan(format.MarkLength));
        return new TextFile(bytes, format, text);
    }

    /// <summary>
    /// The number of bytes that encode the <paramref name="charCount"/> characters starting at a byte offset.
    /// </summary>
    private int ByteLength(int byteOffset, int charCount)
    {
        var bytes = Bytes.AsSpan(byteOffset);
        switch (Format.Encoding)
        {
            case { IsSingleByte: true }:
                return charCount;
            case UnicodeEncoding:
                return Math.Min(charCount * sizeof(char), bytes.Length);
            case UTF8Encoding:
                // The conversion stops when the buffer is full.
                var buffer = GC.AllocateUninitializedArray<char>(charCount);
                Utf8.ToUtf16(bytes, buffer, out var bytesRead, out _);
                return bytesRead;
            default:
                return ByteLengthByDecoding(bytes, charCount);
        }
    }

    /// <summary>Feeds a decoder one byte at a time, which works for any encoding.</summary>
    private int ByteLengthByDecoding(ReadOnlySpan<byte> bytes, int charCount)
    {
        var decoder = Format.Encoding.GetDecoder();
        Span<char> decoded = stackalloc char[MaxCharsPerByte];
        var charsDecoded = 0;
        var length = 0;
        while (charsDecoded < charCount && length < bytes.Length)
        {
            charsDecoded += decoder.GetChars(bytes.Slice(length, 1), decoded, flush: false);
            length++;
        }

        return length;
    }
}
