using System.Buffers;
using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Agent.Sessions;

/// <summary>The file <c>messages.jsonl</c>: one JSON record a line, only ever appended to, by one process at a time.</summary>
internal sealed class SessionLog : IDisposable
{
    private const int MaxRecordBytes = 128 * ByteSize.MiB;

    private readonly AppendOnlyFile _file;
    private readonly TimeProvider _time;
    private bool _isTorn;

    public SessionLog(string folder, TimeProvider time)
    {
        (Path, _time) = (PathIn(folder), time);
        _file = new AppendOnlyFile(Path);
        if (!_file.TryLock())
        {
            _file.Dispose();
            throw new UsageException($"The session {System.IO.Path.GetFileName(folder)} is open in another Keel. Wait for that one to end, or start a new session.");
        }
    }

    public string Path { get; }

    public static string PathIn(string folder) => System.IO.Path.Join(folder, "messages.jsonl");

    public void Append(string type, Action<Utf8JsonWriter> writeMembers)
    {
        var record = JsonWriting.ToBytes(json =>
        {
            using var scope = json.Object();
            json.WriteString("type", type);
            json.WriteString("time", _time.GetUtcNow());
            writeMembers(json);
        });

        // A line that a crash or a full disk cut short is ended first, so that it damages only itself.
        byte[] line = [.. _isTorn ? "\n"u8 : [], .. record.Span, (byte)'\n'];
        _isTorn = true;
        _file.Append(line);
        _isTorn = false;
    }

    /// <summary>Each line that is not blank, with its number. The record of a damaged line is undefined.</summary>
    public IEnumerable<(int Line, JsonElement Record)> Read()
    {
        using var file = RegularFile.Open(Path, out _);
        var (chunk, pending) = (new byte[64 * ByteSize.KiB], new ArrayBufferWriter<byte>());
        var (offset, line) = (0L, 1);
        while (RegularFile.Fill(file, chunk, offset) is > 0 and var count)
        {
            offset += count;
            for (var at = 0; at < count; line++)
            {
                var end = Array.IndexOf(chunk, (byte)'\n', at, count - at);
                pending.Write(pending.WrittenCount < MaxRecordBytes ? chunk.AsSpan(at..(end < 0 ? count : end)) : []);
                if (end < 0)
                {
                    break;
                }

                if (pending.WrittenCount > 0)
                {
                    yield return (line, Parse(pending.WrittenSpan));
                }

                pending.ResetWrittenCount();
                at = end + 1;
            }
        }

        _isTorn = pending.WrittenCount > 0;
        if (_isTorn)
        {
            yield return (line, Parse(pending.WrittenSpan));
        }
    }

    public void Dispose() => _file.Dispose();

    private static JsonElement Parse(ReadOnlySpan<byte> line)
    {
        try
        {
            // After a power cut, zeros can stand where data was never written; the record after them is sound.
            return JsonElement.Parse(line.TrimStart((byte)0), new JsonDocumentOptions { MaxDepth = 128 });
        }
        catch (JsonException)
        {
            return default;
        }
    }
}
