using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>The <see cref="Operations"/> that add to a list or a map. Each returns the collection.</summary>
internal sealed class CollectionInsertions(
    Dialect dialect,
    TaintTracker tracker,
    Containers containers,
    StandIns standIns,
    BulkOperations bulk
)
{
    /// <summary>Gives null if there is nothing to add.</summary>
    public Value? Apply(Operation operation, Operands operands)
    {
        var added = operands.Others;
        if (added.Count == 0)
        {
            return null;
        }

        // A library's object gets a stand-in on the heap only once input or a function is stored in it.
        if (!operands.Subject.MayBe<HeapObject>() && !added.Exists(tracker.IsWorthTracking))
        {
            return null;
        }

        var collection = standIns.EnsureObject(operands.Subject, operands.SubjectExpression);
        switch (operation)
        {
            case Operation.Append:
                Append(collection, added);
                break;
            case Operation.Prepend:
                Prepend(collection, added);
                break;
            case Operation.Put:
                Put(collection, added);
                break;
            case Operation.Extend or Operation.Merge:
                AddContentsOfOperands(collection, operands);
                break;
        }

        return collection;
    }

    /// <summary>
    /// Adds an argument to a collection. A named argument becomes one entry. Any other argument is taken to be a
    /// collection, and its elements are added.
    /// </summary>
    public void AddContents(Value collection, Argument argument)
    {
        if (argument.Name is null)
        {
            bulk.Extend(collection, argument.Value);
        }
        else
        {
            containers.Put(collection, Value.FromConstant(argument.Name), argument.Value);
        }
    }

    /// <summary>Several keys, such as a section and an option, are joined with dots.</summary>
    private static Value CombineKeys(List<Value> keys)
    {
        if (keys.Count == 1)
        {
            return keys[0];
        }

        if (keys.Exists(key => key.Text is null))
        {
            return Value.Unknown;
        }

        return Value.FromConstant(string.Join('.', keys.Select(key => key.Text)));
    }

    private void Append(Value collection, List<Value> added)
    {
        if (dialect.AppendTakesIndexOrKey && added.Count == 2)
        {
            if (TryInsert(collection, index: added[0], element: added[1]))
            {
                return;
            }

            if (collection.SingleObject is { IsList: false })
            {
                containers.Put(collection, key: added[0], element: added[1]);
                return;
            }
        }

        foreach (var element in added)
        {
            containers.Append(collection, element);
        }
    }

    private void Prepend(Value list, List<Value> added)
    {
        if (added.Count == 2 && TryInsert(list, index: added[0], element: added[1]))
        {
            return;
        }

        if (containers.ElementsOf(list) is { } elements)
        {
            containers.ReplaceElements(list, [.. added, .. elements]);
            return;
        }

        foreach (var element in added)
        {
            containers.Put(list, Value.Unknown, element);
        }

        containers.ForgetOrder(list);
    }

    /// <summary>The last operand is the value, and those before it are its key.</summary>
    private void Put(Value collection, List<Value> keysAndValue)
    {
        var keys = keysAndValue[..^1];
        var key = keys.Count == 0 ? Value.Unknown : CombineKeys(keys);
        containers.Put(collection, key, keysAndValue[^1]);
    }

    /// <summary>
    /// Adds each operand after the subject to the collection. It goes through the call's arguments, because operands
    /// are bare values and have lost their keyword names.
    /// </summary>
    private void AddContentsOfOperands(Value collection, Operands operands)
    {
        foreach (var argument in operands.Call.Arguments)
        {
            if (operands.Others.Contains(argument.Value))
            {
                AddContents(collection, argument);
            }
        }
    }

    /// <summary>Inserts an element if the index and all of the list are known.</summary>
    private bool TryInsert(Value list, Value index, Value element)
    {
        if (index.Constant is not long position || containers.ElementsOf(list) is not { } elements)
        {
            return false;
        }

        if (position < 0 || position > elements.Count)
        {
            return false;
        }

        elements.Insert((int)position, element);
        containers.ReplaceElements(list, elements);
        return true;
    }
}
