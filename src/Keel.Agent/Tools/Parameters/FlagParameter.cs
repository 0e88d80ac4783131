using System.Text.Json;

namespace Keel.Agent.Tools.Parameters;

/// <summary>A boolean that is false unless it is given.</summary>
public sealed class FlagParameter(string name) : Parameter(name)
{
    public bool Read(ToolInput input) =>
        input.ScalarText(Name)?.ToLowerInvariant() switch
        {
            null or "" or "false" or "0" => false,
            "true" or "1" => true,
            _ => throw ToolInput.WrongArgument(Name, "must be true or false"),
        };

    protected override void WriteType(Utf8JsonWriter json) => json.WriteString("type", "boolean");
}
