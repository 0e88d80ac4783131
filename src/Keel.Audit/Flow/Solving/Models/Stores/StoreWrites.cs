using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Sql;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Stores;

/// <summary>
/// Finds the field that each written value goes to: from the entries of a record, from the placeholders of a statement,
/// or from the SQL text that the value is joined to. Every write ends in <see cref="WriteField"/>.
/// </summary>
internal sealed class StoreWrites(
    RunState state,
    TaintTracker tracker,
    Library library,
    Entities entities,
    ModelMatcher matcher,
    Sinks sinks,
    Reporter reporter
)
{
    /// <summary>Records the write, and matches it as a call of <c>$stored-field</c>, which may be a sink.</summary>
    public void WriteField(string table, string field, Value value, Extent at)
    {
        var taints = tracker.DeepTaints(value);
        if (taints.Length == 0 || state.IsDead)
        {
            return;
        }

        var path = library.Root[SpecialPaths.StoredField];
        if (path.Models.Length > 0)
        {
            var call = CallSite.Passing(at, value, Value.FromConstant(field), Value.FromConstant(table));
            sinks.Check(matcher.Match([path], call));
        }

        var label = field == SqlStatement.AllColumns ? $"the fields of {table}" : $"{table}.{field}";
        reporter.ReachField(entities.FieldOf(table, field), taints.WithStep(state.SiteOf(at), "stored in", label));
    }

    /// <summary>Writes each field of a map or an object, or of each record in a list.</summary>
    public void WriteRecord(string table, Value record, Extent at) =>
        WriteRecord(table, record.Dereferenced(), at, Budgets.AccessPathLength);

    /// <summary>
    /// Writes input whose fields are not known, such as a whole request. It goes to the fields that the value has been
    /// narrowed to, or to those that the entity lets a request fill, or else to all.
    /// </summary>
    /// <param name="filler">The class that does the filling, if it is not the entity.</param>
    public void WriteWhole(string table, Value whole, Extent at, ClassObject? filler = null)
    {
        if (!whole.IsTainted)
        {
            return;
        }

        var permitted = Schema.In(whole)?.Columns.Select(column => column.Name).ToArray();
        var fields = permitted ?? FillableFieldsOf(filler ?? entities.ClassOf(table));
        foreach (var field in fields.DefaultIfEmpty(SqlStatement.AllColumns))
        {
            WriteField(table, field, Value.FromTaints(whole.Taints), at);
        }
    }

    /// <summary>Writes the value that is bound to the placeholder with this name, or this position from 0.</summary>
    public void Bind(SqlStatement statement, object key, Value value, Extent at)
    {
        foreach (var placeholder in statement.Placeholders)
        {
            var isBound = key is string name ? HasName(placeholder, name) : key.Equals((long)placeholder.Index);
            if (isBound)
            {
                WriteColumn(statement, placeholder, value, at);
            }
        }
    }

    /// <summary>Writes values that are bound in order, or as one list, map or object, or as a list of those.</summary>
    public void BindAll(SqlStatement statement, Argument[] values, Extent at)
    {
        var bindsOneMap = statement.Placeholders is [{ Column: SqlStatement.AllColumns }];
        if (values is [{ Name: null } only] && IsGroup(only.Value.Dereferenced(), statement, bindsOneMap))
        {
            BindGroup(statement, only.Value.Dereferenced(), at, Budgets.AccessPathLength);
            return;
        }

        foreach (var (index, argument) in values.Index())
        {
            Bind(statement, (object?)argument.Name ?? (long)index, argument.Value, at);
        }
    }

    /// <summary>Writes input that is joined into the text of a statement, to the column in whose place it is.</summary>
    public void WriteJoined(string textBefore, Value part, Extent at)
    {
        if (!SqlParser.IsWrite(textBefore))
        {
            return;
        }

        // The part may be a longer text, such as "'" + name + "'", in whose gaps the input is.
        var ownText = (part.PartialText ?? Value.GapText).Replace(Value.GapText, SqlTokenizer.JoinedValue);
        if (SqlParser.Parse(textBefore + ownText) is not { } statement)
        {
            return;
        }

        var places = statement.Placeholders.Count(placeholder => placeholder.Name == SqlTokenizer.JoinedValue);
        var taints = Array.ConvertAll(tracker.DeepTaints(part), taint =>
            places > 1 ? taint with { IsIndirect = true } : taint
        );
        Bind(statement, SqlTokenizer.JoinedValue, Value.FromTaints(taints), at);
    }

    /// <summary>A name such as <c>note.body</c> is also found by its last part.</summary>
    private static bool HasName(SqlPlaceholder placeholder, string name) =>
        StoredField.KeyOfField(placeholder.Name.Split('.')[^1]) == StoredField.KeyOfField(name);

    /// <summary>Whether a single operand holds all the bound values, and is not itself the first of them.</summary>
    private static bool IsGroup(Value value, SqlStatement statement, bool bindsOneMap)
    {
        if (bindsOneMap)
        {
            return value.SingleObject is { IsList: true };
        }

        var hasNames = Array.Exists(statement.Placeholders, placeholder => placeholder.Name.Length > 0);
        return value.MayBe<HeapObject>() || (hasNames && statement.Placeholders.Length > 1);
    }

    private static IEnumerable<(string Name, Value Value)> EntriesOf(HeapObject item)
    {
        foreach (var (name, cell) in item.Cells)
        {
            if (cell.Value is { } value && name is not (HeapObject.LengthCell or HeapObject.KeysCell))
            {
                yield return (name, value);
            }
        }
    }

    private string[] FillableFieldsOf(ClassObject? type) =>
        type is null
            ? []
            : Declarations.TextsIn(Declarations.Find(type.Definition, entities.ModelOf(type)?.Declares.Fillable));

    private void WriteColumn(SqlStatement statement, SqlPlaceholder placeholder, Value value, Extent at)
    {
        if (placeholder.Column == SqlStatement.AllColumns)
        {
            WriteRecord(statement.Tables[0], value, at);
        }
        else
        {
            WriteField(statement.Tables[0], placeholder.Column, value, at);
        }
    }

    private void BindGroup(SqlStatement statement, Value group, Extent at, int depthLeft)
    {
        BindToEvery(statement, Value.FromTaints(group.Taints), at);
        foreach (var item in group.Referents.OfType<HeapObject>())
        {
            foreach (var (name, value) in EntriesOf(item))
            {
                var bindsMaps = Array.Exists(statement.Placeholders, place => place.Column == SqlStatement.AllColumns);
                var isRow = item.IsList && !bindsMaps && value.SingleObject is { IsOpen: false };
                if (isRow && depthLeft > 0)
                {
                    BindGroup(statement, value, at, depthLeft - 1);
                }
                else if (name == HeapObject.RestCell)
                {
                    BindToEvery(statement, value, at);
                }
                else
                {
                    Bind(statement, long.TryParse(name, out var index) ? index : name, value, at);
                }
            }
        }
    }

    /// <summary>A request has a value for any name. Which position a value of a list has is only assumed.</summary>
    private void BindToEvery(SqlStatement statement, Value value, Extent at)
    {
        var taints = tracker.DeepTaints(value);
        var assumed = Array.ConvertAll(taints, taint => taint with { IsIndirect = true });
        foreach (var placeholder in statement.Placeholders)
        {
            var isCertain = placeholder.Name.Length > 0 || statement.Placeholders.Length == 1;
            WriteColumn(statement, placeholder, Value.FromTaints(isCertain ? taints : assumed), at);
        }
    }

    private void WriteRecord(string table, Value record, Extent at, int depthLeft)
    {
        // A record that was read may hold stored input as a whole. Saving it again adds nothing.
        if (!record.MayBe<Records>())
        {
            WriteWhole(table, record, at);
        }

        foreach (var item in record.Referents.OfType<HeapObject>().Where(item => item is not ClassObject))
        {
            foreach (var (name, value) in EntriesOf(item))
            {
                // An operator of a document store, such as "$set", holds the fields.
                var holdsFields = item.IsList || name.StartsWith('$');
                if (holdsFields && depthLeft > 0)
                {
                    WriteRecord(table, value, at, depthLeft - 1);
                }
                else if (name == HeapObject.RestCell)
                {
                    WriteWhole(table, value, at);
                }
                else if (!holdsFields)
                {
                    WriteEntry(table, name, value, at, depthLeft);
                }
            }
        }
    }

    /// <summary>An entry is a field, unless it holds related records that are saved along with their owner.</summary>
    private void WriteEntry(string table, string name, Value value, Extent at, int depthLeft)
    {
        var relatedEntity = StoreTargets.ClassIn(value) is { } type ? entities.RecordsIn(type.Reference) : null;
        var nestedWrites = FindNestedWrites(value);
        if (relatedEntity is null && nestedWrites.Count == 0)
        {
            WriteField(table, name, value, at);
            return;
        }

        if (depthLeft == 0)
        {
            return;
        }

        foreach (var related in relatedEntity is null ? nestedWrites : [value])
        {
            WriteRecord(relatedEntity?.Table ?? name, related, at, depthLeft - 1);
        }
    }

    /// <summary>The records in a map such as <c>{ create: [...] }</c>. Models name the keys that hold them.</summary>
    private List<Value> FindNestedWrites(Value value)
    {
        var entries = value.SingleObject is { IsContainer: true, IsList: false } map ? EntriesOf(map) : [];
        var keys = library.Root[SpecialPaths.NestedWrite];
        return [.. entries.Where(entry => keys[entry.Name].StoreModels.Length > 0).Select(entry => entry.Value)];
    }
}
