using System.Buffers;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;

namespace Keel.Platform.Processes;

/// <summary>Parts a stream into JSON messages.</summary>
internal static class Frames
{
    public static async IAsyncEnumerable<JsonElement> ReadAsync(Stream stream, Framing framing)
    {
        var reader = PipeReader.Create(stream, new StreamPipeReaderOptions(bufferSize: 64 * 1024));
        for (var isOver = false; !isOver; )
        {
            var read = await reader.ReadAsync();
            var rest = read.Buffer;
            while (Take(ref rest, framing) is { } body)
            {
                yield return JsonElement.Parse(body, new JsonDocumentOptions { MaxDepth = 256 });
            }

            isOver = read.IsCompleted || rest.Length > ServerProcess.MaxMessageBytes;
            reader.AdvanceTo(rest.Start, rest.End);
        }
    }

    private static byte[]? Take(ref ReadOnlySequence<byte> bytes, Framing framing)
    {
        var reader = new SequenceReader<byte>(bytes);
        if (!reader.TryReadTo(out ReadOnlySequence<byte> body, framing == Framing.Nul ? "\0"u8 : "\r\n\r\n"u8))
        {
            return null;
        }

        if (framing == Framing.Headers)
        {
            var stated = Encoding
                .ASCII.GetString(body)
                .ToLowerInvariant()
                .Split("content-length:")
                .ElementAtOrDefault(1)
                ?.Split('\r')[0];
            if (
                !reader.TryReadExact(
                    int.TryParse(stated, out var length) && length >= 0
                        ? length
                        : throw new IOException("A message has no length."),
                    out body
                )
            )
            {
                return null;
            }
        }

        bytes = bytes.Slice(reader.Position);
        return body.ToArray();
    }
}
