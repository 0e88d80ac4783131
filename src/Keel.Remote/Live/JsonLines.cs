using System.Buffers;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;

namespace Keel.Remote.Live;

/// <summary>One JSON object a line, on stdin and stdout.</summary>
internal static class JsonLines
{
    public const int MaxLineBytes = 16 * ByteSize.MiB;

    public static void Write(Action<Utf8JsonWriter> writeMembers) =>
        Stdio.Output.Write(JsonWriting.ToLine(writeMembers));

    /// <summary>Each line of stdin that is not blank, until it ends. Reading one throws if it is too long or no JSON object.</summary>
    public static IEnumerable<Func<Fields>> Read(CancellationToken cancel) =>
        Split(buffer => Stdio.Input.Read(buffer, TimeSpan.MaxValue, cancel) ?? 0, MaxLineBytes)
            .Select(line =>
                (Func<Fields>)(
                    () =>
                        Fields.Parse(
                            line
                                ?? throw new RefusalException(
                                    413,
                                    $"The line is longer than {MaxLineBytes / ByteSize.MiB} MiB. Name large files instead of sending them."
                                )
                        )
                )
            );

    /// <returns>Null in place of a line that is too long.</returns>
    internal static IEnumerable<byte[]?> Split(Func<byte[], int> read, int maxLength)
    {
        var (buffer, line, length) = (new byte[64 * ByteSize.KiB], new ArrayBufferWriter<byte>(), 0L);
        for (var count = -1; count != 0; )
        {
            count = read(buffer);
            for (var start = 0; start <= count; )
            {
                var end = Array.IndexOf(buffer, (byte)'\n', start, count - start);
                var part = buffer.AsMemory(start, (end < 0 ? count : end) - start);
                line.Write((length += part.Length) <= maxLength ? part.Span : []);
                start += part.Length + 1;
                if (end < 0 && count > 0)
                {
                    break;
                }

                if (length > maxLength || line.WrittenSpan.ContainsAnyExcept(" \t\r"u8))
                {
                    yield return length > maxLength ? null : line.WrittenSpan.ToArray();
                }

                (line, length) = (new ArrayBufferWriter<byte>(), 0);
            }
        }
    }
}
