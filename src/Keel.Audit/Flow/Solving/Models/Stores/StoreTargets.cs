using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Stores;

/// <summary>Finds the table or the SQL statement that a call works on, from the operands that its model names.</summary>
internal sealed class StoreTargets(Entities entities, NameResolver names)
{
    /// <summary>The API of a statement whose model names none.</summary>
    public const string SqlApi = "sql";

    /// <summary>Null if the operands do not say. The model then does not apply.</summary>
    /// <param name="callee">The path that the model has matched.</param>
    public Records? Find(StoreUse use, ApiPath callee, CallSite call)
    {
        if (use.Action == StoreAction.Sql)
        {
            var statements = call.Pick(use.Statement).Select(operand => FindStatement(use, operand.Value));
            return statements.FirstOrDefault(statement => statement is not null);
        }

        if (use is { TableName: { } name, Api: { } api })
        {
            return entities.Table(api, name);
        }

        foreach (var position in use.Table)
        {
            if (FindTable(use, position, callee, call) is { } table)
            {
                return table;
            }
        }

        return null;
    }

    /// <summary>The class of an object, or of the items of a list. Null if it is not known.</summary>
    public static ClassObject? ClassIn(Value value)
    {
        if (value.Referents.OfType<ItemType>().FirstOrDefault() is { } items)
        {
            return items.Type;
        }

        var item = value.SingleObject is { IsList: true } list ? Containers.AnyElement(list) : value;
        return item.Referents.OfType<HeapObject>().FirstOrDefault()?.ClassForMembers;
    }

    /// <summary>A member is known by its own name. A variable is known by what was assigned to it.</summary>
    private static string? NameOfReceiver(ApiPath callee, CallSite call)
    {
        var name = call.Receiver.Expression is Member member ? member.Name : callee.Parent?.Name;
        return name is null or "" or "?" ? null : name.TrimStart('$');
    }

    private Records? FindStatement(StoreUse use, Value operand)
    {
        if (Records.In(operand) is { } prepared)
        {
            return prepared;
        }

        // A tagged template passes its text as the first item of a list.
        var written = operand.SingleObject is { IsList: true } template ? template.FindValue("0") ?? operand : operand;
        var text = written.Constant as string ?? written.PartialText;
        return text is null ? null : entities.Statement(use.Api ?? SqlApi, text);
    }

    private Records? FindTable(StoreUse use, OperandPosition position, ApiPath callee, CallSite call)
    {
        if (position.Name == StoreUse.ReceiverName)
        {
            return Open(use, NameOfReceiver(callee, call));
        }

        if (call.Pick([position]) is not [var operand, ..])
        {
            return null;
        }

        var value = operand.Value.Dereferenced();
        if (entities.RecordsIn(value) is { } known)
        {
            var changesApi = use.Api is not null && known.Statement is null;
            return changesApi ? Open(use, known.Table) : known;
        }

        // The name of a table may be followed by an alias.
        if (value.Constant is string text)
        {
            return Open(use, text.Split(' ')[0].Split('.')[^1]);
        }

        var type = ClassIn(value) ?? DeclaredClassOf(operand.Expression);
        return type is null ? null : entities.RecordsIn(type.Reference) ?? Open(use, type.Definition.Name);
    }

    private Records? Open(StoreUse use, string? table) =>
        use.Api is null || string.IsNullOrEmpty(table) ? null : entities.Table(use.Api, table);

    /// <summary>An empty list that is passed by address, to be filled, is known only by its variable's type.</summary>
    private ClassObject? DeclaredClassOf(Node? expression)
    {
        var type = expression is AddressOf { Target: Name name } ? names.Resolve(name.Text).Variable?.Type : null;
        return type is null ? null : ClassIn(type);
    }
}
