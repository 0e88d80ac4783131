using System.Text;
using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Agent.Importing;

/// <summary>Reads another agent's file, in any Unicode encoding.</summary>
internal static class SourceFile
{
    private const int MaxBytes = 512 * ByteSize.MiB;

    /// <summary>One JSON record a line. A damaged one is counted and skipped.</summary>
    public static IEnumerable<JsonElement> Records(string path, Imported imported)
    {
        using var reader = Open(path);
        while (reader.ReadLine() is { } line)
        {
            if (TryParse(line.Trim('\0')) is { ValueKind: JsonValueKind.Object } record)
            {
                yield return record;
            }
            else if (!string.IsNullOrWhiteSpace(line))
            {
                imported.Skip("damaged");
            }
        }
    }

    /// <summary>One JSON object, which a line of progress may precede.</summary>
    public static JsonElement Document(string path)
    {
        using var reader = Open(path);
        var text = reader.ReadToEnd();
        return TryParse(text[Math.Max(text.IndexOf('{'), 0)..]);
    }

    public static JsonElement TryParse(string text)
    {
        try
        {
            // JavaScript writes half of a surrogate pair when it cuts a string, and .NET would refuse to read that string.
            return JsonElement.Parse(JsonEscapes.WithoutHalfPairs(text), new JsonDocumentOptions { MaxDepth = 120 });
        }
        catch (JsonException)
        {
            return default;
        }
    }

    private static StreamReader Open(string path)
    {
        var (file, head) = (RegularFile.Open(path, out var size), new byte[4096]);
        if (size > MaxBytes)
        {
            file.Dispose();
            throw new UsageException(
                $"{path} has {ByteSize.Format(size)}, and an import takes up to {ByteSize.Format(MaxBytes)}. Import a copy that holds only its later lines."
            );
        }

        var isWide =
            RegularFile.Fill(file, head, 0) >= 4 && head is [not 0, 0, not 0, 0, ..] or [0, not 0, 0, not 0, ..];
        return new StreamReader(
            new FileStream(file, FileAccess.Read),
            !isWide ? Encoding.UTF8
                : head[0] == 0 ? Encoding.BigEndianUnicode
                : Encoding.Unicode
        );
    }
}
