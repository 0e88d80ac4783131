using System.Text;
using System.Text.Json;

namespace Keel.Platform.Documents;

/// <summary>Builds <see cref="DataNode"/>s from JSON as people write it, with comments and trailing commas.</summary>
public sealed class JsonData
{
    private readonly byte[] _bytes;
    private readonly string _source;

    // The reader gives only offsets, so line breaks are counted as it advances: _line is the number of the line that
    // contains the byte at _countedOffset.
    private int _countedOffset;
    private int _line = 1;

    private JsonData(byte[] bytes, string source)
    {
        _bytes = bytes;
        _source = source;
    }

    /// <summary>Parses a document. The result is null if the document is empty.</summary>
    /// <param name="source">The name that origins and error messages give to the text.</param>
    /// <exception cref="UsageException">The text is not valid JSON.</exception>
    public static DataNode? Parse(string text, string source)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        return new JsonData(Encoding.UTF8.GetBytes(text), source).ReadDocument();
    }

    private DataNode? ReadDocument()
    {
        var options = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var reader = new Utf8JsonReader(_bytes, options);
        try
        {
            var root = reader.Read() ? ReadValue(ref reader) : null;

            // This read throws if anything follows the first value.
            reader.Read();
            return root;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var line = error is JsonException { LineNumber: { } lineIndex } ? (int)lineIndex + 1 : _line;

            // The reader's message ends with a position that counts from 0, which would contradict the line number in
            // Keel's own message.
            var cause = error.Message.Split(" LineNumber:")[0];
            throw new Origin(_source, line).Error($"this is not valid JSON. {cause}");
        }
    }

    private DataNode? ReadValue(ref Utf8JsonReader reader)
    {
        var origin = OriginOfToken(reader);
        return reader.TokenType switch
        {
            JsonTokenType.StartObject => ReadMap(ref reader, origin),
            JsonTokenType.StartArray => ReadList(ref reader, origin),
            JsonTokenType.Null => null,
            JsonTokenType.String => new DataScalar(origin, reader.GetString()!),
            _ => new DataScalar(origin, Encoding.UTF8.GetString(reader.ValueSpan)),
        };
    }

    private DataMap ReadMap(ref Utf8JsonReader reader, Origin origin)
    {
        Dictionary<string, DataEntry> entries = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var key = reader.GetString()!;
            var keyOrigin = OriginOfToken(reader);
            reader.Read();

            // As in JavaScript, the last of two equal keys wins.
            entries[key] = new DataEntry(key, keyOrigin, ReadValue(ref reader));
        }

        return new DataMap(origin, [.. entries.Values]);
    }

    private DataList ReadList(ref Utf8JsonReader reader, Origin origin)
    {
        List<DataNode> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (ReadValue(ref reader) is { } item)
            {
                items.Add(item);
            }
        }

        return new DataList(origin, items);
    }

    private Origin OriginOfToken(in Utf8JsonReader reader)
    {
        var tokenOffset = (int)reader.TokenStartIndex;
        _line += _bytes.AsSpan(_countedOffset..tokenOffset).Count((byte)'\n');
        _countedOffset = tokenOffset;
        return new Origin(_source, _line);
    }
}
