using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Sql;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Stores;

/// <summary>
/// Takes <see cref="Records"/> apart. A record of an ORM has the fields of its table, some of which are relations. A
/// row of an SQL statement has the items of the select list, by name and by position.
/// </summary>
internal sealed class StoreReads(Dialect dialect, Entities entities, StoredColumns columns)
{
    /// <summary>A field or a relation, by its name.</summary>
    public Value Field(Records records, string name, Extent at)
    {
        if (records.Statement is not { } statement)
        {
            return FieldOfTable(records, records.Table, name, at);
        }

        var key = StoredField.KeyOfField(name);
        var named = Array.Find(statement.Outputs, output => StoredField.KeyOfField(output.Name) == key);
        if (named is not null)
        {
            return Value.FromTaints(InputIn(named, at));
        }

        var tables = statement.Outputs.Where(output => output.IsAllColumns).SelectMany(TablesOf);
        return tables.Aggregate(Value.Unknown, (found, table) =>
            Value.Join(found, FieldOfTable(records, table, name, at))
        );
    }

    /// <summary>A column of a row, by its position from 0. A record of an ORM has no positions.</summary>
    public Value FieldAt(Records records, long position, Extent at)
    {
        var outputs = records.Statement?.Outputs ?? [];
        var firstUnlisted = Array.FindIndex(outputs, output => output.IsAllColumns);
        if (position is < 0 or > short.MaxValue)
        {
            return Value.Unknown;
        }

        if (firstUnlisted < 0 || position < firstUnlisted)
        {
            return position < outputs.Length ? Value.FromTaints(InputIn(outputs[position], at)) : Value.Unknown;
        }

        var table = TablesOf(outputs[firstUnlisted])[0];
        return Value.FromTaints(columns.ByPosition(table, (int)position - firstUnlisted, at));
    }

    /// <summary>One record. A row that has a single column also stands for its value, as it does in many APIs.</summary>
    public Value Row(Records records, Extent at)
    {
        var row = records.One.Reference;
        return records.Statement?.Outputs is [{ IsAllColumns: false } only] ? row.WithTaints(InputIn(only, at)) : row;
    }

    /// <summary>The input in all the columns of a statement's rows, which is what their text holds.</summary>
    public Taint[] Text(Records records, Extent at)
    {
        var outputs = records.Statement?.Outputs ?? [];
        return outputs.Aggregate(Array.Empty<Taint>(), (found, output) => TaintSets.Union(found, InputIn(output, at)));
    }

    /// <summary>Evaluates <c>records[key]</c>, which is a record of several, or a field of one.</summary>
    public Value Element(Records records, Value key, Extent at)
    {
        if (key.Constant is string name)
        {
            return Field(records, name, at);
        }

        // Where keys are members, a row is an object. An index is then into a list that was taken for a row.
        var hasPositions = records is { IsOne: true, Statement: not null } && !dialect.KeysAreMembers;
        if (!hasPositions)
        {
            return Row(records, at);
        }

        return key.Constant is long position ? FieldAt(records, position, at) : Value.FromTaints(Text(records, at));
    }

    /// <summary>
    /// Whether a value is or contains records of a table that has input. A function's summary would not see that input.
    /// </summary>
    public bool HoldsInput(Value value) => entities.HasRecords && HoldsInput(value, Budgets.AccessPathLength);

    private static string[] TablesOf(SqlOutput allColumns) => allColumns.Sources[0].Tables;

    private bool HoldsInput(Value value, int depthLeft)
    {
        foreach (var referent in value.Referents)
        {
            if (referent is Records records && (records.Statement?.Tables ?? [records.Table]).Any(columns.HasInput))
            {
                return true;
            }

            if (referent is HeapObject item and not ClassObject && depthLeft > 0 && HoldsInput(item, depthLeft - 1))
            {
                return true;
            }
        }

        return false;
    }

    private bool HoldsInput(HeapObject item, int depthLeft)
    {
        foreach (var (_, cell) in item.Cells)
        {
            if (cell.Value is { } value && HoldsInput(value, depthLeft))
            {
                return true;
            }
        }

        return false;
    }

    private Taint[] InputIn(SqlOutput output, Extent at)
    {
        Taint[] taints = [];
        foreach (var source in output.Sources)
        {
            foreach (var table in source.Tables)
            {
                var stored = output.IsAllColumns ? columns.All(table, at) : columns.ByName(table, source.Name, at);
                taints = TaintSets.Union(taints, stored);
            }
        }

        return taints;
    }

    private Value FieldOfTable(Records records, string table, string name, Extent at)
    {
        var declared = columns.Describe(table, name);
        var related = declared is null ? GuessRelatedTable(records, table, name) : declared.RelatedTable;
        if (related is not null)
        {
            return entities.Table(records.Api.Name, related).Reference;
        }

        return Value.FromTaints(columns.ByName(table, name, at));
    }

    /// <summary>
    /// By the convention of ORMs, a field that is named like another table leads to it. Django adds <c>_set</c> to the
    /// name of the relation back.
    /// </summary>
    private string? GuessRelatedTable(Records records, string table, string name)
    {
        var related = name.EndsWith("_set", StringComparison.Ordinal) ? name[..name.LastIndexOf('_')] : name;
        var isOwnName = StoredField.KeyOfTable(related) == StoredField.KeyOfTable(table);
        if (records.Statement is not null || isOwnName)
        {
            return null;
        }

        if (entities.EntityOf(related) is { } entity)
        {
            return entity.Definition.Name;
        }

        return entities.EntityOf(table) is null && columns.HasInput(related) ? related : null;
    }
}
