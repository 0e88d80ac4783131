using System.Text.Json;

namespace Keel.Platform.Documents;

/// <summary>
/// The version of one kind of file that Keel stores. A file of a newer version is refused, because reading only the
/// known part could lose the rest.
/// </summary>
public readonly record struct StoredFormat(int Version)
{
    /// <summary>A JSON object whose first member is <c>format</c>, with this version.</summary>
    public ReadOnlyMemory<byte> Record(Action<Utf8JsonWriter> writeMembers, bool indented = false)
    {
        // A local function in a struct cannot read the struct's members.
        var version = Version;
        return JsonWriting.ToObject(WriteVersionAndMembers, indented);

        void WriteVersionAndMembers(Utf8JsonWriter json)
        {
            json.WriteNumber("format", version);
            writeMembers(json);
        }
    }

    /// <summary>A <see cref="Record"/> followed by a line break.</summary>
    public byte[] Line(Action<Utf8JsonWriter> writeMembers, bool indented = false) =>
        [.. Record(writeMembers, indented).Span, (byte)'\n'];

    /// <summary>Checks the version that was found in a file. A file without a version is accepted.</summary>
    /// <param name="subject">The file, as the error message names it.</param>
    /// <exception cref="UsageException">The version is newer than this one.</exception>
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
