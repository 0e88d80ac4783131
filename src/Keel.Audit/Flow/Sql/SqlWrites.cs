namespace Keel.Audit.Flow.Sql;

/// <summary>Finds the column that each placeholder of an <c>INSERT</c> or an <c>UPDATE</c> is written to.</summary>
internal sealed class SqlWrites
{
    private static readonly HashSet<string> AfterValues = SqlTokens.Keywords("on returning");
    private static readonly HashSet<string> AfterAssignments = SqlTokens.Keywords(
        "where from on returning order limit"
    );

    /// <summary>The column for each token that is part of a written value, by its position in the text.</summary>
    private readonly Dictionary<int, string> _columnsByPosition = [];

    /// <param name="clauses">What follows the name of the table.</param>
    /// <param name="statement">The whole statement. Placeholders are numbered from its start.</param>
    public static SqlPlaceholder[] FindPlaceholders(SqlTokens clauses, SqlTokens statement)
    {
        var writes = new SqlWrites();
        writes.ReadRows(clauses.Inside().SplitAt(','), clauses.After("values").Until(AfterValues));
        writes.ReadAssignments(clauses.After("set"));
        writes.ReadAssignments(clauses.After("duplicate").After("update"));
        return writes.Collect(statement);
    }

    private void ReadRows(List<SqlTokens> columns, SqlTokens rows)
    {
        foreach (var row in rows.SplitAt(','))
        {
            foreach (var (index, value) in row.Inside().SplitAt(',').Index())
            {
                var column = columns.Count == 0 ? SqlStatement.ColumnAt(index) : NameAt(columns, index);
                Assign(column, value);
            }
        }
    }

    /// <summary>Null if the column is not known.</summary>
    private static string? NameAt(List<SqlTokens> columns, int index) =>
        index < columns.Count ? columns[index].ReadName().Name : null;

    private void ReadAssignments(SqlTokens clause)
    {
        foreach (var assignment in clause.Until(AfterAssignments).SplitAt(','))
        {
            // Some drivers expand a map that is bound to "SET ?" into assignments.
            if (assignment.Count == 1 && assignment[0].Text != SqlTokenizer.JoinedValue)
            {
                Assign(SqlStatement.AllColumns, assignment);
                continue;
            }

            var (column, rest) = assignment.ReadName();
            if (rest[0].Is('='))
            {
                Assign(column, rest.From(1));
            }
        }
    }

    private void Assign(string? column, SqlTokens value)
    {
        if (column is null || !value.KeepsText())
        {
            return;
        }

        for (var index = 0; index < value.Count; index++)
        {
            _columnsByPosition[value.PositionInText(index)] = column;
        }
    }

    private SqlPlaceholder[] Collect(SqlTokens statement)
    {
        List<SqlPlaceholder> written = [];
        var count = 0;
        for (var index = 0; index < statement.Count; index++)
        {
            var token = statement[index];
            if (token.Kind != SqlTokenKind.Placeholder)
            {
                continue;
            }

            if (_columnsByPosition.TryGetValue(statement.PositionInText(index), out var column))
            {
                written.Add(CreatePlaceholder(token.Text, count, column));
            }

            count++;
        }

        return [.. written];
    }

    /// <summary>A placeholder with a number, such as <c>$1</c>, counts from 1.</summary>
    private static SqlPlaceholder CreatePlaceholder(string text, int countBefore, string column) =>
        int.TryParse(text, out var number)
            ? new SqlPlaceholder(number - 1, Name: "", column)
            : new SqlPlaceholder(countBefore, text, column);
}
