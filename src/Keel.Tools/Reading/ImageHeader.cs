using static System.Buffers.Binary.BinaryPrimitives;

namespace Keel.Tools.Reading;

/// <summary>
/// The media type and dimensions of a PNG, JPEG, GIF or WebP image. The type is detected from the content, because
/// providers refuse an image whose stated type is wrong. The dimensions are zero if the header is damaged.
/// </summary>
internal sealed record ImageHeader(string MediaType, int Width, int Height)
{
    // For each format, the number of header bytes up to and including the width and height.
    private const int PngLength = 24;
    private const int GifLength = 10;
    private const int WebPLength = 30;
    private const int JpegFrameLength = 9;

    /// <summary>
    /// Each segment of a JPEG starts with this byte. Extra copies of the byte may precede a segment as padding.
    /// </summary>
    private const byte JpegMarkerPrefix = 0xFF;

    private const int JpegMarkerLength = 2;
    private const int Low14Bits = 0x3FFF;
    private const int Low24Bits = 0xFFFFFF;

    private static ReadOnlySpan<byte> PngSignature => [0x89, (byte)'P', (byte)'N', (byte)'G'];

    private static ReadOnlySpan<byte> JpegSignature => [0xFF, 0xD8, 0xFF];

    /// <summary>Returns null if the bytes are none of these formats.</summary>
    public static ImageHeader? Read(ReadOnlySpan<byte> bytes)
    {
        if (bytes.StartsWith(PngSignature))
        {
            return ReadPng(bytes);
        }

        if (bytes.StartsWith(JpegSignature))
        {
            return ReadJpeg(bytes);
        }

        if (bytes.Length >= GifLength && (bytes.StartsWith("GIF87a"u8) || bytes.StartsWith("GIF89a"u8)))
        {
            return ReadGif(bytes);
        }

        if (bytes.Length >= WebPLength && bytes.StartsWith("RIFF"u8) && bytes[8..].StartsWith("WEBPVP8"u8))
        {
            return ReadWebP(bytes);
        }

        return null;
    }

    private static ImageHeader ReadPng(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < PngLength)
        {
            return new ImageHeader("image/png", Width: 0, Height: 0);
        }

        var width = ReadInt32BigEndian(bytes[16..]);
        var height = ReadInt32BigEndian(bytes[20..]);
        return new ImageHeader("image/png", width, height);
    }

    private static ImageHeader ReadGif(ReadOnlySpan<byte> bytes)
    {
        var width = ReadUInt16LittleEndian(bytes[6..]);
        var height = ReadUInt16LittleEndian(bytes[8..]);
        return new ImageHeader("image/gif", width, height);
    }

    /// <summary>Skips from segment to segment until it reaches the start of the frame, which holds the size.</summary>
    private static ImageHeader ReadJpeg(ReadOnlySpan<byte> bytes)
    {
        var segment = bytes[JpegMarkerLength..];
        while (segment.Length >= JpegFrameLength && segment[0] == JpegMarkerPrefix)
        {
            var marker = segment[1];
            if (IsStartOfFrame(marker))
            {
                var height = ReadUInt16BigEndian(segment[5..]);
                var width = ReadUInt16BigEndian(segment[7..]);
                return new ImageHeader("image/jpeg", width, height);
            }

            var isPadding = marker == JpegMarkerPrefix;
            var length = isPadding ? 1 : JpegMarkerLength + ReadUInt16BigEndian(segment[JpegMarkerLength..]);
            segment = segment[Math.Min(length, segment.Length)..];
        }

        return new ImageHeader("image/jpeg", Width: 0, Height: 0);
    }

    /// <summary>The markers C0 to CF start a frame, except for three that have other uses.</summary>
    private static bool IsStartOfFrame(byte marker) => marker is >= 0xC0 and <= 0xCF and not (0xC4 or 0xC8 or 0xCC);

    /// <summary>The letter after <c>VP8</c> says which of three layouts the header has.</summary>
    private static ImageHeader ReadWebP(ReadOnlySpan<byte> bytes)
    {
        int width;
        int height;
        switch ((char)bytes[15])
        {
            case 'X':
                // Extended: width - 1 and height - 1 take 24 bits each. The height is read as 32 bits starting one byte
                // early, and that extra byte is shifted out.
                width = (ReadInt32LittleEndian(bytes[24..]) & Low24Bits) + 1;
                height = (ReadInt32LittleEndian(bytes[26..]) >>> 8) + 1;
                break;
            case 'L':
                // Lossless: width - 1 and height - 1 take 14 bits each, packed together.
                var sides = ReadInt32LittleEndian(bytes[21..]);
                width = (sides & Low14Bits) + 1;
                height = ((sides >> 14) & Low14Bits) + 1;
                break;
            default:
                // Lossy: the width and the height are each the low 14 bits of a 16-bit number.
                width = ReadUInt16LittleEndian(bytes[26..]) & Low14Bits;
                height = ReadUInt16LittleEndian(bytes[28..]) & Low14Bits;
                break;
        }

        return new ImageHeader("image/webp", width, height);
    }
}
