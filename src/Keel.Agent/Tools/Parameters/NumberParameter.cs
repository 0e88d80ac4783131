using System.Text.Json;

namespace Keel.Agent.Tools.Parameters;

/// <summary>An optional whole number that is not negative. A fraction is rounded down.</summary>
public sealed class NumberParameter(string name) : Parameter(name)
{
    public int? Read(ToolInput input)
    {
        var text = input.ScalarText(Name);
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        if (double.TryParse(text, out var number) && number >= 0)
        {
            return (int)Math.Min(number, int.MaxValue);
        }

        throw ToolInput.WrongArgument(Name, "must be a number that is not negative");
    }

    /// <summary>Reads a limit. Models write 0 to mean "not given", so 0 is returned as null.</summary>
    public int? ReadPositive(ToolInput input)
    {
        var number = Read(input);
        return number > 0 ? number : null;
    }

    protected override void WriteType(Utf8JsonWriter json) => json.WriteString("type", "integer");
}
