using Keel.Audit.Discovery;
using Keel.Audit.Flow.Sql;

namespace Keel.Audit.Flow;

/// <summary>
/// What a project's SQL scripts say of its database: the columns of each table that they create. A statement such as
/// <c>SELECT *</c> or <c>INSERT INTO notes VALUES (…)</c> does not name its columns.
/// </summary>
internal sealed class DatabaseFiles
{
    /// <summary>The definition of each table, by the table's key.</summary>
    private readonly Dictionary<string, Definition> _tables = [];

    private readonly Lock _lock = new();

    public static bool IsScript(string path) => path.EndsWith(".sql", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null if no script creates the table.</summary>
    public Column[]? ColumnsOf(string table) => _tables.GetValueOrDefault(StoredField.KeyOfTable(table))?.Columns;

    /// <summary>Lines that differ whenever a definition does, and do not depend on the order of the files.</summary>
    public IEnumerable<string> Describe() =>
        _tables.Select(table => $"{table.Key} {string.Join(' ', table.Value.Columns)}").Order(StringComparer.Ordinal);

    /// <summary>
    /// Adds the tables that a script creates. Migrations are named in their order, so of several definitions, that in
    /// the last file counts. This method is thread-safe.
    /// </summary>
    public void AddScript(SourceFile file)
    {
        if (!file.Text.Contains("create table", StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        foreach (var statement in SqlParser.ParseAll(file.Text).Where(statement => statement.Columns.Length > 0))
        {
            var key = StoredField.KeyOfTable(statement.Tables[0]);
            lock (_lock)
            {
                if (string.CompareOrdinal(file.Path, _tables.GetValueOrDefault(key)?.Path) >= 0)
                {
                    _tables[key] = new Definition(file.Path, statement.Columns);
                }
            }
        }
    }

    private sealed record Definition(string Path, Column[] Columns);
}
