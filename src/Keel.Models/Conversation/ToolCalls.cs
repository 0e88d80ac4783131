using System.Text.Json;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Models.Conversation;

/// <summary>
/// Converts between JSON and <see cref="FunctionCallContent"/>. In Keel, the value of each argument of a call is a
/// <see cref="JsonElement"/>.
/// </summary>
public static class ToolCalls
{
    /// <summary>
    /// Makes a call from what a model sent. Arguments that are not one whole JSON object are never guessed at: the call
    /// then carries an exception and no arguments.
    /// </summary>
    /// <param name="id">The id of the call. One is made up if it is missing.</param>
    public static FunctionCallContent Create(string? id, string? name, string arguments)
    {
        var callId = string.IsNullOrEmpty(id) ? $"call_{Guid.NewGuid():N}" : id;
        var call = new FunctionCallContent(callId, name ?? "");
        try
        {
            call.Arguments = ParseArguments(arguments);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            call.Exception = error;
        }

        return call;
    }

    /// <summary>
    /// Writes the arguments of a call as a JSON object. If a name is given, the object is written as a property with
    /// that name.
    /// </summary>
    public static void WriteArguments(this Utf8JsonWriter json, string? name, FunctionCallContent call)
    {
        using var arguments = json.Object(name);
        if (call.Arguments is null)
        {
            return;
        }

        foreach (var (key, value) in call.Arguments)
        {
            json.Element(key, (JsonElement)value!);
        }
    }

    public static string ArgumentsText(this FunctionCallContent call) =>
        JsonWriting.ToText(json => json.WriteArguments(name: null, call));

    private static Dictionary<string, object?> ParseArguments(string text)
    {
        var root = JsonElement.Parse(string.IsNullOrWhiteSpace(text) ? "{}" : text);

        // A string with an unpaired surrogate can be parsed but not serialised. Serialising here makes it fail once,
        // now, and not every time that the history is written.
        JsonWriting.ToBytes(root.WriteTo);

        Dictionary<string, object?> arguments = [];
        foreach (var member in root.EnumerateObject())
        {
            arguments[member.Name] = member.Value;
        }

        return arguments;
    }
}
