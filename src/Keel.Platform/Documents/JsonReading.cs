using System.Text.Json;

namespace Keel.Platform.Documents;

/// <summary>
/// Reads JSON leniently, because servers differ in what they leave out. A member that is absent or has an unexpected
/// type is treated as missing.
/// </summary>
public static class JsonReading
{
    /// <summary>
    /// A member of an object. A missing member gives an undefined element, so calls can be chained without checks.
    /// </summary>
    public static JsonElement Member(this JsonElement element, string name)
    {
        if (element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member))
        {
            return member;
        }

        return default;
    }

    /// <summary>Whether the element is neither missing nor null.</summary>
    public static bool IsPresent(this JsonElement element) =>
        element.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    /// <summary>A member that is a string, or null.</summary>
    public static string? Text(this JsonElement element, string name)
    {
        var member = element.Member(name);
        return member.ValueKind == JsonValueKind.String ? member.GetString() : null;
    }

    /// <summary>A member that is a whole number, or null.</summary>
    public static long? Number(this JsonElement element, string name)
    {
        var member = element.Member(name);
        if (member.ValueKind == JsonValueKind.Number && member.TryGetInt64(out var number))
        {
            return number;
        }

        return null;
    }

    /// <summary>Whether a member is present and <c>true</c>.</summary>
    public static bool Flag(this JsonElement element, string name) =>
        element.Member(name).ValueKind == JsonValueKind.True;

    /// <summary>The items of a member that is an array. The result is empty for any other member.</summary>
    public static IEnumerable<JsonElement> Items(this JsonElement element, string name)
    {
        var member = element.Member(name);
        return member.ValueKind == JsonValueKind.Array ? member.EnumerateArray() : [];
    }
}
