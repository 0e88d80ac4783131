using System.Text.Json;
using Keel.Platform.Files;

namespace Keel.Platform.Documents;

/// <summary>A private file with one JSON object, whose loss costs little.</summary>
public static class SmallJson
{
    private const int MaxBytes = 16 * ByteSize.KiB;

    /// <summary>Undefined if it is missing or damaged. It takes three system calls, since a listing reads thousands.</summary>
    public static unsafe JsonElement Read(string path)
    {
        using var file = Libc.TryOpen(path, Libc.O_RDONLY | Libc.O_NONBLOCK);
        var buffer = stackalloc byte[MaxBytes];
        try
        {
            return file is not null && Libc.read((int)file.DangerousGetHandle(), buffer, MaxBytes) is > 0 and var length ? JsonElement.Parse(new ReadOnlySpan<byte>(buffer, (int)length)) : default;
        }
        catch (JsonException)
        {
            return default;
        }
    }

    public static void Write(string path, int format, Action<Utf8JsonWriter> writeMembers) => PrivateFile.Write(path, JsonWriting.ToBytes(json =>
    {
        using var scope = json.Object();
        json.WriteNumber("format", format);
        writeMembers(json);
    }, indented: true));
}
