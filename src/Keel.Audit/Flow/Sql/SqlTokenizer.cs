using System.Text.RegularExpressions;

namespace Keel.Audit.Flow.Sql;

/// <summary>
/// Splits SQL of any common dialect into tokens, and drops its comments. The text may end anywhere, even inside a
/// string, since it may be the start of a statement that is still being joined.
/// </summary>
internal static partial class SqlTokenizer
{
    /// <summary>Stands for text that is not known. It is the character that the solver uses for that.</summary>
    public const char Gap = '\0';

    /// <summary>Marks where a value is joined into the text. It becomes a placeholder with this name.</summary>
    public const string JoinedValue = "\u0001";

    public static SqlToken[] Split(string text)
    {
        List<SqlToken> tokens = [];
        var depth = 0;
        foreach (Match match in Token().Matches(text))
        {
            if (match.Groups["comment"].Success)
            {
                continue;
            }

            if (match.Value == ")" && depth > 0)
            {
                depth--;
            }

            tokens.Add(Classify(match, depth));
            if (match.Value == "(")
            {
                depth++;
            }
        }

        return [.. tokens];
    }

    private static SqlToken Classify(Match match, int depth)
    {
        if (match.Value.Contains(JoinedValue, StringComparison.Ordinal))
        {
            return new SqlToken(SqlTokenKind.Placeholder, JoinedValue, depth);
        }

        if (match.Value.Contains(Gap))
        {
            return new SqlToken(SqlTokenKind.Gap, "", depth);
        }

        if (match.Groups["placeholder"] is { Success: true } placeholder)
        {
            return new SqlToken(SqlTokenKind.Placeholder, placeholder.Value, depth);
        }

        if (match.Groups["quoted"] is { Success: true } quoted)
        {
            return new SqlToken(SqlTokenKind.QuotedName, quoted.Value, depth);
        }

        if (match.Groups["literal"].Success)
        {
            return new SqlToken(SqlTokenKind.Literal, "", depth);
        }

        var kind = match.Groups["word"].Success ? SqlTokenKind.Word : SqlTokenKind.Symbol;
        return new SqlToken(kind, match.Value, depth);
    }

    /// <summary>
    /// Each alternative that scans ahead either accepts the end of the text or stops after a bounded length, so
    /// splitting takes linear time.
    /// </summary>
    [GeneratedRegex(
        """
            (?<comment> --[^\n]* | /\* (?s:.*?) (\*/|\z) )
            | (?<literal> ' (?> [^'\\] | \\(?s:.)? | '' )* '? | \d[\d.]* )
            | " (?<quoted> [^"]* ) "? | ` (?<quoted> [^`]* ) `? | \[ (?<quoted> [\w\ ]{1,128} ) \]
            | (?<word> \w+ )
            | ::
            | \? (?<placeholder> \d* ) | [:@$] (?<placeholder> \w+ )
            | %s (?<placeholder>) | %\( (?<placeholder> \w{1,128} ) \)s
            | \#\{ \s{0,8} (?<placeholder> [\w.]{1,128} ) [^{}]{0,128} \}
            | \S
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Token();
}
