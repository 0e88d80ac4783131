using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Keel.Platform.Documents;

namespace Keel.Remote.Json;

/// <summary>
/// Checks a client's object against a record's generated metadata, and copies only the members that the record
/// declares. The serializer is then given the copy, which it cannot reject. The check is done here because the
/// serializer's errors mention .NET types and byte offsets, whereas this class names the member and its expected type.
/// <para>
/// A record's members may be strings, booleans, other records, a <see cref="ClientObject"/>, arrays of strings or
/// of objects, or a <see cref="JsonElement"/>, which takes any value. Only strings may be <c>required</c>.
/// </para>
/// </summary>
/// <param name="refusesWrongTypes">If false, a member of the wrong type is left out instead.</param>
internal sealed class MemberFilter(Utf8JsonWriter copy, bool refusesWrongTypes)
{
    public void CopyObject(JsonElement source, JsonTypeInfo record)
    {
        copy.WriteStartObject();
        foreach (var property in record.Properties)
        {
            CopyMember(source.Member(property.Name), property);
        }

        copy.WriteEndObject();
    }

    private static bool HasType(JsonElement value, JsonTypeInfo type)
    {
        if (type.Type == typeof(string))
        {
            return value.ValueKind == JsonValueKind.String;
        }

        if (type.Type == typeof(bool?))
        {
            return value.ValueKind is JsonValueKind.True or JsonValueKind.False;
        }

        if (type.Kind == JsonTypeInfoKind.Enumerable)
        {
            var itemType = ItemType(type);
            return value.ValueKind == JsonValueKind.Array
                && value.EnumerateArray().All(item => HasType(item, itemType));
        }

        return value.ValueKind == JsonValueKind.Object;
    }

    private static string Describe(JsonTypeInfo type)
    {
        if (type.Type == typeof(string))
        {
            return "a string";
        }

        if (type.Type == typeof(bool?))
        {
            return "true or false";
        }

        if (type.Kind == JsonTypeInfoKind.Enumerable)
        {
            return type.ElementType == typeof(string) ? "a list of strings" : "a list of objects";
        }

        return "an object";
    }

    private static JsonTypeInfo ItemType(JsonTypeInfo list) => list.Options.GetTypeInfo(list.ElementType!);

    private void CopyMember(JsonElement value, JsonPropertyInfo property)
    {
        if (property.PropertyType == typeof(JsonElement))
        {
            // Null is kept here, because JSON-RPC distinguishes a null result from an absent one.
            if (value.ValueKind != JsonValueKind.Undefined)
            {
                copy.Element(property.Name, value);
            }

            return;
        }

        var type = property.Options.GetTypeInfo(property.PropertyType);
        var isUsable = HasType(value, type);
        if (!isUsable && value.IsPresent() && refusesWrongTypes)
        {
            throw RefusalException.BadRequest($"'{property.Name}' must be {Describe(type)}.");
        }

        if (property.IsRequired && (!isUsable || string.IsNullOrWhiteSpace(value.GetString())))
        {
            throw ClientObject.MissingText(property.Name);
        }

        if (isUsable)
        {
            copy.WritePropertyName(property.Name);
            CopyValue(value, type);
        }
    }

    private void CopyValue(JsonElement value, JsonTypeInfo type)
    {
        switch (type.Kind)
        {
            case JsonTypeInfoKind.Object:
                CopyObject(value, type);
                break;
            case JsonTypeInfoKind.Enumerable:
                copy.WriteStartArray();
                foreach (var item in value.EnumerateArray())
                {
                    CopyValue(item, ItemType(type));
                }

                copy.WriteEndArray();
                break;
            default:
                value.WriteTo(copy);
                break;
        }
    }
}
