using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Agent.Tools.Parameters;

/// <summary>
/// One input of a tool. The same declaration writes the tool's JSON schema and reads the argument from a call. Each
/// subclass reads one type, and tolerates the variations that models write. For example, a number may come as a string.
/// </summary>
/// <remarks>Providers cache requests by their bytes, so the order in which a schema is written must not vary.</remarks>
public abstract class Parameter(string name)
{
    public string Name => name;

    /// <summary>
    /// The description for the model. It costs tokens in every request, so it is omitted if the name is
    /// self-explanatory.
    /// </summary>
    public string? Description { get; init; }

    /// <summary>Whether the schema lists the parameter as required.</summary>
    protected virtual bool IsRequired => false;

    /// <summary>Writes the schema of an object that has these members.</summary>
    /// <param name="name">The schema's property name in the enclosing JSON object, or null at the top level.</param>
    internal static void WriteObjectSchema(Utf8JsonWriter json, string? name, IReadOnlyList<Parameter> members)
    {
        using var schema = json.Object(name);
        json.WriteString("type", "object");

        List<string> required = [];
        using (json.Object("properties"))
        {
            foreach (var member in members)
            {
                member.WriteSchema(json);
                if (member.IsRequired)
                {
                    required.Add(member.Name);
                }
            }
        }

        if (required.Count > 0)
        {
            json.StringArray("required", required);
        }
    }

    /// <summary>Writes <c>type</c>, and whatever else says which values are valid.</summary>
    protected abstract void WriteType(Utf8JsonWriter json);

    private void WriteSchema(Utf8JsonWriter json)
    {
        using var schema = json.Object(Name);
        WriteType(json);
        json.Optional("description", Description);
    }
}
