using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Agent.Sessions;

/// <param name="Kind"><c>user</c>, <c>assistant</c>, <c>reasoning</c>, <c>tool</c>, <c>note</c> or <c>compaction</c>.</param>
/// <param name="Text">For a tool, its output.</param>
/// <param name="HasFailed">Also for a call without a result, as a kill or a fork can leave one.</param>
public sealed record TranscriptEntry(
    string Kind,
    string? Time,
    string? Text,
    JsonElement Call = default,
    bool HasFailed = false
)
{
    /// <summary>What the user wrote, where the text was made from that.</summary>
    public string? Typed { get; init; }

    public bool WasRefused { get; init; }
}

/// <summary>A session as people read it: each call beside its result, with what was compacted and without what was rewound.</summary>
public static class Transcript
{
    /// <param name="last">The number of the last record to include.</param>
    public static (List<TranscriptEntry> Entries, bool HasEarlier) Latest(StoredSession session, long last, int count)
    {
        using var reader = new LogReader(session.Log);
        var lines = reader.Lineage().Where(line => line.Number <= last).Take(2 * count).Reverse().ToList();
        var entries = Entries(reader, lines, _ => { }).Where(entry => entry.Kind != "note").ToList();
        return ([.. entries.TakeLast(count)], entries.Count > count || lines is [{ Offset: > 0 }, ..]);
    }

    /// <param name="onDamage">Told at the end how many records were skipped, if any were.</param>
    internal static IEnumerable<TranscriptEntry> Entries(LogReader reader, List<LogLine> lines, Action<int> onDamage)
    {
        var damaged = 0;
        foreach (var (index, line) in lines.Index().Where(item => item.Item.Type != "result"))
        {
            var (record, results) = (
                reader.Parse(line),
                lines.Skip(index + 1).TakeWhile(next => next.Type == "result").Select(reader.Parse).ToList()
            );
            damaged += results.Append(record).Count(part => !part.IsPresent());
            if (record.Text("type") is "prompt" or "note" or "compaction")
            {
                yield return new TranscriptEntry(
                    line.Type == "prompt" ? "user" : line.Type!,
                    record.Text("time"),
                    record.Text("text")
                )
                {
                    Typed = record.Text("typed"),
                };
            }

            foreach (var block in record.Items("content").Where(block => block.Text("text") is not ""))
            {
                var result = results.Find(candidate => candidate.Text("call_id") == block.Text("id"));
                yield return block.Text("type") == "call"
                    ? new TranscriptEntry(
                        "tool",
                        record.Text("time"),
                        result.Text("text"),
                        block,
                        !result.IsPresent() || result.Flag("is_error")
                    )
                    {
                        WasRefused = WasRefused(result),
                    }
                    : new TranscriptEntry(
                        block.Text("type") == "text" ? "assistant" : "reasoning",
                        record.Text("time"),
                        block.Text("text")
                    );
            }
        }

        if (damaged > 0)
        {
            onDamage(damaged);
        }
    }

    /// <summary>The member is optional. Without it, only the wording tells.</summary>
    private static bool WasRefused(JsonElement result) =>
        result.Member("refused").IsPresent()
            ? result.Flag("refused")
            : result.Flag("is_error") && result.Text("text")?.StartsWith(Tools.ToolRunner.Refusal) == true;
}
