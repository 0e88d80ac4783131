using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Microsoft.Win32.SafeHandles;

namespace Keel.Agent.Sessions;

/// <summary>Reads a session's log, in either direction.</summary>
/// <remarks>
/// Opening a session reads from the end and stops at the last compaction. Its cost therefore depends on the size of the
/// current conversation, and not on how long the session has run. Enumerating the lines reads only the first bytes of
/// each record, which give its type and number. <see cref="Parse"/> reads the rest.
/// </remarks>
internal sealed class LogReader : IDisposable
{
    public static readonly StoredFormat Format = new(1);

    // Images and long results are stored in separate files, so a longer line is treated as damaged and is not loaded.
    private const int MaxRecordBytes = 128 * ByteSize.MiB;

    // Enough for the type and the number, with which Keel starts every record.
    private const int HeadBytes = 96;

    // A record wraps a tool's input in a few more levels, so it may be deeper than the default of 64.
    private const int MaxJsonDepth = 128;

    private readonly SafeFileHandle _file;
    private readonly LineFinder _lines;

    /// <exception cref="UsageException">The log is in a newer format.</exception>
    public LogReader(string path)
    {
        _file = RegularFile.Open(path, out var length);
        Length = length;
        _lines = new LineFinder(_file, length);
        try
        {
            var header = Parse(Forwards().FirstOrDefault());
            Format.Require(header.Number("format"), path);
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    /// <summary>The file's length when it was opened. What is appended later is not read.</summary>
    public long Length { get; }

    /// <summary>The length without a last line that has no line feed.</summary>
    public long LengthOfWholeLines => _lines.StartsFromLast().First();

    /// <summary>Every line that is not empty, from the first to the last.</summary>
    public IEnumerable<LogLine> Forwards()
    {
        var start = 0L;
        foreach (var end in _lines.EndsFromFirst().Append(Length))
        {
            if (end > start)
            {
                yield return Identify(start, end - start);
            }

            start = end + 1;
        }
    }

    /// <summary>Every line that is not empty, from the last to the first.</summary>
    public IEnumerable<LogLine> Backwards()
    {
        var end = Length;
        foreach (var start in _lines.StartsFromLast())
        {
            if (end > start)
            {
                yield return Identify(start, end - start);
            }

            end = start - 1;
        }
    }

    /// <summary>The records that no rewind has taken back, from the last to the first.</summary>
    /// <remarks>
    /// A rewind is undone by a later rewind that takes back its record. That record is then skipped like any other, so
    /// the records that it hid are returned again.
    /// </remarks>
    public IEnumerable<LogLine> BackwardsWithoutRewound()
    {
        long? firstRewound = null;
        foreach (var line in Backwards())
        {
            // A damaged line has no number, so it counts as rewound until a record before firstRewound is reached.
            var isRewound = firstRewound is not null && (line.Type is null || line.Number >= firstRewound);
            if (!isRewound)
            {
                firstRewound = FirstRecordRewoundBy(line);
                yield return line;
            }
        }
    }

    /// <summary>
    /// The records that make up the conversation as it is now, in order: the header, the messages that the last
    /// compaction kept, that compaction, and everything since.
    /// </summary>
    public List<LogLine> CurrentConversation()
    {
        List<LogLine> lines = [];

        // Null until a compaction record is found. That record says how many of the messages before it were kept.
        long? messagesNeeded = null;
        foreach (var line in BackwardsWithoutRewound())
        {
            var isHeader = line.Offset == 0;
            if (isHeader || messagesNeeded == 0)
            {
                break;
            }

            lines.Add(line);
            messagesNeeded = MessagesNeededBefore(line, messagesNeeded);
        }

        // The header is added last, since the list is in reverse. If the file starts with an empty line, the header is
        // not at offset 0 and the loop may have added it already.
        lines.AddRange(Forwards().Take(1).Except(lines));
        lines.Reverse();
        return lines;
    }

    /// <summary>
    /// Reads a whole record. For a damaged line it returns an undefined element, which has no members.
    /// </summary>
    public JsonElement Parse(LogLine line)
    {
        if (line.Length is 0 or > MaxRecordBytes)
        {
            return default;
        }

        try
        {
            var bytes = ReadWithoutPadding(line.Offset, new byte[line.Length]);
            return JsonElement.Parse(bytes, new JsonDocumentOptions { MaxDepth = MaxJsonDepth });
        }
        catch (JsonException)
        {
            return default;
        }
    }

    /// <summary>The number that an editor shows for a line, counting from 1.</summary>
    public long LineNumberOf(LogLine line) =>
        _lines.EndsFromFirst().TakeWhile(end => end < line.Offset).LongCount() + 1;

    public void Dispose() => _file.Dispose();

    /// <summary>Moves to the value of the next member, if that member has this name.</summary>
    private static bool TryReadMember(ref Utf8JsonReader json, ReadOnlySpan<byte> name) =>
        json.Read() && json.ValueTextEquals(name) && json.Read();

    /// <summary>Returns null if the record does not start with its type and number, as after an edit by hand.</summary>
    private static LogLine? IdentifyByHead(LogLine line, ReadOnlySpan<byte> head)
    {
        var json = new Utf8JsonReader(head, isFinalBlock: false, state: default);
        if (!json.Read() || !TryReadMember(ref json, "type"u8))
        {
            return null;
        }

        var type = json.GetString();
        if (type is null || !TryReadMember(ref json, "n"u8))
        {
            return null;
        }

        return new LogLine(line.Offset, line.Length, type, json.GetInt64());
    }

    private LogLine Identify(long offset, long length)
    {
        var unidentified = new LogLine(offset, length, Type: null, Number: 0);
        Span<byte> buffer = stackalloc byte[(int)Math.Min(length, HeadBytes)];
        var head = ReadWithoutPadding(offset, buffer);
        try
        {
            return IdentifyByHead(unidentified, head) ?? IdentifyByParsing(unidentified);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            return unidentified;
        }
    }

    private LogLine IdentifyByParsing(LogLine line)
    {
        var record = Parse(line);
        return line with { Type = record.Text("type"), Number = record.Number("n") ?? 0 };
    }

    /// <summary>Returns null unless the line is a rewind of the conversation.</summary>
    private long? FirstRecordRewoundBy(LogLine line)
    {
        if (line.Type != RecordType.Rewind)
        {
            return null;
        }

        var rewind = Parse(line);
        return rewind.Flag("conversation") ? rewind.Number("to") : null;
    }

    /// <summary>
    /// Updates the number of messages that are still needed, after the backward walk has passed a line. A message
    /// lowers the number by one, and a compaction limits it to the number of messages that the compaction kept.
    /// </summary>
    /// <returns>Null if all earlier messages are needed.</returns>
    private long? MessagesNeededBefore(LogLine line, long? needed)
    {
        if (line.Type is RecordType.Prompt or RecordType.Note or RecordType.Reply or RecordType.Result)
        {
            return needed is null ? null : needed - 1;
        }

        if (line.Type != RecordType.Compaction)
        {
            return needed;
        }

        // A compaction that carries no state cannot stand in for the records before it.
        var compaction = Parse(line);
        if (!compaction.Member("state").IsPresent())
        {
            return needed;
        }

        return Math.Clamp(compaction.Number("kept") ?? 0, 0, needed ?? long.MaxValue);
    }

    private ReadOnlySpan<byte> ReadWithoutPadding(long offset, Span<byte> buffer)
    {
        var count = RegularFile.Fill(_file, buffer, offset);

        // After a power cut, the file can contain zeros where data was never written. The record after them is valid.
        var bytes = buffer[..count].TrimStart((byte)0);

        // An editor may have added a byte-order mark.
        var byteOrderMark = "\uFEFF"u8;
        return bytes.StartsWith(byteOrderMark) ? bytes[byteOrderMark.Length..] : bytes;
    }
}
