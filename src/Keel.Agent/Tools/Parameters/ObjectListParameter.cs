using System.Text.Json;

namespace Keel.Agent.Tools.Parameters;

/// <summary>A required list of objects. Some models send the list as a string that holds its JSON.</summary>
/// <param name="members">The parameters of each object.</param>
public sealed class ObjectListParameter(string name, IReadOnlyList<Parameter> members) : Parameter(name)
{
    public bool MayBeEmpty { get; init; }

    protected override bool IsRequired => true;

    /// <summary>Returns an input for each object, from which its members are read.</summary>
    public List<ToolInput> Read(ToolInput input)
    {
        var list = ParseIfString(input.Value(Name));
        if (!IsValid(list))
        {
            throw ToolInput.WrongArgument(Name, "must be a list of one or more objects");
        }

        return [.. list.EnumerateArray().Select(input.Nested)];
    }

    protected override void WriteType(Utf8JsonWriter json)
    {
        json.WriteString("type", "array");
        WriteObjectSchema(json, "items", members);
    }

    private static JsonElement ParseIfString(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.String)
        {
            return value;
        }

        try
        {
            return JsonElement.Parse(value.GetString()!);
        }
        catch (JsonException)
        {
            // The caller then rejects the string, like any other value that is not a list.
            return value;
        }
    }

    private bool IsValid(JsonElement list)
    {
        if (list.ValueKind != JsonValueKind.Array)
        {
            return false;
        }

        if (list.GetArrayLength() == 0)
        {
            return MayBeEmpty;
        }

        return list.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Object);
    }
}
