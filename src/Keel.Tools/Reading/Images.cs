using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Platform.Files;
using Microsoft.Extensions.AI;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Keel.Tools.Reading;

/// <summary>Knows an image by its content, since providers refuse one whose stated type is wrong, and checks it against their limits.</summary>
internal static class Images
{
    // Anthropic's limits, the tightest of the providers': 5 MiB once in base64, and 8,000 pixels a side.
    private const int MaxBytes = 5 * ByteSize.MiB / 4 * 3,
        MaxSide = 8000;

    /// <summary>Null if the bytes are not an image.</summary>
    public static ToolReply? TryRead(ReadOnlySpan<byte> bytes, long size, string name) =>
        Identify(bytes) switch
        {
            null => null,
            (_, <= 0, _) or (_, _, <= 0) => throw new ToolException(
                $"{name} is a damaged image: its header gives no size."
            ),
            var (_, width, height) when size > MaxBytes || Math.Max(width, height) > MaxSide => throw new ToolException(
                $"{name} is {width}x{height} pixels and {ByteSize.Format(size)}. Models take at most {MaxSide} pixels a side and {ByteSize.Format(MaxBytes)}: read a smaller copy."
            ),
            var (type, width, height) => new ToolReply(
                $"Image {name}, {width}x{height} pixels.",
                Image: new DataContent(bytes.ToArray(), type)
            ),
        };

    internal static (string MediaType, int Width, int Height)? Identify(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => bytes.Length < 24
                ? ("image/png", 0, 0)
                : ("image/png", ReadInt32BigEndian(bytes[16..]), ReadInt32BigEndian(bytes[20..])),
            [0xFF, 0xD8, 0xFF, ..] => Jpeg(bytes[2..]),
            { Length: >= 10 } when bytes.StartsWith("GIF87a"u8) || bytes.StartsWith("GIF89a"u8) => (
                "image/gif",
                ReadUInt16LittleEndian(bytes[6..]),
                ReadUInt16LittleEndian(bytes[8..])
            ),
            { Length: >= 30 } when bytes.StartsWith("RIFF"u8) && bytes[8..].StartsWith("WEBPVP8"u8) => WebP(bytes),
            _ => null,
        };

    /// <summary>The size is in the start-of-frame segment, whose markers are C0 to CF except C4, C8 and CC.</summary>
    private static (string, int, int) Jpeg(ReadOnlySpan<byte> segments)
    {
        while (segments is [0xFF, var marker, _, _, _, _, _, _, _, ..])
        {
            if (marker is >= 0xC0 and <= 0xCF and not (0xC4 or 0xC8 or 0xCC))
            {
                return ("image/jpeg", ReadUInt16BigEndian(segments[7..]), ReadUInt16BigEndian(segments[5..]));
            }

            segments = segments[
                Math.Min(marker == 0xFF ? 1 : 2 + ReadUInt16BigEndian(segments[2..]), segments.Length)..
            ];
        }

        return ("image/jpeg", 0, 0);
    }

    private static (string, int, int) WebP(ReadOnlySpan<byte> bytes) =>
        (char)bytes[15] switch
        {
            'X' => (
                "image/webp",
                (ReadInt32LittleEndian(bytes[24..]) & 0xFFFFFF) + 1,
                (ReadInt32LittleEndian(bytes[26..]) >>> 8) + 1
            ),
            'L' => (
                "image/webp",
                (ReadInt32LittleEndian(bytes[21..]) & 0x3FFF) + 1,
                ((ReadInt32LittleEndian(bytes[21..]) >> 14) & 0x3FFF) + 1
            ),
            _ => (
                "image/webp",
                ReadUInt16LittleEndian(bytes[26..]) & 0x3FFF,
                ReadUInt16LittleEndian(bytes[28..]) & 0x3FFF
            ),
        };
}
