using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Sql;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Stores;

/// <summary>
/// Reads the fields of a table where the program describes them at run time: in a map such as
/// <c>{ age: Number }</c>, as a list of names, or with <c>CREATE TABLE</c>.
/// </summary>
/// <param name="owner">The file that the run analyses.</param>
internal sealed class StoreSchemas(Entities entities, EntityFields entityFields, StoredValues stored, Unit owner)
{
    /// <summary>The fields that the operands describe, or null if they describe none.</summary>
    public Schema? Describe(StoreUse use, CallSite call)
    {
        Column[] columns = [.. call.Pick(use.Fields).SelectMany(ColumnsIn)];
        return columns.Length > 0 ? new Schema(columns) : null;
    }

    /// <summary>Records the table's fields, if the call says what they are.</summary>
    public void Define(StoreUse use, Records records, CallSite call)
    {
        var described = use.Action == StoreAction.Open ? Describe(use, call)?.Columns : records.Statement?.Columns;
        if (described is { Length: > 0 } && !owner.IsTest)
        {
            stored.Define(owner, entities.FieldOf(records.Table, field: "").Table, described);
        }
    }

    private IEnumerable<Column> ColumnsIn(Argument operand)
    {
        var value = operand.Value;
        if ((operand.Name ?? value.Constant) is string name)
        {
            return [new Column(name, HoldsText: true)];
        }

        if (Schema.In(value) is { } schema)
        {
            return schema.Columns;
        }

        if (value.SingleObject is not { IsContainer: true } container)
        {
            return [];
        }

        var entries = container.Cells.Where(entry => entry.Item.Value is not null && !entry.Name.IsSynthetic());
        if (container.IsList)
        {
            var names = entries.Select(entry => entry.Item.Value!.Constant).OfType<string>();
            return names.Select(listed => new Column(listed, HoldsText: true));
        }

        return entries.Select(entry => DescribeEntry(entry.Name, entry.Item.Value!));
    }

    /// <summary>An entry is a type, a map of options with the type, or a list of either.</summary>
    private Column DescribeEntry(string name, Value entry)
    {
        var item = entry.SingleObject is { IsList: true } list ? Containers.AnyElement(list) : entry;
        var options = item.SingleObject;
        if (options?.FindValue("ref")?.Constant is string related)
        {
            return new Column(name, HoldsText: false, related);
        }

        var type = options?.FindValue("type") ?? item;
        var optionNames = options?.Cells.Select(option => option.Name).ToList() ?? [];
        var hasCleanType = type.LibraryPaths().Any(path => entityFields.IsCleanType(path.Name));
        var check = optionNames.Find(entityFields.IsCheck);
        return new Column(name, HoldsText: !hasCleanType && !optionNames.Exists(entityFields.IsCleanType))
        {
            Check = check,
        };
    }
}
