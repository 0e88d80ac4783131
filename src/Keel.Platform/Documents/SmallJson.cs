using System.Text.Json;
using Keel.Platform.Files;
using Keel.Platform.Systems;

namespace Keel.Platform.Documents;

/// <summary>Reads and writes a small private file with one JSON object, for data whose loss costs little.</summary>
public static class SmallJson
{
    // Small enough for a buffer on the stack. A larger file is cut off, and so counts as damaged.
    private const int MaxBytes = 16 * ByteSize.KiB;

    /// <summary>
    /// Reads the object, or gives an undefined element if the file is missing or damaged. It takes only three system
    /// calls, because a listing reads thousands of these files.
    /// </summary>
    public static JsonElement Read(string path)
    {
        Span<byte> buffer = stackalloc byte[MaxBytes];
        var length = Host.Files.ReadStart(path, buffer);
        if (length <= 0)
        {
            return default;
        }

        try
        {
            return JsonElement.Parse(buffer[..length]);
        }
        catch (JsonException)
        {
            return default;
        }
    }

    /// <summary>Replaces the file with an object that has the format's version and then the given members.</summary>
    public static void Write(string path, StoredFormat format, Action<Utf8JsonWriter> writeMembers) =>
        PrivateFile.Write(path, format.Record(writeMembers, indented: true));
}
