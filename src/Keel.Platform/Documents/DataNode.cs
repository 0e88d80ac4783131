using System.Globalization;
using Keel.Platform.Text;

namespace Keel.Platform.Documents;

/// <summary>
/// A value from YAML or JSON that knows where it came from. Each <c>As</c> method reads the value as one type. If the
/// value is not of that type, the method throws a <see cref="UsageException"/> that names the file and line.
/// </summary>
public abstract record DataNode(Origin Origin)
{
    // Enough to recognise a value in an error message.
    private const int MaxQuotedLength = 60;

    public DataMap AsMap() => this as DataMap ?? throw Mismatch("keys with values (is a space missing after a colon?)");

    /// <summary>Reads a list. A single value counts as a list of one.</summary>
    public IReadOnlyList<DataNode> AsList() =>
        this switch
        {
            DataList list => list.Items,
            DataScalar => [this],
            _ => throw Mismatch("a list"),
        };

    public string AsText() => (this as DataScalar)?.Text ?? throw Mismatch("a single value");

    /// <summary>Reads a whole number within inclusive bounds. Underscores may group its digits.</summary>
    public int AsInteger(int min = 0, int max = int.MaxValue)
    {
        var digits = AsText().Replace("_", "");
        if (int.TryParse(digits, out var value) && value >= min && value <= max)
        {
            return value;
        }

        var range = max == int.MaxValue ? $"of at least {min}" : $"from {min} to {max}";
        throw Mismatch($"a whole number {range}");
    }

    /// <summary>Reads <c>true</c> or <c>false</c>.</summary>
    public bool AsFlag()
    {
        if (!bool.TryParse(AsText(), out var value))
        {
            throw Mismatch("true or false");
        }

        return value;
    }

    /// <summary>Reads a decimal number without a sign, such as a price.</summary>
    public decimal AsAmount()
    {
        if (!decimal.TryParse(AsText(), NumberStyles.AllowDecimalPoint, provider: null, out var value))
        {
            throw Mismatch("a number such as 2.5");
        }

        return value;
    }

    /// <summary>Reads a text that must be one of the choices.</summary>
    public string AsChoice(params string[] choices)
    {
        var text = AsText();
        if (!choices.Contains(text))
        {
            throw Origin.Error($"'{text}' is not a valid value. {Spelling.Advice(text, choices)}");
        }

        return text;
    }

    private UsageException Mismatch(string expected)
    {
        var found = this switch
        {
            DataScalar scalar => $"'{SafeText.Clip(scalar.Text, MaxQuotedLength)}'.",
            DataList => "a list.",
            _ => "keys with values. Put text that contains ': ' in quotes.",
        };
        return Origin.Error($"expected {expected}, but found {found}");
    }
}

/// <summary>A single value. Numbers and flags are kept as text too, until a reader asks for their type.</summary>
public sealed record DataScalar(Origin Origin, string Text) : DataNode(Origin);

/// <summary>A list of values. The parsers leave out the items that are null.</summary>
public sealed record DataList(Origin Origin, IReadOnlyList<DataNode> Items) : DataNode(Origin)
{
    /// <summary>Builds a list of texts that have no origin.</summary>
    public static DataList Of(IEnumerable<string> texts)
    {
        var items = texts.Select(text => new DataScalar(Origin: default, text));
        return new DataList(Origin: default, [.. items]);
    }
}
