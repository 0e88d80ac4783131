using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Agent.Sessions;

public sealed class SessionBusyException(string id)
    : UsageException($"The session {id} is open in another Keel. Wait for that one to end, or do this there.");

/// <summary>The file <c>messages.jsonl</c>: one JSON record a line, only ever appended to, by one process at a time.</summary>
internal sealed class SessionLog : IDisposable
{
    private readonly AppendOnlyFile _file;
    private readonly TimeProvider _time;
    private bool _isTorn;

    public SessionLog(StoredSession stored, TimeProvider time)
    {
        (_time, _file) = (time, stored.TryLock() ?? throw new SessionBusyException(stored.Id));
        try
        {
            using var reader = new LogReader(stored.Log);
            (Count, _isTorn) = (
                reader.Backwards().FirstOrDefault(line => line.Number > 0).Number,
                reader.WholeLength < reader.Length
            );
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    /// <summary>The number of the last record.</summary>
    public long Count { get; private set; }

    public void Append(string type, Action<Utf8JsonWriter> writeMembers)
    {
        var record = JsonWriting.ToObject(json =>
        {
            json.WriteString("type", type);
            json.WriteNumber("n", ++Count);
            json.WriteString("time", _time.GetUtcNow());
            writeMembers(json);
        });

        // A line that a crash or a full disk cut short is ended first, so that it damages only itself.
        byte[] line = [.. _isTorn ? "\n"u8 : [], .. record.Span, (byte)'\n'];
        _isTorn = true;
        _file.Append(line);
        _isTorn = false;
    }

    public void Dispose() => _file.Dispose();
}
