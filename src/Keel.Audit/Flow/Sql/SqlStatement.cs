namespace Keel.Audit.Flow.Sql;

/// <summary>What an SQL statement reads and writes. Names are as the statement spells them.</summary>
/// <param name="Tables">The table that it changes or creates, or the tables that it selects from.</param>
internal sealed record SqlStatement(SqlKind Kind, string[] Tables)
{
    /// <summary>Stands for all the columns of a table.</summary>
    public const string AllColumns = "*";

    /// <summary>Starts the name of a column that is known only by its position.</summary>
    private const char PositionPrefix = '#';

    /// <summary>The columns of its result, in order.</summary>
    public SqlOutput[] Outputs { get; init; } = [];

    /// <summary>The placeholders whose values are written to a column.</summary>
    public SqlPlaceholder[] Placeholders { get; init; } = [];

    /// <summary>The columns of the table that it creates, in order.</summary>
    public Column[] Columns { get; init; } = [];

    /// <summary>The name of a column that is known only by its position in its table, counted from 0.</summary>
    public static string ColumnAt(int position) => $"{PositionPrefix}{position}";

    /// <summary>The position that <see cref="ColumnAt"/> has put into a name, or null for any other name.</summary>
    public static int? PositionOf(string column) =>
        column.StartsWith(PositionPrefix) && int.TryParse(column.AsSpan(1), out var position) ? position : null;
}

internal enum SqlKind
{
    Select,
    Insert,
    Update,
    Delete,
    CreateTable,
}

/// <summary>A column that a statement refers to.</summary>
/// <param name="Tables">The tables that it may belong to. In a join, a name alone does not say which.</param>
internal sealed record SqlColumn(string[] Tables, string Name);

/// <summary>One item of a select list.</summary>
/// <param name="Name">Its alias or its column's name. It is empty for an expression without an alias.</param>
/// <param name="Sources">The columns whose text it may contain.</param>
internal sealed record SqlOutput(string Name, SqlColumn[] Sources)
{
    public bool IsAllColumns => Name == SqlStatement.AllColumns;
}

/// <summary>The place of a value that is written to a column.</summary>
/// <param name="Index">The value's position among those that are bound, counted from 0.</param>
/// <param name="Name">Empty if it is known only by its position.</param>
/// <param name="Column">It is <see cref="SqlStatement.AllColumns"/> if the value is a map of columns.</param>
internal sealed record SqlPlaceholder(int Index, string Name, string Column);

/// <summary>A column, or a field of a document or of an entity, as it is declared.</summary>
/// <param name="HoldsText">False for a number, a date, a truth value, a fixed choice or a relation.</param>
/// <param name="RelatedTable">For a relation, the name of the table or class that it leads to.</param>
internal sealed record Column(string Name, bool HoldsText, string? RelatedTable = null)
{
    /// <summary>The name of a validator or a setter that the ORM applies before it writes, if there is one.</summary>
    public string? Check { get; init; }
}
