using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// The <see cref="Operations"/> that read, remove or rearrange what a collection holds. Names such as <c>get</c> match
/// almost any receiver, so these apply only to a container, or to a stand-in in which something was stored.
/// </summary>
internal sealed class CollectionLookups(RunState state, Containers containers, ILibraryHost host)
{
    /// <summary>Gives null if the operation does not fit its operands.</summary>
    public Value? Apply(Operation operation, Operands operands)
    {
        var collection = operands.Subject;
        if (collection.SingleObject is not { Class: null } item || (!item.IsContainer && item.Cells.Count == 0))
        {
            return null;
        }

        var hasKey = operands.Others.Count > 0;
        return operation switch
        {
            Operation.Copy => containers.Copy(collection),
            Operation.Get when hasKey => Get(item, operands),
            Operation.Get or Operation.Next => host.AnyEntry(collection).Value,
            Operation.Remove or Operation.Pop or Operation.Shift when item.IsList => RemoveFromList(
                operation,
                operands
            ),
            Operation.Remove or Operation.Pop when hasKey => RemoveFromMap(item, operands),
            Operation.Clear => Clear(collection),
            Operation.Keys => containers.CreateListOfUnknownLength(host.AnyEntry(collection).Key),
            Operation.Values => containers.CreateListOfUnknownLength(host.AnyEntry(collection).Value),
            Operation.Entries => ListEntries(collection),
            Operation.Disorder => Rearrange(operands),
            _ => null,
        };
    }

    /// <summary>
    /// The index of the element to remove, where the operand may be an index or the element itself. The result is out
    /// of range if the element is not found.
    /// </summary>
    private static long IndexToRemove(Operation operation, Operands operands, List<Value> elements)
    {
        if (operands.Others.Count == 0)
        {
            return operation == Operation.Shift ? 0 : elements.Count - 1;
        }

        return operands.Next.Constant is long index ? index : elements.IndexOf(operands.Next);
    }

    /// <summary>
    /// Reads the element under a key. An operand after the key is the default value, which is joined into the result
    /// unless the key is known to be present.
    /// </summary>
    private Value Get(HeapObject item, Operands operands)
    {
        var key = operands.Next;
        var found = host.ReadElement(operands.Subject, key, operands.Call.At);
        if (operands.Others.Count == 1)
        {
            return found;
        }

        var isPresent = key.Text is { } name && item.FindValue(name) is not null;
        return isPresent ? found : Value.Join(found, operands.Others[1].WithFactsApplied(found.IfFalse));
    }

    private Value RemoveFromList(Operation operation, Operands operands)
    {
        var list = operands.Subject;
        if (containers.ElementsOf(list) is { } elements)
        {
            var index = IndexToRemove(operation, operands, elements);
            if (index >= 0 && index < elements.Count)
            {
                var removed = elements[(int)index];
                elements.RemoveAt((int)index);
                containers.ReplaceElements(list, elements);
                return removed;
            }
        }

        containers.ForgetOrder(list);
        return host.AnyEntry(list).Value;
    }

    private Value RemoveFromMap(HeapObject map, Operands operands)
    {
        var key = operands.Next;
        var removed = host.ReadElement(operands.Subject, key, operands.Call.At);
        if (key.Text is { } name && map.Find(name) is { } cell)
        {
            state.Write(cell, value: null);
        }

        return removed;
    }

    private Value Clear(Value collection)
    {
        containers.Clear(collection);
        return Value.Unknown;
    }

    private Value ListEntries(Value collection)
    {
        var entry = host.AnyEntry(collection);
        var pair = containers.CreateList([entry.Key, entry.Value]);
        return containers.CreateListOfUnknownLength(pair);
    }

    /// <summary>
    /// Forgets the order of a list. Some functions that rearrange a list, such as <c>splice</c>, also insert their
    /// other operands, so the list gets the input in those.
    /// </summary>
    private Value Rearrange(Operands operands)
    {
        var list = operands.Subject;
        containers.ForgetOrder(list);
        foreach (var other in operands.Others)
        {
            var inserted = TaintSearch.FindAll(other);
            if (inserted.Length > 0)
            {
                containers.Put(list, Value.Unknown, Value.FromTaints(inserted));
            }
        }

        return list;
    }
}
