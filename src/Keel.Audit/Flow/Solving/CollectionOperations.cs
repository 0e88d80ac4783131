using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>The <see cref="Operations"/> on lists and maps.</summary>
internal sealed class CollectionOperations(Run run, Invocation call)
{
    private Containers Containers => run.Containers;

    public Value? Apply(Operation operation, Argument operand, List<Value> rest, bool hasSubject)
    {
        var subject = operand.Value;
        switch (operation)
        {
            case Operation.NewList or Operation.NewMap:
                var created = Containers.Empty(operation == Operation.NewList);
                foreach (
                    var argument in call.Arguments.Where(argument =>
                        argument.Value.Constant is null || argument.Name is not null
                    )
                )
                {
                    Add(created, argument);
                }

                return created;
            case Operation.List:
                return rest.Count == 0 && subject.Only is { IsList: true }
                    ? Containers.Copy(subject)
                    : Containers.ListOf(hasSubject ? rest.Prepend(subject) : []);
            case Operation.Concat:
                var longer = subject.Only is { IsList: true }
                    ? Containers.Copy(subject)
                    : Containers.ListLike(Containers.AnyEntry(subject).Value);
                foreach (var argument in call.Arguments.Skip(1))
                {
                    Containers.Put(longer, argument.IsSpread ? Value.Unknown : null, argument.Value);
                }

                return longer;
            case Operation.Without:
                var copy = Containers.Copy(subject);
                foreach (
                    var cell in rest.Select(key => copy == subject ? null : copy.Only?.Find(key.Text ?? ""))
                        .OfType<Cell>()
                )
                {
                    run.Write(cell, null);
                }

                return copy;
            case Operation.Append
            or Operation.Prepend
            or Operation.Extend
            or Operation.Put
            or Operation.Merge when rest.Count > 0:
                // A library's object needs a stand-in only once there is something to remember.
                return subject.Has<HeapObject>() || rest.Exists(Containers.Holds)
                    ? Change(operation, run.Names.AsObject(subject, operand.Place), rest)
                    : null;
            default:
                return subject.Only is { Class: null } item && (item.IsContainer || item.Cells.Count > 0)
                    ? Take(operation, subject, rest)
                    : null;
        }
    }

    private void Add(Value created, Argument argument)
    {
        if (argument.Name is null)
        {
            Containers.Extend(created, argument.Value);
        }
        else
        {
            Containers.Put(created, Value.Of(argument.Name), argument.Value);
        }
    }

    private Value Change(Operation operation, Value subject, List<Value> rest)
    {
        var elements = Containers.Elements(subject);
        switch (operation, rest)
        {
            case (Operation.Append or Operation.Prepend, [{ Constant: long index }, var value])
                when (run.Dialect.HasOverloads || operation == Operation.Prepend)
                    && index >= 0
                    && index <= elements?.Count:
                Containers.Replace(subject, [.. elements![..(int)index], value, .. elements[(int)index..]]);
                break;
            case (Operation.Prepend, _) when elements is not null:
                Containers.Replace(subject, [.. rest, .. elements]);
                break;
            case (Operation.Put, [.. var keys, var value]) when keys.Count > 0:
                Containers.Put(
                    subject,
                    keys.Count == 1 ? keys[0]
                        : keys.TrueForAll(key => key.Text is not null)
                            ? Value.Of(string.Join('.', keys.Select(key => key.Text)))
                        : Value.Unknown,
                    value
                );
                break;
            case (Operation.Append, [var key, var value])
                when subject.Only is { IsList: false } && run.Dialect.HasOverloads:
                Containers.Put(subject, key, value);
                break;
            case (Operation.Extend or Operation.Merge, _):
                foreach (var argument in call.Arguments.Where(argument => rest.Contains(argument.Value)))
                {
                    Add(subject, argument);
                }

                break;
            default:
                foreach (var value in rest)
                {
                    Containers.Put(subject, operation == Operation.Append ? null : Value.Unknown, value);
                }

                Containers.Disorder(operation == Operation.Prepend ? subject : Value.Unknown);
                break;
        }

        return subject;
    }

    private Value? Take(Operation operation, Value subject, List<Value> rest)
    {
        var (elements, key) = (Containers.Elements(subject), rest.FirstOrDefault());
        switch (operation)
        {
            case Operation.Copy:
                return Containers.Copy(subject);
            case Operation.Get when key is not null:
                var found = Containers.Read(subject, key, call.At);
                return rest.Count > 1 && (key.Text is null || subject.Only!.Find(key.Text)?.Value is null)
                    ? Value.Join(found, rest[1])
                    : found;
            case Operation.Get or Operation.Next:
                return Containers.AnyEntry(subject).Value;
            case Operation.Remove or Operation.Pop or Operation.Shift when subject.Only!.IsList:
                var index = key is null
                    ? operation == Operation.Shift
                        ? 0
                        : elements?.Count - 1
                    : key.Constant as long? ?? elements?.FindIndex(element => element == key);
                if (!(index >= 0 && index < elements?.Count))
                {
                    Containers.Disorder(subject);
                    return Containers.AnyEntry(subject).Value;
                }

                Containers.Replace(subject, [.. elements![..(int)index], .. elements[((int)index + 1)..]]);
                return elements[(int)index];
            case Operation.Remove or Operation.Pop when key is not null:
                var removed = Containers.Read(subject, key, call.At);
                if (key.Text is { } name && subject.Only!.Find(name) is { } cell)
                {
                    run.Write(cell, null);
                }

                return removed;
            case Operation.Clear:
                Containers.Clear(subject);
                return Value.Unknown;
            case Operation.Keys:
                return Containers.ListLike(Containers.AnyEntry(subject).Key);
            case Operation.Values:
                return Containers.ListLike(Containers.AnyEntry(subject).Value);
            case Operation.Entries:
                var (anyKey, anyValue) = Containers.AnyEntry(subject);
                return Containers.ListLike(Containers.ListOf([anyKey, anyValue]));
            case Operation.Disorder:
                Containers.Disorder(subject);
                rest.ForEach(value => subject = subject.Plus(Containers.Deep(value)));
                return subject;
            default:
                return null;
        }
    }
}
