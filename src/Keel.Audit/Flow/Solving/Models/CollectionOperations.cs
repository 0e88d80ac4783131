using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// The <see cref="Operations"/> on lists and maps. This class carries out those that make a new collection. It hands
/// insertions to <see cref="CollectionInsertions"/>, and all other operations to <see cref="CollectionLookups"/>.
/// </summary>
internal sealed class CollectionOperations(
    RunState state,
    Containers containers,
    CollectionInsertions insertions,
    CollectionLookups lookups,
    ILibraryHost host
)
{
    /// <summary>Gives null if the operation does not fit its operands.</summary>
    public Value? Apply(Operation operation, Operands operands) =>
        operation switch
        {
            Operation.NewList => CreateFromContents(operands.Call, isList: true),
            Operation.NewMap => CreateFromContents(operands.Call, isList: false),
            Operation.List => CreateListOfOperands(operands),
            Operation.Concat => Concat(operands),
            Operation.Without => CopyWithout(operands.Subject, keys: operands.Others),
            Operation.Append or Operation.Prepend or Operation.Extend or Operation.Put or Operation.Merge =>
                insertions.Apply(operation, operands),
            _ => lookups.Apply(operation, operands),
        };

    private Value CreateFromContents(CallSite call, bool isList)
    {
        var created = containers.CreateEmpty(isList);
        foreach (var argument in call.Arguments)
        {
            // A constant without a name is a setting, such as a capacity.
            if (argument.Value.Constant is null || argument.Name is not null)
            {
                insertions.AddContents(created, argument);
            }
        }

        return created;
    }

    private Value CreateListOfOperands(Operands operands)
    {
        if (!operands.HasSubject)
        {
            return containers.CreateEmpty(isList: true);
        }

        // A lone array stands for its elements, as in Arrays.asList(array).
        if (operands.Others.Count == 0 && operands.Subject.SingleObject is { IsList: true })
        {
            return containers.Copy(operands.Subject);
        }

        return containers.CreateList(operands.Others.Prepend(operands.Subject));
    }

    /// <summary>
    /// Makes a new list from the first argument's elements and the other arguments, as Go's <c>append(list, item)</c>
    /// does.
    /// </summary>
    private Value Concat(Operands operands)
    {
        var subject = operands.Subject;
        var longer = subject.SingleObject is { IsList: true }
            ? containers.Copy(subject)
            : containers.CreateListOfUnknownLength(host.AnyEntry(subject).Value);
        foreach (var argument in operands.Call.Arguments.Skip(1))
        {
            if (argument.IsSpread)
            {
                containers.Put(longer, Value.Unknown, argument.Value);
            }
            else
            {
                containers.Append(longer, argument.Value);
            }
        }

        return longer;
    }

    private Value CopyWithout(Value subject, List<Value> keys)
    {
        var copy = containers.Copy(subject);
        var wasCopied = !ReferenceEquals(copy, subject);
        if (!wasCopied)
        {
            return subject;
        }

        foreach (var key in keys)
        {
            if (copy.SingleObject?.Find(key.Text ?? "") is { } cell)
            {
                state.Write(cell, value: null);
            }
        }

        return copy;
    }
}
