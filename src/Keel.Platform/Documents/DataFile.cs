using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Platform.Documents;

public static class DataFile
{
    public const int MaxBytes = ByteSize.MiB;

    /// <summary>Reads a YAML or JSON file in whatever encoding it was saved. A missing or empty file is an empty map.</summary>
    public static DataMap ReadMap(string path)
    {
        try
        {
            if (!Path.Exists(path))
            {
                return DataMap.Empty;
            }

            var text = TextFile.Read(path, MaxBytes).Text.Replace("\r\n", "\n").Replace('\r', '\n');
            return (path.EndsWith(".json") ? JsonData.Parse(text, path) : YamlData.Parse(text, path)) switch
            {
                null => DataMap.Empty,
                DataMap map => map,

                // The content is not quoted: the file may be a link to, or itself hold, a secret.
                var other => throw other.Origin.Error("expected keys with values, as in 'name: value'."),
            };
        }
        catch (Exception error) when (error.IsFileError())
        {
            throw new UsageException($"Cannot read settings: {error.Message}");
        }
    }

    /// <summary>Reads a YAML file that is built into an assembly.</summary>
    public static DataMap ReadResource(Type owner, string name) =>
        YamlData.Parse(EmbeddedText.Read(owner, name), name)!.AsMap();
}
