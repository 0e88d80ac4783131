using System.Text.Json;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Models.Conversation;

/// <summary>Converts between JSON and <see cref="FunctionCallContent"/>, whose argument values are always <see cref="JsonElement"/>s here.</summary>
public static class ToolCalls
{
    /// <summary>Arguments that are not one whole JSON object are never guessed at: the call carries an exception and no arguments.</summary>
    public static FunctionCallContent Create(string? id, string? name, string arguments)
    {
        var call = new FunctionCallContent(string.IsNullOrEmpty(id) ? $"call_{Guid.NewGuid():N}" : id, name ?? "");
        try
        {
            var root = JsonElement.Parse(string.IsNullOrWhiteSpace(arguments) ? "{}" : arguments);

            // Half of a surrogate pair parses, and would only fail later, each time the history is written.
            JsonWriting.ToBytes(root.WriteTo);
            call.Arguments = new Dictionary<string, object?>();
            foreach (var member in root.EnumerateObject())
            {
                call.Arguments[member.Name] = member.Value;
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            (call.Arguments, call.Exception) = (null, error);
        }

        return call;
    }

    public static void WriteArguments(this Utf8JsonWriter json, string? name, FunctionCallContent call)
    {
        using var arguments = json.Object(name);
        foreach (var (key, value) in call.Arguments ?? Enumerable.Empty<KeyValuePair<string, object?>>())
        {
            json.Element(key, (JsonElement)value!);
        }
    }

    public static string ArgumentsText(this FunctionCallContent call) =>
        JsonWriting.ToText(json => json.WriteArguments(null, call));
}
