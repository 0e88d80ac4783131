using System.Text;
using System.Text.Json;

namespace Keel.Platform.Documents;

/// <summary>Builds <see cref="DataNode"/>s from JSON as people write it, with comments and trailing commas.</summary>
public sealed class JsonData
{
    private readonly byte[] _bytes;
    private readonly string _source;
    private int _counted;
    private int _line = 1;

    private JsonData(byte[] bytes, string source) => (_bytes, _source) = (bytes, source);

    /// <summary>Null for an empty file.</summary>
    public static DataNode? Parse(string text, string source)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        var data = new JsonData(Encoding.UTF8.GetBytes(text), source);
        var reader = new Utf8JsonReader(
            data._bytes,
            new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
        );
        try
        {
            var root = reader.Read() ? data.ReadValue(ref reader) : null;

            // Fails on anything after the first value.
            reader.Read();
            return root;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var line = error is JsonException { LineNumber: { } number } ? (int)number + 1 : data._line;
            throw new Origin(source, line).Error($"this is not valid JSON. {error.Message.Split(" LineNumber:")[0]}");
        }
    }

    private Origin At(in Utf8JsonReader reader)
    {
        _line += _bytes.AsSpan(_counted..(int)reader.TokenStartIndex).Count((byte)'\n');
        _counted = (int)reader.TokenStartIndex;
        return new Origin(_source, _line);
    }

    private DataNode? ReadValue(ref Utf8JsonReader reader)
    {
        var origin = At(reader);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                // As in JavaScript, the last of two equal keys stands.
                Dictionary<string, DataEntry> entries = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    var (key, at) = (reader.GetString()!, At(reader));
                    reader.Read();
                    entries[key] = new DataEntry(key, at, ReadValue(ref reader));
                }

                return new DataMap(origin, [.. entries.Values]);
            case JsonTokenType.StartArray:
                List<DataNode?> items = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    items.Add(ReadValue(ref reader));
                }

                return new DataList(origin, [.. items.OfType<DataNode>()]);
            case JsonTokenType.Null:
                return null;
            case JsonTokenType.String:
                return new DataScalar(origin, reader.GetString()!);
            default:
                return new DataScalar(origin, Encoding.UTF8.GetString(reader.ValueSpan));
        }
    }
}
