using Keel.Audit.Discovery;
using Keel.Audit.Flow.Sql;

namespace Keel.Audit.Flow;

/// <summary>
/// What a project says of its database outside its code. SQL scripts give the columns of tables, which a statement such
/// as <c>SELECT *</c> does not name. The XML mappers of MyBatis give the statements that methods stand for.
/// </summary>
internal sealed class DatabaseFiles
{
    /// <summary>
    /// The most fragments that one statement includes. Real ones include a few, and fragments may include each other.
    /// </summary>
    private const int MaxIncludes = 64;

    /// <summary>The columns of each table, by the table's key.</summary>
    private readonly Dictionary<string, Definition<Column[]>> _tables = [];

    private readonly Dictionary<string, Definition<MapperStatement>> _statements = [];
    private readonly Lock _lock = new();

    /// <summary>Whether a file of this name may be a script or a mapper.</summary>
    public static bool MayDescribeDatabase(string path) => IsScript(path) || IsXml(path);

    /// <summary>Null if no script creates the table.</summary>
    public Column[]? ColumnsOf(string table) => _tables.GetValueOrDefault(StoredField.KeyOfTable(table))?.Value;

    /// <summary>Null if no mapper has a statement of this qualified name.</summary>
    public MapperStatement? FindStatement(string id) => _statements.GetValueOrDefault(id)?.Value;

    /// <summary>The statement with this name in any namespace. Null unless there is exactly one.</summary>
    public MapperStatement? FindByShortId(string id)
    {
        var found = _statements.Keys.Where(qualified => qualified.EndsWith($".{id}", StringComparison.Ordinal));
        return found.Take(2).ToList() is [var only] ? FindStatement(only) : null;
    }

    /// <summary>The parts of a statement, with those of each fragment in place of its <c>include</c>.</summary>
    public List<MapperPart> Expand(MapperStatement statement)
    {
        List<MapperPart> parts = [.. statement.Parts];
        for (var count = 0; count < MaxIncludes; count++)
        {
            var index = parts.FindIndex(part => part is MapperInclude);
            if (index < 0)
            {
                break;
            }

            var include = (MapperInclude)parts[index];
            parts.RemoveAt(index);
            parts.InsertRange(index, PartsOf(include));
        }

        return parts;
    }

    /// <summary>Lines that differ whenever a definition does, and do not depend on the order of the files.</summary>
    public IEnumerable<string> Describe()
    {
        var tables = _tables.Select(table => $"{table.Key} {string.Join(' ', table.Value.Value)}");
        var statements = _statements.Select(entry => $"{entry.Key} {string.Join(' ', entry.Value.Value.Parts)}");
        return tables.Concat(statements).Order(StringComparer.Ordinal);
    }

    /// <summary>Adds what a script or a mapper defines, and ignores any other file. It is thread-safe.</summary>
    public void Add(SourceFile file)
    {
        if (IsScript(file.Path) && file.Text.Contains("create table", StringComparison.OrdinalIgnoreCase))
        {
            foreach (var statement in SqlParser.ParseAll(file.Text).Where(statement => statement.Columns.Length > 0))
            {
                Define(_tables, StoredField.KeyOfTable(statement.Tables[0]), statement.Columns, file.Path);
            }
        }
        else if (IsXml(file.Path) && file.Text.Contains("<mapper", StringComparison.Ordinal))
        {
            foreach (var statement in MapperReader.ReadFile(file.Path, file.Text))
            {
                Define(_statements, statement.Id, statement, file.Path);
            }
        }
    }

    private static bool IsScript(string path) => path.EndsWith(".sql", StringComparison.OrdinalIgnoreCase);

    private static bool IsXml(string path) => path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    /// <summary>A substitution that the <c>include</c> has a property for is fixed text.</summary>
    private IEnumerable<MapperPart> PartsOf(MapperInclude include)
    {
        var properties = include.Properties.Split(' ');
        return (FindStatement(include.Id)?.Parts ?? []).Select(part =>
            part is MapperSubstitution found && properties.Contains(found.Path) ? new MapperText(found.Path) : part
        );
    }

    /// <summary>Migrations are named in their order, so of several definitions, that in the last file counts.</summary>
    private void Define<T>(Dictionary<string, Definition<T>> definitions, string key, T value, string path)
    {
        lock (_lock)
        {
            if (string.CompareOrdinal(path, definitions.GetValueOrDefault(key)?.Path) >= 0)
            {
                definitions[key] = new Definition<T>(path, value);
            }
        }
    }

    private sealed record Definition<T>(string Path, T Value);
}
