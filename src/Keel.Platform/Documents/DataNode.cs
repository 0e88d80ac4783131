using Keel.Platform.Text;

namespace Keel.Platform.Documents;

/// <summary>Where a value was written: a file and line, or a flag or variable, which has no line.</summary>
public readonly record struct Origin(string Source, int Line = 0)
{
    public override string ToString() => Line > 0 ? $"{Source}:{Line}" : Source;

    public UsageException Error(string message) => new($"{this}: {message}");
}

/// <summary>A value from YAML or JSON that knows where it came from, so that each mistake is reported with its file and line.</summary>
public abstract record DataNode(Origin Origin)
{
    public DataMap AsMap() => this as DataMap ?? throw Mismatch("keys with values (is a space missing after a colon?)");

    /// <summary>A single value counts as a list of one.</summary>
    public IReadOnlyList<DataNode> AsList() =>
        this switch
        {
            DataList list => list.Items,
            DataScalar => [this],
            _ => throw Mismatch("a list"),
        };

    public string AsText() => (this as DataScalar)?.Text ?? throw Mismatch("a single value");

    public int AsInteger(int min = 0, int max = int.MaxValue) =>
        int.TryParse(AsText().Replace("_", ""), out var value) && value >= min && value <= max
            ? value
            : throw Mismatch(
                max == int.MaxValue ? $"a whole number of at least {min}" : $"a whole number from {min} to {max}"
            );

    public bool AsFlag() => bool.TryParse(AsText(), out var value) ? value : throw Mismatch("true or false");

    public decimal AsAmount() =>
        decimal.TryParse(AsText(), System.Globalization.NumberStyles.AllowDecimalPoint, null, out var value)
            ? value
            : throw Mismatch("a number such as 2.5");

    public string AsChoice(params string[] choices) =>
        choices.Contains(AsText())
            ? AsText()
            : throw Origin.Error($"'{AsText()}' is not a valid value. {Spelling.Advice(AsText(), choices)}");

    private UsageException Mismatch(string expected) =>
        Origin.Error(
            $"expected {expected}, but found "
                + this switch
                {
                    DataScalar scalar => $"'{SafeText.Clip(scalar.Text, 60)}'.",
                    DataList => "a list.",
                    _ => "keys with values. Put text that contains ': ' in quotes.",
                }
        );
}

public sealed record DataScalar(Origin Origin, string Text) : DataNode(Origin);

public sealed record DataList(Origin Origin, IReadOnlyList<DataNode> Items) : DataNode(Origin)
{
    public static DataList Of(IEnumerable<string> texts) =>
        new(default, [.. texts.Select(text => new DataScalar(default, text))]);
}
