using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Settings.Trust;

/// <summary>
/// Stores what the user has granted to each project. The records are kept outside the projects, so that a repository
/// cannot ship a record that makes it trusted. Each project has a separate file, so that instances of Keel in different
/// projects do not overwrite each other's records.
/// </summary>
internal sealed class TrustStore(KeelPaths paths)
{
    /// <summary>Guards against reading a huge file. A real record is far smaller.</summary>
    private const int MaxRecordBytes = 16 * ByteSize.MiB;

    private static readonly StoredFormat Format = new(1);

    /// <summary>Returns what was granted to a folder, or null if the folder has no usable record.</summary>
    public List<string>? Read(string folder)
    {
        var file = RecordFile(folder);
        if (!File.Exists(file))
        {
            return null;
        }

        try
        {
            var record = JsonElement.Parse(RegularFile.Read(file, MaxRecordBytes));
            Format.Require(record.Number("format"), file);
            if (record.Text("folder") != folder)
            {
                return null;
            }

            return [.. record.Items("granted").Select(line => line.ToString())];
        }
        catch (JsonException)
        {
            // A damaged record grants nothing, so the user is asked again.
            return null;
        }
    }

    public void Write(string folder, IReadOnlyList<string> grants)
    {
        PrivateFolder.Create(paths.TrustDir);
        var record = Format.Record(
            json =>
            {
                json.WriteString("folder", folder);
                json.StringArray("granted", grants);
            },
            indented: true
        );
        AtomicFile.Write(RecordFile(folder), record.Span, paths.BackupsDir);
    }

    public void Delete(string folder)
    {
        var file = RecordFile(folder);
        if (File.Exists(file))
        {
            File.Delete(file);
        }
    }

    private string RecordFile(string folder) => Path.Join(paths.TrustDir, $"{ContentHash.Of(folder)}.json");
}
