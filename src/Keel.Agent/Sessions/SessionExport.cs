using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Agent.Sessions;

/// <summary>
/// Exports a session's whole <see cref="Transcript"/>, as Markdown for people or as JSON for programs. It is written an
/// entry at a time, so that a long session is never in memory at once.
/// </summary>
public sealed class SessionExport(StoredSession session, Action<string> warn)
{
    private const int JsonFormat = 1;

    /// <param name="write">Receives each piece of the text in turn.</param>
    public void Write(bool isJson, Action<string> write)
    {
        using var reader = new LogReader(session.LogFile);
        var title = session.ReadTitle() ?? "";
        var lines = reader.BackwardsWithoutRewound().Reverse().ToList();
        var entries = Transcript.ReadEntries(reader, lines, WarnOfDamage);
        if (isJson)
        {
            WriteJson(title, entries, write);
        }
        else
        {
            WriteMarkdown(title, entries, write);
        }
    }

    private static void WriteEntry(Utf8JsonWriter json, TranscriptEntry entry)
    {
        using var entryObject = json.Object();
        json.WriteString("kind", entry.Kind);
        json.Optional("time", entry.Time);
        json.WriteString(entry.Call.IsPresent() ? "output" : "text", entry.Text);

        var input = entry.Call.Member("input");
        if (input.IsPresent())
        {
            json.WriteString("name", entry.Call.Text("name"));
            json.Element("input", input);
            json.WriteBoolean("failed", entry.HasFailed);
        }
    }

    private void WriteJson(string title, IEnumerable<TranscriptEntry> entries, Action<string> write)
    {
        var header = JsonWriting.ToText(json =>
        {
            using var headerObject = json.Object();
            json.WriteNumber("format", JsonFormat);
            json.WriteString("id", session.Id);
            json.WriteString("title", title);
            json.Optional("project", session.Project.ReadRoot());
        });

        // The header's closing brace is removed, so that the messages can be streamed into the same object, one per
        // line.
        var withoutClosingBrace = header[..^1];
        write(withoutClosingBrace + ",\"messages\":[");

        var separator = "";
        foreach (var entry in entries)
        {
            var message = JsonWriting.ToText(json => WriteEntry(json, entry));
            write($"{separator}\n{message}");
            separator = ",";
        }

        write("\n]}\n");
    }

    private void WriteMarkdown(string title, IEnumerable<TranscriptEntry> entries, Action<string> write)
    {
        write(TranscriptMarkdown.Header(title, session.Id));
        foreach (var entry in entries)
        {
            write(SafeText.ForTerminal(TranscriptMarkdown.Section(entry)));
        }
    }

    private void WarnOfDamage(int recordCount) => warn($"{session.LogFile}: skipped {recordCount} damaged record(s).");
}
