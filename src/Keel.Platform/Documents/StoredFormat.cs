using System.Text.Json;

namespace Keel.Platform.Documents;

/// <summary>The version of one kind of file that Keel stores. A newer one is refused, since reading it in part could lose the rest.</summary>
public readonly record struct StoredFormat(int Version)
{
    /// <summary>An object that begins with its format.</summary>
    public ReadOnlyMemory<byte> Record(Action<Utf8JsonWriter> writeMembers, bool indented = false)
    {
        var version = Version;
        return JsonWriting.ToObject(
            json =>
            {
                json.WriteNumber("format", version);
                writeMembers(json);
            },
            indented
        );
    }

    /// <summary>A record with its line end.</summary>
    public byte[] Line(Action<Utf8JsonWriter> writeMembers, bool indented = false) =>
        [.. Record(writeMembers, indented).Span, (byte)'\n'];

    /// <exception cref="UsageException">What was found is newer.</exception>
    public void Require(long? found, string subject)
    {
        if (found > Version)
        {
            throw new UsageException(
                $"{subject} is in format {found}, and this Keel reads up to {Version}. It is untouched. Update Keel."
            );
        }
    }
}
