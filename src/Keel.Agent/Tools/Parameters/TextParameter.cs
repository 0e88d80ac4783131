using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Agent.Tools.Parameters;

/// <summary>The base of required and optional text parameters. A number or a boolean is read as its text.</summary>
public abstract class TextParameter(string name) : Parameter(name)
{
    /// <summary>
    /// The values that the schema lists as its <c>enum</c>. Reading does not check them, because tools accept other
    /// spellings too and write their own error messages.
    /// </summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>
    /// Names that other agents use for this parameter, and that models may therefore send. They are tried before the
    /// parameter's own name.
    /// </summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>
    /// The type that the schema states. It is changed for a value, such as an id, that is a number but is used as text.
    /// </summary>
    public string SchemaType { get; init; } = "string";

    protected string? Find(ToolInput input)
    {
        foreach (var alias in Aliases)
        {
            if (input.ScalarText(alias) is { } text)
            {
                return text;
            }
        }

        return input.ScalarText(Name);
    }

    protected ToolException MissingError() => ToolInput.WrongArgument(Name, "is required");

    protected override void WriteType(Utf8JsonWriter json)
    {
        json.WriteString("type", SchemaType);
        if (Choices.Count > 0)
        {
            json.StringArray("enum", Choices);
        }
    }
}

/// <summary>A text that every call must give.</summary>
public sealed class RequiredTextParameter(string name) : TextParameter(name)
{
    /// <summary>
    /// The value to use if the model omits the argument anyway. If this is null, such a call is refused.
    /// </summary>
    public string? Fallback { get; init; }

    protected override bool IsRequired => true;

    public string Read(ToolInput input) => Find(input) ?? Fallback ?? throw MissingError();
}

/// <summary>A text that a call may leave out.</summary>
public sealed class OptionalTextParameter(string name) : TextParameter(name)
{
    public string? Read(ToolInput input) => Find(input);

    /// <summary>
    /// Reads the argument and throws if it is missing. Use this when other arguments make it necessary.
    /// </summary>
    public string Require(ToolInput input) => Find(input) ?? throw MissingError();
}
