using System.Text.Json;
using Keel.Agent.Sessions;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Agent.Rewinding;

/// <summary>Writes and reads a session's <c>checkpoints.jsonl</c>, which has a line for each checkpoint.</summary>
internal sealed class CheckpointList(StoredSession session)
{
    private static readonly StoredFormat Format = new(1);

    private string ListFile => Path.Join(session.Folder, "checkpoints.jsonl");

    public void Add(Checkpoint checkpoint)
    {
        var record = Format.Record(json =>
        {
            json.WriteNumber("after", checkpoint.AfterRecord);
            json.WriteBoolean("opens", checkpoint.IsOpening);
            json.WriteString("root", checkpoint.Root);
            json.WriteString("tree", checkpoint.Tree);
        });

        // The line feed goes before the record, so that it ends any earlier line that a crash left incomplete.
        using var file = new AppendOnlyFile(ListFile);
        file.Append([(byte)'\n', .. record.Span]);
    }

    /// <summary>Reads the checkpoints, oldest first. A damaged line is skipped.</summary>
    public List<Checkpoint> Read()
    {
        if (!File.Exists(ListFile))
        {
            return [];
        }

        return [.. RegularFile.ReadLines(ListFile).Select(ParseLine).OfType<Checkpoint>()];
    }

    private Checkpoint? ParseLine(string line)
    {
        if (line is "")
        {
            return null;
        }

        try
        {
            var record = JsonElement.Parse(line);
            Format.Require(record.Number("format"), ListFile);
            if (record.Number("after") is not { } afterRecord || record.Text("root") is not { } root)
            {
                return null;
            }

            return new Checkpoint(afterRecord, record.Flag("opens"), root, record.Text("tree"));
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
