using System.Buffers;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using Keel.Platform.Files;

namespace Keel.Platform.Processes;

/// <summary>Splits a stream into JSON messages.</summary>
internal static class FrameReader
{
    // The usual capacity of a pipe, so that one read can empty it.
    private const int BufferBytes = 64 * ByteSize.KiB;

    // Syntax trees and descriptions of web pages nest more deeply than the default limit of 64.
    private const int MaxJsonDepth = 256;

    /// <summary>Yields each message, until the stream ends or a message is too long.</summary>
    public static async IAsyncEnumerable<JsonElement> ReadAsync(Stream stream, Framing framing)
    {
        var pipe = PipeReader.Create(stream, new StreamPipeReaderOptions(bufferSize: BufferBytes));
        var hasEnded = false;
        while (!hasEnded)
        {
            var result = await pipe.ReadAsync();
            var unread = result.Buffer;
            while (TakeMessage(ref unread, framing) is { } body)
            {
                yield return JsonElement.Parse(body, new JsonDocumentOptions { MaxDepth = MaxJsonDepth });
            }

            hasEnded = result.IsCompleted || unread.Length > ServerProcess.MaxMessageBytes;
            pipe.AdvanceTo(consumed: unread.Start, examined: unread.End);
        }
    }

    /// <summary>
    /// Removes the first message and returns its body. It returns null if the message has not fully arrived.
    /// </summary>
    private static byte[]? TakeMessage(ref ReadOnlySequence<byte> unread, Framing framing)
    {
        var reader = new SequenceReader<byte>(unread);
        ReadOnlySequence<byte> body;
        var isComplete =
            framing == Framing.Nul ? reader.TryReadTo(out body, "\0"u8) : TryReadAfterHeaders(ref reader, out body);
        if (!isComplete)
        {
            return null;
        }

        unread = unread.Slice(reader.Position);
        return body.ToArray();
    }

    private static bool TryReadAfterHeaders(ref SequenceReader<byte> reader, out ReadOnlySequence<byte> body)
    {
        if (!reader.TryReadTo(out ReadOnlySequence<byte> headers, "\r\n\r\n"u8))
        {
            body = default;
            return false;
        }

        return reader.TryReadExact(ContentLength(headers), out body);
    }

    private static int ContentLength(ReadOnlySequence<byte> headers)
    {
        var text = Encoding.ASCII.GetString(headers).ToLowerInvariant();
        var afterName = text.Split("content-length:").ElementAtOrDefault(1);
        var value = afterName?.Split('\r')[0];
        if (!int.TryParse(value, out var length) || length < 0)
        {
            throw new IOException("A message has no length.");
        }

        return length;
    }
}
