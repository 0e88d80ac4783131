using System.Text.RegularExpressions;

namespace Keel.Audit.Flow.Sql;

/// <summary>
/// Works out which columns an SQL statement reads and writes. It checks no syntax, and skips all that it does not need,
/// such as conditions. So it accepts any common dialect, JPQL, and text of which parts are unknown.
/// </summary>
internal static partial class SqlParser
{
    private static readonly HashSet<string> Verbs = SqlTokens.Keywords("select insert replace update delete");

    /// <summary>The words that may stand between a verb and the name of its table.</summary>
    private static readonly HashSet<string> Modifiers = SqlTokens.Keywords(
        "into from or ignore replace rollback abort fail only low_priority high_priority delayed if not exists"
    );

    private static readonly HashSet<string> ConstraintStarts = SqlTokens.Keywords(
        "constraint primary foreign unique check key index fulltext"
    );

    /// <summary>Whether a text starts like a query. It is much cheaper than <see cref="Parse(string)"/>.</summary>
    public static bool IsQuery(string text) =>
        text.AsSpan().TrimStart().StartsWith("select ", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a text starts like a statement that writes values.</summary>
    public static bool IsWrite(string text) => StartOfWrite().IsMatch(text);

    /// <summary>Whether a text starts like any statement that is understood.</summary>
    public static bool IsStatement(string text) => StartOfStatement().IsMatch(text);

    /// <summary>The first statement of a text. Null if it is no SQL, or if its tables are not known.</summary>
    public static SqlStatement? Parse(string text) => IsStatement(text) ? ParseAll(text).FirstOrDefault() : null;

    /// <summary>The statements of a script, without those that are not understood.</summary>
    public static IEnumerable<SqlStatement> ParseAll(string text)
    {
        var tokens = new SqlTokens(SqlTokenizer.Split(text));
        return tokens.SplitAt(';').Select(Parse).OfType<SqlStatement>();
    }

    private static SqlStatement? Parse(SqlTokens whole)
    {
        var statement = whole.From(whole.IndexOf(token => token.Kind != SqlTokenKind.Gap));
        if (statement[0].Is("with"))
        {
            statement = statement.From(statement.IndexOf(token => token.IsOneOf(Verbs)));
        }

        var verb = statement[0].Kind == SqlTokenKind.Word ? statement[0].Text.ToLowerInvariant() : "";
        return verb switch
        {
            "select" or "from" => ParseSelect(statement, whole),
            "insert" or "replace" => ParseChange(SqlKind.Insert, statement, whole),
            "update" => ParseChange(SqlKind.Update, statement, whole),
            "delete" => ParseChange(SqlKind.Delete, statement, whole),
            "create" => ParseCreateTable(statement),
            _ => null,
        };
    }

    /// <param name="whole">The statement with its common table expressions, whose tables count too.</param>
    private static SqlStatement? ParseSelect(SqlTokens statement, SqlTokens whole)
    {
        var selectList = SqlSelectList.ForTablesIn(whole);
        if (selectList.Tables.Length == 0)
        {
            return null;
        }

        var items = statement.Before(statement.IndexOf(token => token.Is("from"))).From(1);
        return new SqlStatement(SqlKind.Select, selectList.Tables) { Outputs = selectList.Read(items) };
    }

    private static SqlStatement? ParseChange(SqlKind kind, SqlTokens statement, SqlTokens whole)
    {
        var (table, clauses) = WithoutModifiers(statement.From(1)).ReadName();
        if (table is null)
        {
            return null;
        }

        var returned = clauses.After("returning");
        return new SqlStatement(kind, [table])
        {
            Placeholders = SqlWrites.FindPlaceholders(clauses, whole),
            Outputs = returned.Count > 0 ? SqlSelectList.ForTable(table).Read(returned) : [],
        };
    }

    private static SqlStatement? ParseCreateTable(SqlTokens statement)
    {
        var (table, definition) = WithoutModifiers(statement.After("table")).ReadName();
        if (table is null)
        {
            return null;
        }

        var columns = definition
            .Inside()
            .SplitAt(',')
            .Where(item => item[0].IsName && !item[0].IsOneOf(ConstraintStarts))
            .Select(item => new Column(item[0].Text, HoldsText: !TypeWithoutText().IsMatch(item[1].Text ?? "")));
        return new SqlStatement(SqlKind.CreateTable, [table]) { Columns = [.. columns] };
    }

    private static SqlTokens WithoutModifiers(SqlTokens tokens) =>
        tokens.From(tokens.IndexOf(token => !token.IsOneOf(Modifiers)));

    [GeneratedRegex(@"^[\s\0]*(select|insert|replace|update|delete|create|with|from)\s", RegexOptions.IgnoreCase)]
    private static partial Regex StartOfStatement();

    [GeneratedRegex(@"^[\s\0]*(insert|replace|update)\s", RegexOptions.IgnoreCase)]
    private static partial Regex StartOfWrite();

    [GeneratedRegex(
        "^((tiny|small|medium|big)?(int|serial)|real|float|double|dec|num|money|bool|bit|date|time|year|uuid|enum)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TypeWithoutText();
}
