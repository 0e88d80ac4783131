using System.Text.Json;

namespace Keel.Agent.Tools.Parameters;

/// <summary>
/// An optional object with any keys, whose values are read as text. An argument that is not an object is read as an
/// empty map.
/// </summary>
public sealed class TextMapParameter(string name) : Parameter(name)
{
    public Dictionary<string, string> Read(ToolInput input)
    {
        Dictionary<string, string> map = [];
        var value = input.Value(Name);
        if (value.ValueKind != JsonValueKind.Object)
        {
            return map;
        }

        foreach (var member in value.EnumerateObject())
        {
            map.TryAdd(member.Name, member.Value.ToString());
        }

        return map;
    }

    protected override void WriteType(Utf8JsonWriter json) => json.WriteString("type", "object");
}
