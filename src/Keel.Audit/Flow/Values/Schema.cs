using Keel.Audit.Flow.Sql;

namespace Keel.Audit.Flow.Values;

/// <summary>Says that a value describes the fields of a table, or has been narrowed to these fields.</summary>
internal sealed class Schema(Column[] columns) : Referent
{
    public Column[] Columns => columns;

    /// <summary>The first that a value may be, or null.</summary>
    public static Schema? In(Value value) => value.Referents.OfType<Schema>().FirstOrDefault();
}
