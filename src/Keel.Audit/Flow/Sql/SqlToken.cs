namespace Keel.Audit.Flow.Sql;

/// <summary>A word, a literal, a placeholder or a symbol of an SQL statement.</summary>
/// <param name="Text">A name is without its quotes, and a placeholder without its sigil.</param>
/// <param name="Depth">How many parentheses are open around it. A parenthesis is outside its own pair.</param>
internal readonly record struct SqlToken(SqlTokenKind Kind, string Text, int Depth)
{
    public bool IsName => Kind is SqlTokenKind.Word or SqlTokenKind.QuotedName;

    public bool Is(string keyword) =>
        Kind == SqlTokenKind.Word && Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    public bool Is(char symbol) => Kind == SqlTokenKind.Symbol && Text[0] == symbol;

    public bool IsOneOf(HashSet<string> keywords) => Kind == SqlTokenKind.Word && keywords.Contains(Text);
}

internal enum SqlTokenKind
{
    /// <summary>Stands for any position past the last token.</summary>
    End,

    /// <summary>A keyword or a name.</summary>
    Word,
    QuotedName,

    /// <summary>A string or a number.</summary>
    Literal,

    /// <summary>The place of a bound value. Its text is its name or number, and is empty if it has neither.</summary>
    Placeholder,

    /// <summary>Text that is not known, or a string that contains such text.</summary>
    Gap,
    Symbol,
}
