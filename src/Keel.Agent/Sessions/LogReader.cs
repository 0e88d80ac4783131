using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Microsoft.Win32.SafeHandles;

namespace Keel.Agent.Sessions;

/// <summary>Where a record lies, and what its first bytes say.</summary>
/// <param name="Type">Null if it is damaged.</param>
/// <param name="Number">0 if it has none.</param>
internal readonly record struct LogLine(long Offset, long Length, string? Type, long Number);

/// <summary>Reads a log from its end, so that opening a session costs what its conversation holds now, however long it has run.</summary>
internal sealed class LogReader : IDisposable
{
    public static readonly StoredFormat Format = new(1);

    private const int MaxRecordBytes = 128 * ByteSize.MiB,
        HeadBytes = 96;

    private readonly SafeFileHandle _file;
    private readonly byte[] _chunk = new byte[64 * ByteSize.KiB];

    /// <exception cref="UsageException">The log is in a newer format.</exception>
    public LogReader(string path)
    {
        _file = RegularFile.Open(path, out var length);
        Length = length;
        try
        {
            Format.Require(Parse(Forwards().FirstOrDefault()).Number("format"), path);
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    public long Length { get; }

    /// <summary>Without a last line that has no end.</summary>
    public long WholeLength => Starts().First();

    public IEnumerable<LogLine> Forwards()
    {
        var start = 0L;
        foreach (var end in Ends().Append(Length))
        {
            if (end > start)
            {
                yield return Describe(start, end - start);
            }

            start = end + 1;
        }
    }

    public IEnumerable<LogLine> Backwards()
    {
        var end = Length;
        foreach (var start in Starts())
        {
            if (end > start)
            {
                yield return Describe(start, end - start);
            }

            end = start - 1;
        }
    }

    /// <summary>The records that no rewind has taken back, the last first.</summary>
    public IEnumerable<LogLine> Lineage()
    {
        long? takenBack = null;
        foreach (var line in Backwards())
        {
            if (takenBack is not null && (line.Type is null || line.Number >= takenBack))
            {
                continue;
            }

            takenBack =
                line.Type == "rewind" && Parse(line) is var rewind && rewind.Flag("conversation")
                    ? rewind.Number("to")
                    : null;
            yield return line;
        }
    }

    /// <summary>The records that make up the conversation as it is, in order: the header, the last compaction with what it kept, and all since.</summary>
    public List<LogLine> Current()
    {
        List<LogLine> lines = [];
        long? wanted = null;
        foreach (var line in Lineage().TakeWhile(line => wanted != 0 && line.Offset > 0))
        {
            lines.Add(line);
            wanted = line.Type switch
            {
                "compaction" when Parse(line) is var record && record.Member("state").IsPresent() => Math.Clamp(
                    record.Number("kept") ?? 0,
                    0,
                    wanted ?? long.MaxValue
                ),
                "prompt" or "note" or "reply" or "result" => wanted - 1,
                _ => wanted,
            };
        }

        lines.AddRange(Forwards().Take(1).Except(lines));
        lines.Reverse();
        return lines;
    }

    /// <summary>Undefined for a damaged line.</summary>
    public JsonElement Parse(LogLine line)
    {
        try
        {
            return line.Length is 0 or > MaxRecordBytes
                ? default
                : JsonElement.Parse(
                    Read(line.Offset, new byte[line.Length]),
                    new JsonDocumentOptions { MaxDepth = 128 }
                );
        }
        catch (JsonException)
        {
            return default;
        }
    }

    public long LineNumberOf(LogLine line) => Ends().TakeWhile(end => end < line.Offset).LongCount() + 1;

    public void Dispose() => _file.Dispose();

    // After a power cut, zeros can stand where data was never written; the record after them is sound. An editor may have added a byte-order mark.
    private ReadOnlySpan<byte> Read(long offset, Span<byte> buffer) =>
        buffer[..RegularFile.Fill(_file, buffer, offset)].TrimStart((byte)0) is var bytes
        && bytes.StartsWith("\uFEFF"u8)
            ? bytes[3..]
            : bytes;

    private LogLine Describe(long offset, long length)
    {
        var (line, head) = (
            new LogLine(offset, length, null, 0),
            Read(offset, stackalloc byte[(int)Math.Min(length, HeadBytes)]).ToArray()
        );
        try
        {
            var json = new Utf8JsonReader(head, isFinalBlock: false, default);
            return json.Read() && Next(ref json, "type"u8) && json.GetString() is { } type && Next(ref json, "n"u8)
                ? line with
                {
                    Type = type,
                    Number = json.GetInt64(),
                }
                : Whole();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            return line;
        }

        LogLine Whole() =>
            Parse(line) is var record
                ? line with
                {
                    Type = record.Text("type"),
                    Number = record.Number("n") ?? 0,
                }
                : line;

        static bool Next(ref Utf8JsonReader json, ReadOnlySpan<byte> name) =>
            json.Read() && json.ValueTextEquals(name) && json.Read();
    }

    /// <summary>Where each line starts, from the last.</summary>
    private IEnumerable<long> Starts()
    {
        var chunk = new byte[_chunk.Length];
        for (var end = Length; end > 0; end -= chunk.Length)
        {
            var offset = Math.Max(0, end - chunk.Length);
            for (
                var at = RegularFile.Fill(_file, chunk.AsSpan(0, (int)(end - offset)), offset);
                (at = chunk.AsSpan(0, at).LastIndexOf((byte)'\n')) >= 0;

            )
            {
                yield return offset + at + 1;
            }
        }

        yield return 0;
    }

    /// <summary>Where each line feed is. Only one of these walks can run at a time.</summary>
    private IEnumerable<long> Ends()
    {
        for (var offset = 0L; offset < Length; offset += _chunk.Length)
        {
            var count = RegularFile.Fill(
                _file,
                _chunk.AsSpan(0, (int)Math.Min(_chunk.Length, Length - offset)),
                offset
            );
            for (var at = -1; (at = Array.IndexOf(_chunk, (byte)'\n', at + 1, count - at - 1)) >= 0; )
            {
                yield return offset + at;
            }
        }
    }
}
