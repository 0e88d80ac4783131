using System.Text.Json;
using Keel.Agent.Tools.Parameters;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Tools;

/// <summary>
/// The arguments of a call, or one object inside them. A tool reads each argument through the <see cref="Parameter"/>
/// that declares it, and so ignores those that it does not know.
/// </summary>
public sealed class ToolInput
{
    private ToolInput(string callId, Dictionary<string, JsonElement> arguments)
    {
        CallId = callId;
        All = arguments;
    }

    public string CallId { get; }

    /// <summary>The arguments as the model gave them.</summary>
    public Dictionary<string, JsonElement> All { get; }

    public static ToolInput From(FunctionCallContent call)
    {
        var arguments = call.Arguments?.ToDictionary(pair => pair.Key, pair => (JsonElement)pair.Value!);
        return new ToolInput(call.CallId, arguments ?? []);
    }

    /// <summary>
    /// Wraps an object inside this input as an input of its own. If a name is repeated, the last value wins.
    /// </summary>
    internal ToolInput Nested(JsonElement item)
    {
        Dictionary<string, JsonElement> members = [];
        foreach (var member in item.EnumerateObject())
        {
            members[member.Name] = member.Value;
        }

        return new ToolInput(CallId, members);
    }

    /// <summary>The value of an argument, which is undefined if the call does not have it.</summary>
    internal JsonElement Value(string name) => All.GetValueOrDefault(name);

    /// <summary>Returns a string, number or boolean argument as text, or null if it is missing or null.</summary>
    /// <exception cref="ToolException">The argument is an object or a list.</exception>
    internal string? ScalarText(string name)
    {
        var value = Value(name);
        return value.ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => null,
            JsonValueKind.Object or JsonValueKind.Array => throw WrongArgument(name, "must be a string"),
            JsonValueKind.String => value.GetString(),
            _ => value.GetRawText(),
        };
    }

    internal static ToolException WrongArgument(string name, string problem) =>
        new($"The argument '{name}' {problem}.");
}
