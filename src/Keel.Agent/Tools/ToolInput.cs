using System.Text.Json;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Tools;

/// <summary>A call's arguments, read as leniently as models write them: unknown ones are ignored, and numbers, flags and lists may come as strings.</summary>
public sealed class ToolInput(Func<string, JsonElement> member)
{
    public string CallId { get; private init; } = "";

    /// <summary>As the model gave them.</summary>
    public Dictionary<string, JsonElement> All { get; private init; } = [];

    public static ToolInput Of(FunctionCallContent call)
    {
        var all = call.Arguments?.ToDictionary(argument => argument.Key, argument => (JsonElement)argument.Value!)
            ?? [];
        return new ToolInput(all.GetValueOrDefault) { CallId = call.CallId, All = all };
    }

    public Dictionary<string, string> Map(string name) =>
        member(name) is { ValueKind: JsonValueKind.Object } map
            ? map.EnumerateObject()
                .DistinctBy(item => item.Name)
                .ToDictionary(item => item.Name, item => item.Value.ToString())
            : [];

    public string Text(string name) =>
        OptionalText(name) ?? throw new ToolException($"The argument '{name}' is required.");

    public string? OptionalText(string name) =>
        member(name) switch
        {
            { ValueKind: JsonValueKind.Undefined or JsonValueKind.Null } => null,
            { ValueKind: JsonValueKind.Object or JsonValueKind.Array } => throw new ToolException(
                $"The argument '{name}' must be a string."
            ),
            { ValueKind: JsonValueKind.String } text => text.GetString(),
            var other => other.GetRawText(),
        };

    public int? Number(string name) =>
        OptionalText(name) switch
        {
            null or "" => null,
            var text when double.TryParse(text, out var number) && number >= 0 => (int)Math.Min(number, int.MaxValue),
            _ => throw new ToolException($"The argument '{name}' must be a number that is not negative."),
        };

    public bool Flag(string name) =>
        OptionalText(name)?.ToLowerInvariant() switch
        {
            null or "" or "false" or "0" => false,
            "true" or "1" => true,
            _ => throw new ToolException($"The argument '{name}' must be true or false."),
        };

    /// <summary>An item may also be an object with a <c>label</c>.</summary>
    public List<string> Texts(string name) =>
        member(name) is { ValueKind: JsonValueKind.Array } list
            ?
            [
                .. list.EnumerateArray()
                    .Select(item =>
                        item.ValueKind == JsonValueKind.Object && item.TryGetProperty("label", out var label)
                            ? label.ToString()
                            : item.ToString()
                    ),
            ]
        : member(name) is { ValueKind: JsonValueKind.String } one ? [one.ToString()]
        : [];

    public List<ToolInput> Objects(string name, bool mayBeEmpty = false)
    {
        var value = member(name);
        try
        {
            value = value.ValueKind == JsonValueKind.String ? JsonElement.Parse(value.GetString()!) : value;
        }
        catch (JsonException)
        {
            value = default;
        }

        return
            value.ValueKind == JsonValueKind.Array
            && (mayBeEmpty || value.GetArrayLength() > 0)
            && value.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Object)
            ?
            [
                .. value
                    .EnumerateArray()
                    .Select(item => new ToolInput(key => item.TryGetProperty(key, out var found) ? found : default)),
            ]
            : throw new ToolException($"The argument '{name}' must be a list of one or more objects.");
    }
}
