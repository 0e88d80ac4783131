using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Platform.Documents;

/// <summary>Reads a YAML or JSON file whose top level is a map, such as a file of settings.</summary>
public static class DataFile
{
    /// <summary>Far more than settings need. The limit keeps a repository from making Keel read a huge file.</summary>
    public const int MaxBytes = ByteSize.MiB;

    /// <summary>Reads a file in whatever encoding it was saved. A missing or empty file is an empty map.</summary>
    /// <exception cref="UsageException">The file cannot be read, or does not hold a map.</exception>
    public static DataMap ReadMap(string path)
    {
        try
        {
            if (!Path.Exists(path))
            {
                return DataMap.Empty;
            }

            var text = TextFile.Read(path, MaxBytes).Text.Replace("\r\n", "\n").Replace('\r', '\n');
            var root = path.EndsWith(".json") ? JsonData.Parse(text, path) : YamlData.Parse(text, path);
            return root switch
            {
                null => DataMap.Empty,
                DataMap map => map,

                // The content is not quoted, because the file may hold a secret or be a link to one.
                _ => throw root.Origin.Error("expected keys with values, as in 'name: value'."),
            };
        }
        catch (Exception error) when (error.IsFileError())
        {
            throw new UsageException($"Cannot read settings: {error.Message}");
        }
    }

    /// <summary>Reads a YAML file that is built into the assembly of <paramref name="owner"/>.</summary>
    public static DataMap ReadResource(Type owner, string name)
    {
        var text = EmbeddedText.Read(owner, name);
        return YamlData.Parse(text, name)!.AsMap();
    }
}
