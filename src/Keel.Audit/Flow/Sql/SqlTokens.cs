namespace Keel.Audit.Flow.Sql;

/// <summary>
/// A run of tokens, such as a statement, a clause or an expression. Each token knows its depth, so a run is searched
/// and split without recursion. Its top level is the depth of its first token.
/// </summary>
internal readonly struct SqlTokens(ArraySegment<SqlToken> tokens)
{
    /// <summary>The functions whose result contains the text of their arguments. A digest or a count does not.</summary>
    private static readonly HashSet<string> TextFunctions = Keywords(
        "lower upper lcase ucase trim ltrim rtrim btrim substr substring left right replace initcap",
        "concat concat_ws group_concat string_agg coalesce ifnull isnull nullif nvl if iif max min distinct"
    );

    public int Count => tokens.Count;

    /// <summary>Past either end, the result is a token of the kind <see cref="SqlTokenKind.End"/>.</summary>
    public SqlToken this[int index] => index >= 0 && index < tokens.Count ? tokens[index] : default;

    /// <summary>A set of keywords that ignores letter case. Each line has several, separated by spaces.</summary>
    public static HashSet<string> Keywords(params string[] lines) =>
        new(lines.SelectMany(line => line.Split(' ')), StringComparer.OrdinalIgnoreCase);

    public SqlTokens From(int start) => new(tokens[Math.Min(start, Count)..]);

    public SqlTokens Before(int end) => new(tokens[..Math.Min(end, Count)]);

    /// <summary>The index of the first such token on the top level, or <see cref="Count"/> if there is none.</summary>
    public int IndexOf(Func<SqlToken, bool> isWanted)
    {
        var index = 0;
        while (index < Count && !(tokens[index].Depth <= tokens[0].Depth && isWanted(tokens[index])))
        {
            index++;
        }

        return index;
    }

    /// <summary>What follows a keyword of the top level. It is empty if the keyword is missing.</summary>
    public SqlTokens After(string keyword) => From(IndexOf(token => token.Is(keyword)) + 1);

    /// <summary>What comes before the first of these keywords on the top level.</summary>
    public SqlTokens Until(HashSet<string> keywords) => Before(IndexOf(token => token.IsOneOf(keywords)));

    /// <summary>What is inside the parenthesis that the run starts with. It is empty if there is none.</summary>
    public SqlTokens Inside() => this[0].Is('(') ? Before(IndexOf(token => token.Is(')'))).From(1) : From(Count);

    /// <summary>The parts between the separators of the top level.</summary>
    public List<SqlTokens> SplitAt(char separator)
    {
        List<SqlTokens> parts = [];
        var rest = this;
        while (rest.Count > 0)
        {
            var end = rest.IndexOf(token => token.Is(separator));
            parts.Add(rest.Before(end));
            rest = rest.From(end + 1);
        }

        return parts;
    }

    /// <summary>Reads a name such as <c>public.notes</c> from the start of the run.</summary>
    /// <returns>Its last part, or null if there is no name, and the tokens after it.</returns>
    public (string? Name, SqlTokens After) ReadName()
    {
        var last = 0;
        while (this[last + 1].Is('.'))
        {
            last += 2;
        }

        var name = this[last].IsName ? this[last].Text : null;
        return (name, From(last + 1));
    }

    /// <summary>Whether the value of this expression contains the text of the columns and values in it.</summary>
    public bool KeepsText()
    {
        for (var index = 0; index < Count; index++)
        {
            var isCall = this[index].IsName && this[index + 1].Is('(');
            if (this[index].Is("select") || (isCall && !this[index].IsOneOf(TextFunctions)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The position of a token of this run among all the tokens of the text.</summary>
    public int PositionInText(int index) => tokens.Offset + index;
}
