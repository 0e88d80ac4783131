using System.Text.Json;
using Keel.Agent.Sessions;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Agent.Rewinding;

/// <param name="After">The number of the session's last record when it was taken.</param>
/// <param name="Opens">Keel went on to change files. What differs in the next one, if that does not open too, is Keel's work.</param>
/// <param name="Tree">Null where none could be taken.</param>
internal sealed record Checkpoint(long After, bool Opens, string Root, string? Tree);

/// <summary>A session's <c>checkpoints.jsonl</c>.</summary>
internal sealed class CheckpointList(StoredSession session)
{
    private static readonly StoredFormat Format = new(1);

    private string ListFile => Path.Join(session.Folder, "checkpoints.jsonl");

    public void Add(Checkpoint checkpoint)
    {
        using var file = new AppendOnlyFile(ListFile);

        // The line feed in front ends any line that a crash cut short.
        file.Append([
            (byte)'\n',
            .. Format
                .Record(json =>
                {
                    json.WriteNumber("after", checkpoint.After);
                    json.WriteBoolean("opens", checkpoint.Opens);
                    json.WriteString("root", checkpoint.Root);
                    json.WriteString("tree", checkpoint.Tree);
                })
                .Span,
        ]);
    }

    public List<Checkpoint> Read() =>
        !File.Exists(ListFile) ? [] : [.. RegularFile.ReadLines(ListFile).Select(Parse).OfType<Checkpoint>()];

    private Checkpoint? Parse(string line)
    {
        try
        {
            var record = line is "" ? default : JsonElement.Parse(line);
            Format.Require(record.Number("format"), ListFile);
            return (record.Number("after"), record.Text("root")) is ({ } after, { } root)
                ? new Checkpoint(after, record.Flag("opens"), root, record.Text("tree"))
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
