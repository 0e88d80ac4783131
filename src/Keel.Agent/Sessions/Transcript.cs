using System.Text.Json;
using Keel.Agent.Tools;
using Keel.Platform.Documents;

namespace Keel.Agent.Sessions;

/// <summary>
/// Presents a session for people to read, with each tool call beside its result. It includes the messages that were
/// compacted, and leaves out those that were rewound.
/// </summary>
public static class Transcript
{
    // The entry for a tool call is made from two records: the reply that holds the call, and its result.
    private const int RecordsPerEntry = 2;

    /// <summary>Reads the last entries of a session, without Keel's notes to the model.</summary>
    /// <param name="lastRecordNumber">The number of the last record to include.</param>
    /// <param name="count">The most entries to return.</param>
    public static (List<TranscriptEntry> Entries, bool HasEarlier) Latest(
        StoredSession session,
        long lastRecordNumber,
        int count
    )
    {
        using var reader = new LogReader(session.LogFile);
        var lines = reader
            .BackwardsWithoutRewound()
            .Where(line => line.Number <= lastRecordNumber)
            .Take(RecordsPerEntry * count)
            .Reverse()
            .ToList();
        var entries = ReadEntries(reader, lines, reportDamage: _ => { }).Where(entry => entry.Kind != "note").ToList();

        var hasUnreadRecords = lines.Count > 0 && lines[0].Offset > 0;
        return (Entries: [.. entries.TakeLast(count)], HasEarlier: entries.Count > count || hasUnreadRecords);
    }

    /// <param name="lines">The records to present, in order.</param>
    /// <param name="reportDamage">Called at the end with the number of damaged records, if there were any.</param>
    internal static IEnumerable<TranscriptEntry> ReadEntries(
        LogReader reader,
        List<LogLine> lines,
        Action<int> reportDamage
    )
    {
        var damagedCount = 0;
        foreach (var (index, line) in lines.Index())
        {
            // A result is read together with the reply before it.
            if (IsResult(line))
            {
                continue;
            }

            var record = reader.Parse(line);
            var results = lines.Skip(index + 1).TakeWhile(IsResult).Select(reader.Parse).ToList();
            damagedCount += results.Append(record).Count(parsed => !parsed.IsPresent());

            if (record.Text("type") is RecordType.Prompt or RecordType.Note or RecordType.Compaction)
            {
                yield return MessageEntry(line, record);
            }

            foreach (var block in record.Items("content").Where(block => block.Text("text") is not ""))
            {
                yield return BlockEntry(block, record.Text("time"), results);
            }
        }

        if (damagedCount > 0)
        {
            reportDamage(damagedCount);
        }
    }

    private static bool IsResult(LogLine line) => line.Type == RecordType.Result;

    private static TranscriptEntry MessageEntry(LogLine line, JsonElement record)
    {
        var kind = line.Type == RecordType.Prompt ? "user" : line.Type!;
        return new TranscriptEntry(kind, record.Text("time"), record.Text("text")) { Typed = record.Text("typed") };
    }

    private static TranscriptEntry BlockEntry(JsonElement block, string? time, List<JsonElement> results) =>
        block.Text("type") switch
        {
            "call" => CallEntry(block, time, results),
            "text" => new TranscriptEntry("assistant", time, block.Text("text")),
            _ => new TranscriptEntry("reasoning", time, block.Text("text")),
        };

    private static TranscriptEntry CallEntry(JsonElement call, string? time, List<JsonElement> results)
    {
        var result = results.Find(candidate => candidate.Text("call_id") == call.Text("id"));
        var hasFailed = !result.IsPresent() || result.Flag("is_error");
        return new TranscriptEntry("tool", time, result.Text("text"), call, hasFailed)
        {
            WasRefused = WasRefused(result),
        };
    }

    private static bool WasRefused(JsonElement result)
    {
        if (result.Member("refused").IsPresent())
        {
            return result.Flag("refused");
        }

        // The "refused" member is optional. Without it, a refusal is recognised by how the error text starts.
        return result.Flag("is_error") && result.Text("text") is { } text && text.StartsWith(ToolRunner.RefusalPrefix);
    }
}
