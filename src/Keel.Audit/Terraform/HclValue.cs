namespace Keel.Audit.Terraform;

/// <summary>The value of a Terraform expression, as far as the project's files decide it.</summary>
internal abstract record HclValue
{
    /// <summary>A string, a number or a truth value.</summary>
    /// <param name="Origin">Where it is written, or where it is computed.</param>
    public sealed record Scalar(string Text, Site Origin) : HclValue;

    /// <summary>A value that only Terraform can work out, such as an attribute of a resource.</summary>
    /// <param name="Text">The expression. In a template, the parts that are known have been filled in.</param>
    public sealed record Unknown(string Text) : HclValue;

    /// <summary>Terraform treats an argument with this value as if it had been left out.</summary>
    public sealed record Null : HclValue;

    /// <summary>A list, a tuple or a set.</summary>
    public sealed record List(IReadOnlyList<HclValue> Items) : HclValue;

    /// <summary>A map or an object.</summary>
    public sealed record Map(Dictionary<string, HclValue> Entries) : HclValue;

    /// <summary>The entry or item with a key, or null if that is not known.</summary>
    public HclValue? At(string key) =>
        this switch
        {
            Map map => map.Entries.GetValueOrDefault(key),
            List list when int.TryParse(key, out var index) => list.Items.ElementAtOrDefault(index),
            _ => null,
        };
}
