using System.Text;
using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Agent.Importing;

/// <summary>Reads the JSON in another agent's file, whichever Unicode encoding it has.</summary>
internal static class SourceFile
{
    // An import holds the whole conversation in memory.
    private const int MaxBytes = 512 * ByteSize.MiB;

    // This is a little less than a session's log allows, because a log record nests a call's input a few levels deeper.
    private const int MaxJsonDepth = 120;

    // Two UTF-16 characters are enough to guess the encoding.
    private const int EncodingSampleBytes = 4;

    /// <summary>Reads a file that has one JSON object a line. A damaged line is counted and skipped.</summary>
    public static IEnumerable<JsonElement> ReadRecords(string path, ForeignSession session)
    {
        using var reader = Open(path);
        while (reader.ReadLine() is { } line)
        {
            var record = TryParse(line.Trim('\0'));
            if (record.ValueKind == JsonValueKind.Object)
            {
                yield return record;
            }
            else if (!string.IsNullOrWhiteSpace(line))
            {
                session.CountSkipped(ForeignSession.DamagedKind);
            }
        }
    }

    /// <summary>
    /// Reads a file that contains one JSON object. Text before it, such as a progress message, is skipped.
    /// </summary>
    public static JsonElement ReadDocument(string path)
    {
        using var reader = Open(path);
        var text = reader.ReadToEnd();
        var start = Math.Max(text.IndexOf('{'), 0);
        return TryParse(text[start..]);
    }

    /// <summary>Returns an undefined element if the text is not JSON.</summary>
    public static JsonElement TryParse(string text)
    {
        try
        {
            // JavaScript writes half of a surrogate pair when it cuts a string, and .NET refuses to read such a string.
            var repaired = JsonEscapes.WithoutHalfPairs(text);
            return JsonElement.Parse(repaired, new JsonDocumentOptions { MaxDepth = MaxJsonDepth });
        }
        catch (JsonException)
        {
            return default;
        }
    }

    private static StreamReader Open(string path)
    {
        var file = RegularFile.Open(path, out var size);
        if (size > MaxBytes)
        {
            file.Dispose();
            throw new UsageException(
                $"{path} has {ByteSize.Format(size)}, and an import takes up to {ByteSize.Format(MaxBytes)}. "
                    + "Import a copy that holds only its later lines."
            );
        }

        Span<byte> sample = stackalloc byte[EncodingSampleBytes];
        var count = RegularFile.Fill(file, sample, 0);
        return new StreamReader(new FileStream(file, FileAccess.Read), GuessEncoding(sample[..count]));
    }

    /// <summary>
    /// Guesses the encoding from the first bytes. If the file has a byte-order mark, the StreamReader uses that
    /// instead. JSON starts with ASCII characters, so in UTF-16 every other byte is zero.
    /// </summary>
    private static Encoding GuessEncoding(ReadOnlySpan<byte> firstBytes) =>
        firstBytes switch
        {
            [not 0, 0, not 0, 0] => Encoding.Unicode,
            [0, not 0, 0, not 0] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
}
