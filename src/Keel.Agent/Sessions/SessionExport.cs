using System.Text;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Agent.Sessions;

/// <summary>A whole session for people or programs to read, with what was compacted and without what was rewound. It is written a piece at a time.</summary>
public sealed class SessionExport(StoredSession session, Action<string> warn)
{
    private const int Format = 1;

    public void Write(bool isJson, Action<string> write)
    {
        using var reader = new LogReader(session.Log);
        var (title, count) = (session.ReadTitle() ?? "", 0);
        var head = JsonWriting.ToText(json => json.Strings(null, ("id", session.Id), ("title", title), ("project", session.Project.ReadRoot())));
        write(isJson ? $"{{\"format\":{Format},{head[1..^1]},\"messages\":[" : $"# {Inert(title)}\n\nSession {session.Id}\n");
        foreach (var entry in Entries(reader))
        {
            write(isJson ? $"{(count++ == 0 ? "" : ",")}\n{JsonWriting.ToText(entry.WriteTo)}" : SafeText.ForTerminal(Markdown(entry)));
        }

        write(isJson ? "\n]}\n" : "");
    }

    private static string Markdown(Entry entry) => entry.Kind switch
    {
        "user" => $"\n## You\n\n{Inert(entry.Text)}\n",
        "assistant" => $"\n## Agent\n\n{Inert(entry.Text)}\n",
        "tool" => $"\n### {Inert(entry.Call.Text("name"))}{(entry.HasFailed ? " (failed)" : "")}\n\n{Fenced(entry.Call.Member("input").ToString(), "json")}\n{Fenced(entry.Text ?? "(no result)", "text")}",
        "note" => "",
        _ => $"\n### {(entry.Kind == "reasoning" ? "Reasoning" : "Summary of the conversation so far")}\n\n{Inert(entry.Text)}\n",
    };

    /// <summary>Markdown stays Markdown, but outside code it can neither hold HTML nor load an image, and a fence that it leaves open is closed.</summary>
    private static string Inert(string? text)
    {
        var (result, fence) = (new StringBuilder(), "");
        foreach (var line in (text ?? "").ReplaceLineEndings("\n").Split('\n'))
        {
            var run = line[..line.TakeWhile(c => c == line[0] && c is '`' or '~').Count()];
            var isCode = fence is not "" || (run.Length >= 3 && !line[run.Length..].Contains('`'));
            fence = fence is "" ? (isCode ? run : "") : line.Trim() is var end && end.StartsWith(fence) && end.All(c => c == fence[0]) ? "" : fence;
            result.Append(isCode ? line : line.Replace("<", "&lt;").Replace("![", "!\\[")).Append('\n');
        }

        return result.Append(fence).ToString().TrimEnd('\n');
    }

    private static string Fenced(string text, string language)
    {
        var fence = "```";
        while (text.Contains(fence))
        {
            fence += fence;
        }

        return $"{fence}{language}\n{text.TrimEnd('\n')}\n{fence}\n";
    }

    private IEnumerable<Entry> Entries(LogReader reader)
    {
        var (lines, damaged) = (reader.Lineage().Reverse().ToList(), 0);
        foreach (var (index, line) in lines.Index().Where(item => item.Item.Type != "result"))
        {
            var (record, results) = (reader.Parse(line), lines.Skip(index + 1).TakeWhile(next => next.Type == "result").Select(reader.Parse).ToList());
            damaged += results.Append(record).Count(part => !part.IsPresent());
            if (record.Text("type") is "prompt" or "note" or "compaction")
            {
                yield return new Entry(line.Type == "prompt" ? "user" : line.Type!, record.Text("time"), record.Text("text"));
            }

            foreach (var block in record.Items("content").Where(block => block.Text("text") is not ""))
            {
                var result = results.Find(candidate => candidate.Text("call_id") == block.Text("id"));
                yield return block.Text("type") == "call" ? new Entry("tool", record.Text("time"), result.Text("text"), block, result.Flag("is_error"))
                    : new Entry(block.Text("type") == "text" ? "assistant" : "reasoning", record.Text("time"), block.Text("text"));
            }
        }

        if (damaged > 0)
        {
            warn($"{session.Log}: skipped {damaged} damaged record(s).");
        }
    }

    private sealed record Entry(string Kind, string? Time, string? Text, JsonElement Call = default, bool HasFailed = false)
    {
        public void WriteTo(Utf8JsonWriter json)
        {
            using var entry = json.Object();
            json.WriteString("kind", Kind);
            json.Optional("time", Time);
            json.WriteString(Call.IsPresent() ? "output" : "text", Text);
            if (Call.Member("input").IsPresent())
            {
                json.WriteString("name", Call.Text("name"));
                json.Element("input", Call.Member("input"));
                json.WriteBoolean("failed", HasFailed);
            }
        }
    }
}
