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
        var head = JsonWriting.ToText(json =>
            json.Strings(null, ("id", session.Id), ("title", title), ("project", session.Project.ReadRoot()))
        );
        write(
            isJson
                ? $"{{\"format\":{Format},{head[1..^1]},\"messages\":["
                : $"# {Inert(title)}\n\nSession {session.Id}\n"
        );
        foreach (
            var entry in Transcript.Entries(reader, [.. reader.Lineage().Reverse()], damaged =>
                warn($"{session.Log}: skipped {damaged} damaged record(s).")
            )
        )
        {
            write(
                isJson
                    ? $"{(count++ == 0 ? "" : ",")}\n{JsonWriting.ToText(json => WriteEntry(json, entry))}"
                    : SafeText.ForTerminal(Markdown(entry))
            );
        }

        write(isJson ? "\n]}\n" : "");
    }

    private static string Markdown(TranscriptEntry entry) =>
        entry.Kind switch
        {
            "user" => $"\n## You\n\n{Inert(entry.Text)}\n",
            "assistant" => $"\n## Agent\n\n{Inert(entry.Text)}\n",
            "tool" =>
                $"\n### {Inert(entry.Call.Text("name"))}{(entry.HasFailed ? " (failed)" : "")}\n\n{CodeFence.Around(entry.Call.Member("input").ToString(), "json")}\n{CodeFence.Around(entry.Text ?? "(no result)", "text")}",
            "note" => "",
            _ =>
                $"\n### {(entry.Kind == "reasoning" ? "Reasoning" : "Summary of the conversation so far")}\n\n{Inert(entry.Text)}\n",
        };

    /// <summary>Markdown stays Markdown, but outside code it can neither hold HTML nor load an image, and a fence that it leaves open is closed.</summary>
    private static string Inert(string? text)
    {
        var (result, fence) = (new StringBuilder(), "");
        foreach (var line in (text ?? "").ReplaceLineEndings("\n").Split('\n'))
        {
            var run = line[..line.TakeWhile(c => c == line[0] && c is '`' or '~').Count()];
            var isCode = fence is not "" || (run.Length >= 3 && !line[run.Length..].Contains('`'));
            fence =
                fence is "" ? (isCode ? run : "")
                : line.Trim() is var end && end.StartsWith(fence) && end.All(c => c == fence[0]) ? ""
                : fence;
            result.Append(isCode ? line : line.Replace("<", "&lt;").Replace("![", "!\\[")).Append('\n');
        }

        return result.Append(fence).ToString().TrimEnd('\n');
    }

    private static void WriteEntry(Utf8JsonWriter json, TranscriptEntry entry)
    {
        using var scope = json.Object();
        json.WriteString("kind", entry.Kind);
        json.Optional("time", entry.Time);
        json.WriteString(entry.Call.IsPresent() ? "output" : "text", entry.Text);
        if (entry.Call.Member("input").IsPresent())
        {
            json.WriteString("name", entry.Call.Text("name"));
            json.Element("input", entry.Call.Member("input"));
            json.WriteBoolean("failed", entry.HasFailed);
        }
    }
}
