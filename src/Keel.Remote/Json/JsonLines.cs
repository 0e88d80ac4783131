using System.Buffers;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Microsoft.AspNetCore.Http;

namespace Keel.Remote.Json;

/// <summary>Reads stdin as one JSON object on each line.</summary>
internal static class JsonLines
{
    /// <summary>Leaves room for attached files, and bounds the memory that an unterminated line can use.</summary>
    private const int MaxLineBytes = 16 * ByteSize.MiB;

    /// <summary>The usual capacity of a pipe, so that one read can empty it.</summary>
    private const int ReadBufferBytes = 64 * ByteSize.KiB;

    /// <summary>Yields each line of stdin that is not blank, until stdin ends.</summary>
    public static IEnumerable<InputLine> Read(CancellationToken cancel)
    {
        var lines = Split(buffer => Stdio.Input.Read(buffer, TimeSpan.MaxValue, cancel) ?? 0, MaxLineBytes);
        return lines.Select(bytes => new InputLine(bytes));
    }

    /// <summary>Splits a stream into its lines that are not blank. The last one needs no line break.</summary>
    /// <param name="read">Fills a buffer and returns the number of bytes, which is zero at the end.</param>
    /// <returns>The lines, with null in place of one that is too long.</returns>
    internal static IEnumerable<byte[]?> Split(Func<byte[], int> read, int maxLength)
    {
        var buffer = new byte[ReadBufferBytes];
        var line = new PartialLine(maxLength);
        for (var count = read(buffer); count != 0; count = read(buffer))
        {
            var rest = buffer.AsMemory(0, count);
            while (rest.Span.Contains((byte)'\n'))
            {
                var end = rest.Span.IndexOf((byte)'\n');
                line.Append(rest.Span[..end]);
                if (!line.IsBlank)
                {
                    yield return line.ToArray();
                }

                line = new PartialLine(maxLength);
                rest = rest[(end + 1)..];
            }

            line.Append(rest.Span);
        }

        if (!line.IsBlank)
        {
            yield return line.ToArray();
        }
    }

    /// <summary>
    /// A line that has not been parsed yet, so that a bad one can be refused and the next still read.
    /// </summary>
    /// <param name="Bytes">Null if the line was too long to keep.</param>
    internal sealed record InputLine(byte[]? Bytes)
    {
        /// <exception cref="RefusalException">The line is too long, or is not a JSON object.</exception>
        public ClientObject Parse()
        {
            if (Bytes is null)
            {
                throw new RefusalException(
                    StatusCodes.Status413PayloadTooLarge,
                    $"The line is longer than {MaxLineBytes / ByteSize.MiB} MiB. "
                        + "Name large files instead of sending them."
                );
            }

            return ClientObject.Parse(Bytes);
        }
    }

    /// <summary>Collects a line. Once the line is too long, the rest of it is only counted.</summary>
    private sealed class PartialLine(int maxLength)
    {
        private readonly ArrayBufferWriter<byte> _bytes = new();
        private long _length;

        public bool IsBlank => !IsTooLong && !_bytes.WrittenSpan.ContainsAnyExcept(" \t\r"u8);

        private bool IsTooLong => _length > maxLength;

        public void Append(ReadOnlySpan<byte> part)
        {
            _length += part.Length;
            if (!IsTooLong)
            {
                _bytes.Write(part);
            }
        }

        public byte[]? ToArray() => IsTooLong ? null : _bytes.WrittenSpan.ToArray();
    }
}
