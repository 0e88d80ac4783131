namespace Keel.Models.Wire;

/// <summary>A tool whose schema comes from another program, and so may use all of JSON Schema.</summary>
public static class ForeignSchema
{
    public const string Mark = "keel.foreign";

    public static IReadOnlyDictionary<string, object?> Properties { get; } =
        new Dictionary<string, object?> { [Mark] = true };
}
