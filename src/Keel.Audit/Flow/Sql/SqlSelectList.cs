namespace Keel.Audit.Flow.Sql;

/// <summary>
/// Reads the items of a select list, given the tables and aliases of the statement. The tables of a subquery count as
/// those of the whole statement, so a column that the subquery passes on is found by its name.
/// </summary>
internal sealed class SqlSelectList
{
    /// <summary>Real statements join fewer. It bounds the work for each column, which may belong to any.</summary>
    private const int MaxTables = 32;

    /// <summary>The words that may follow the name of a table, and are not its alias.</summary>
    private static readonly HashSet<string> AfterTable = SqlTokens.Keywords(
        "where join inner left right full cross natural outer on using group order having limit offset union",
        "except intersect window for with fetch returning"
    );

    private static readonly HashSet<string> Quantifiers = SqlTokens.Keywords("distinct all");

    /// <summary>The table for each alias, and for its own name.</summary>
    private readonly Dictionary<string, string> _tablesByAlias = new(StringComparer.OrdinalIgnoreCase);

    public string[] Tables { get; private set; } = [];

    public static SqlSelectList ForTable(string table)
    {
        var list = new SqlSelectList();
        list.Add(table, alias: table);
        return list;
    }

    public static SqlSelectList ForTablesIn(SqlTokens statement)
    {
        var list = new SqlSelectList();
        for (var index = 0; index < statement.Count; index++)
        {
            if (statement[index].Is("from") || statement[index].Is("join"))
            {
                list.AddTables(statement.From(index + 1));
            }
        }

        return list;
    }

    /// <summary>An empty list, as in JPQL's <c>from Note</c>, selects everything.</summary>
    public SqlOutput[] Read(SqlTokens items)
    {
        if (items.Count == 0)
        {
            return [AllColumnsOf(Tables)];
        }

        return [.. WithoutQuantifier(items).SplitAt(',').Select(ReadItem)];
    }

    private static SqlOutput AllColumnsOf(string[] tables) =>
        new(SqlStatement.AllColumns, [new SqlColumn(tables, SqlStatement.AllColumns)]);

    private static SqlTokens WithoutQuantifier(SqlTokens items)
    {
        if (items[0].IsOneOf(Quantifiers))
        {
            return items.From(1);
        }

        var limitsRows = items[0].Is("top") && items[1].Kind == SqlTokenKind.Literal;
        return limitsRows ? items.From(2) : items;
    }

    /// <summary>Adds each table of a list such as <c>notes n, users AS u</c>.</summary>
    private void AddTables(SqlTokens tokens)
    {
        for (var count = 0; count < MaxTables; count++)
        {
            var (table, rest) = tokens.ReadName();
            if (table is null)
            {
                return;
            }

            rest = rest[0].Is("as") ? rest.From(1) : rest;
            var hasAlias = rest[0].IsName && !rest[0].IsOneOf(AfterTable);
            Add(table, hasAlias ? rest[0].Text : table);

            rest = hasAlias ? rest.From(1) : rest;
            if (!rest[0].Is(','))
            {
                return;
            }

            tokens = rest.From(1);
        }
    }

    private void Add(string table, string alias)
    {
        if (Tables.Length < MaxTables && !Tables.Contains(table))
        {
            Tables = [.. Tables, table];
        }

        _tablesByAlias.TryAdd(alias, table);
    }

    private SqlOutput ReadItem(SqlTokens item)
    {
        var last = item[item.Count - 1];
        if (last.Is('*') || last.Kind == SqlTokenKind.Gap)
        {
            return AllColumnsOf(TablesOfColumnAt(item, item.Count - 1));
        }

        // JPQL selects whole entities by their alias.
        if (item.Count == 1 && last.IsName && FindAliasedTable(last.Text) is { } table)
        {
            return AllColumnsOf([table]);
        }

        var beforeLast = item[item.Count - 2];
        var followsOperand = beforeLast.Kind is not (SqlTokenKind.End or SqlTokenKind.Symbol) || beforeLast.Is(')');
        var hasAlias = last.IsName && followsOperand;
        var expression = hasAlias ? item.Before(item.Count - 1) : item;
        return new SqlOutput(last.IsName ? last.Text : "", expression.KeepsText() ? ColumnsIn(expression) : []);
    }

    private string? FindAliasedTable(string alias) =>
        _tablesByAlias.TryGetValue(alias, out var table) && table != alias ? table : null;

    private SqlColumn[] ColumnsIn(SqlTokens expression)
    {
        List<SqlColumn> columns = [];
        for (var index = 0; index < expression.Count; index++)
        {
            var token = expression[index];
            var isQualifierOrFunction = expression[index + 1].Is('.') || expression[index + 1].Is('(');
            if (token.IsName && !token.Is("as") && !isQualifierOrFunction)
            {
                columns.Add(new SqlColumn(TablesOfColumnAt(expression, index), token.Text));
            }
        }

        return [.. columns];
    }

    private string[] TablesOfColumnAt(SqlTokens expression, int index)
    {
        var qualifier = expression[index - 2];
        var isQualified = expression[index - 1].Is('.') && qualifier.IsName;
        return isQualified && _tablesByAlias.TryGetValue(qualifier.Text, out var table) ? [table] : Tables;
    }
}
