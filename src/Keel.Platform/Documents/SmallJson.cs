using System.Text.Json;
using Keel.Platform.Files;
using Keel.Platform.Systems;

namespace Keel.Platform.Documents;

/// <summary>A private file with one JSON object, whose loss costs little.</summary>
public static class SmallJson
{
    private const int MaxBytes = 16 * ByteSize.KiB;

    /// <summary>Undefined if it is missing or damaged. It takes three system calls, since a listing reads thousands.</summary>
    public static JsonElement Read(string path)
    {
        Span<byte> buffer = stackalloc byte[MaxBytes];
        try
        {
            return Host.Files.ReadStart(path, buffer) is > 0 and var length
                ? JsonElement.Parse(buffer[..length])
                : default;
        }
        catch (JsonException)
        {
            return default;
        }
    }

    public static void Write(string path, StoredFormat format, Action<Utf8JsonWriter> writeMembers) =>
        PrivateFile.Write(path, format.Record(writeMembers, indented: true));
}
