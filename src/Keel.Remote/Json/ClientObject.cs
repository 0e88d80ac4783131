using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Keel.Platform.Documents;

namespace Keel.Remote.Json;

/// <summary>
/// A JSON object that a client has sent, and that has not yet been read as a record.
/// <para>
/// One object is often read as several records in turn: first the member that says what kind of message it is, and
/// then the members of that kind. Members that no record declares are ignored, and null counts as absent.
/// </para>
/// </summary>
[JsonConverter(typeof(ClientObjectConverter))]
internal sealed class ClientObject(JsonElement json)
{
    /// <summary>Represents an object that the client omitted. It has no members.</summary>
    public static ClientObject Empty { get; } = new(json: default);

    public JsonElement Json => json;

    private static ReadOnlySpan<byte> ByteOrderMark => "\uFEFF"u8;

    /// <exception cref="RefusalException">The bytes are not one JSON object in UTF-8.</exception>
    public static ClientObject Parse(ReadOnlySpan<byte> bytes)
    {
        if (bytes.StartsWith(ByteOrderMark))
        {
            bytes = bytes[ByteOrderMark.Length..];
        }

        JsonElement parsed;
        try
        {
            parsed = JsonElement.Parse(bytes);
            DecodeAllStrings(parsed);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw RefusalException.BadRequest($"This is not valid JSON in UTF-8: {error.Message}");
        }

        if (parsed.ValueKind != JsonValueKind.Object)
        {
            throw RefusalException.BadRequest("Send one JSON object.");
        }

        return new ClientObject(parsed);
    }

    /// <summary>The error for a required string that is absent or blank.</summary>
    public static RefusalException MissingText(string memberName) =>
        RefusalException.BadRequest($"'{memberName}' is missing or empty. Give it as a string.");

    /// <summary>
    /// Reads the object as a record. A member of the wrong type causes an error that names the member, so that a
    /// client's mistake is never read as a yes or a no. A <c>required</c> string must be present and not blank.
    /// </summary>
    /// <exception cref="RefusalException">Names the first bad member, in the order of the record.</exception>
    public T Read<T>(JsonTypeInfo<T> record) => Read(record, refusesWrongTypes: true);

    /// <summary>Reads the object as a record, in which a member of the wrong type counts as absent.</summary>
    public T ReadLeniently<T>(JsonTypeInfo<T> record) => Read(record, refusesWrongTypes: false);

    /// <summary>
    /// The parser accepts broken UTF-8 and half of a surrogate pair, and throws only when such a string is decoded.
    /// Decoding each one here lets the whole message be refused before any of it is acted on.
    /// </summary>
    private static void DecodeAllStrings(JsonElement value)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.String:
                value.GetString();
                break;
            case JsonValueKind.Array:
                foreach (var item in value.EnumerateArray())
                {
                    DecodeAllStrings(item);
                }

                break;
            case JsonValueKind.Object:
                foreach (var member in value.EnumerateObject())
                {
                    DecodeName(member);
                    DecodeAllStrings(member.Value);
                }

                break;
        }
    }

    // Reading Name decodes it, which throws if it is not valid text.
    private static string DecodeName(JsonProperty member) => member.Name;

    private T Read<T>(JsonTypeInfo<T> record, bool refusesWrongTypes)
    {
        var checkedJson = JsonWriting.ToBytes(writer =>
            new MemberFilter(writer, refusesWrongTypes).CopyObject(json, record)
        );
        return JsonSerializer.Deserialize(checkedJson.Span, record)!;
    }
}

/// <summary>Lets a record have a member that must be an object, but whose own members are read later.</summary>
internal sealed class ClientObjectConverter : JsonConverter<ClientObject>
{
    public override ClientObject Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        new(JsonElement.ParseValue(ref reader));

    public override void Write(Utf8JsonWriter writer, ClientObject value, JsonSerializerOptions options) =>
        value.Json.WriteTo(writer);
}
