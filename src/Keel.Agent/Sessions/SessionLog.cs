using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Agent.Sessions;

/// <summary>
/// Writes a session's <c>messages.jsonl</c>, which has one JSON record a line. The file is only ever appended to, and
/// it stays locked against other processes until this is disposed.
/// </summary>
internal sealed class SessionLog : IDisposable
{
    private readonly AppendOnlyFile _file;
    private readonly TimeProvider _time;

    // A crash or a full disk may have cut the last line short.
    private bool _mayEndMidLine;

    public SessionLog(StoredSession stored, TimeProvider time)
    {
        _time = time;
        _file = stored.TryLock() ?? throw new SessionBusyException(stored.Id);
        try
        {
            using var reader = new LogReader(stored.LogFile);
            LastRecordNumber = reader.Backwards().FirstOrDefault(line => line.Number > 0).Number;
            _mayEndMidLine = reader.LengthOfWholeLines < reader.Length;
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    /// <summary>The number of the last record.</summary>
    public long LastRecordNumber { get; private set; }

    /// <param name="type">One of <see cref="RecordType"/>.</param>
    public void Append(string type, Action<Utf8JsonWriter> writeMembers)
    {
        LastRecordNumber++;
        var record = JsonWriting.ToObject(json =>
        {
            // The type and number come first, where the reader can see them without parsing the whole record.
            json.WriteString("type", type);
            json.WriteNumber("n", LastRecordNumber);
            json.WriteString("time", _time.GetUtcNow());
            writeMembers(json);
        });

        // If the last line is incomplete, a line feed is written first so that the new record stays readable.
        var endOfTornLine = _mayEndMidLine ? "\n"u8 : [];
        byte[] line = [.. endOfTornLine, .. record.Span, (byte)'\n'];

        // If the write throws, the flag stays set.
        _mayEndMidLine = true;
        _file.Append(line);
        _mayEndMidLine = false;
    }

    public void Dispose() => _file.Dispose();
}
