using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Platform.Files;
using Microsoft.Extensions.AI;

namespace Keel.Tools.Reading;

/// <summary>Turns an image into a tool's reply, after checking that providers will accept it.</summary>
internal static class Images
{
    // These are Anthropic's limits, the strictest of any provider: 5 MiB after base64 encoding, and 8,000 pixels in
    // width or height.
    private const int MaxBytes = 5 * ByteSize.MiB / 4 * 3;
    private const int MaxSide = 8000;

    /// <summary>Returns null if the bytes are not an image.</summary>
    /// <param name="size">The size of the whole file. <paramref name="bytes"/> may contain only its start.</param>
    /// <exception cref="ToolException">The image is damaged or too large.</exception>
    public static ToolReply? TryRead(ReadOnlySpan<byte> bytes, long size, string name)
    {
        if (ImageHeader.Read(bytes) is not { } header)
        {
            return null;
        }

        var (mediaType, width, height) = header;
        if (width <= 0 || height <= 0)
        {
            throw new ToolException($"{name} is a damaged image: its header gives no size.");
        }

        if (size > MaxBytes || Math.Max(width, height) > MaxSide)
        {
            throw new ToolException(
                $"{name} is {width}x{height} pixels and {ByteSize.Format(size)}. "
                    + $"Models take at most {MaxSide} pixels a side and {ByteSize.Format(MaxBytes)}: "
                    + "read a smaller copy."
            );
        }

        var image = new DataContent(bytes.ToArray(), mediaType);
        return new ToolReply($"Image {name}, {width}x{height} pixels.", Image: image);
    }
}
