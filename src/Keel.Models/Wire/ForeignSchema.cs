namespace Keel.Models.Wire;

/// <summary>Marks a tool whose schema comes from another program, and so may use all of JSON Schema.</summary>
public static class ForeignSchema
{
    internal const string PropertyName = "keel.foreign";

    /// <summary>What such a tool has as its additional properties.</summary>
    public static IReadOnlyDictionary<string, object?> Properties { get; } =
        new Dictionary<string, object?> { [PropertyName] = true };
}
