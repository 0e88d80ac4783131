using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>Lists and maps. Elements under known keys are kept apart; the others share one cell.</summary>
internal sealed class Containers(Run run)
{
    private const int MaxElements = 64,
        MaxDepth = 8,
        MaxVisited = 200;

    public Value Create(Collection collection)
    {
        var value = Empty(collection.IsList);
        var (created, isPlain) = (value.Only!, collection.Items.Length < MaxElements);
        for (var index = 0; index < collection.Items.Length; index++)
        {
            var item = collection.Items[index];
            var (key, element) = (item.Key is null ? null : run.Evaluate(item.Key), run.Evaluate(item.Value));

            // Nothing else can see the new object yet, so its first elements need not be logged.
            isPlain &= !item.IsSpread && (collection.IsList ? key is null : key?.Constant is string);
            if (isPlain)
            {
                created.Get(key?.Text ?? index.ToString()).Value = element;
                created.Find(HeapObject.Length)?.Value = Value.Of(index + 1L);
            }
            else if (item.IsSpread)
            {
                Extend(value, element);
            }
            else
            {
                Put(value, key, element);
            }
        }

        return value;
    }

    public Value Empty(bool isList)
    {
        var item = new HeapObject(run.Trail) { IsList = isList, IsContainer = true };
        if (isList)
        {
            item.Get(HeapObject.Length).Value = Value.Of(0L);
        }

        return Value.To(item);
    }

    public Value ListOf(IEnumerable<Value> elements)
    {
        var list = Empty(isList: true);
        foreach (var element in elements)
        {
            Put(list, null, element);
        }

        return list;
    }

    /// <summary>A list of the arguments, or a map if they have names.</summary>
    public Value Of(Argument[] arguments)
    {
        var value = Empty(isList: arguments is not [{ Name: not null }, ..]);
        Array.ForEach(arguments, argument =>
            Put(value, argument.Name is null ? null : Value.Of(argument.Name), argument.Value)
        );
        return value;
    }

    public static Value Unpack(Value results, int index) =>
        results
            .Referents.OfType<HeapObject>()
            .Select(item => item.Find(Code.Unpack.KeyOf(index))?.Value)
            .OfType<Value>()
            .ToList()
            is [_, ..] found
            ? found.Aggregate(Value.Join)
        : index == 0 ? results
        : new Value { IfTrue = results.IfFalse, IfFalse = results.IfTrue };

    /// <summary>Whether storing the value would be worth remembering.</summary>
    public bool Holds(Value value) => run.Deep(value).Length > 0 || value.Has<Closure>();

    /// <summary>A list of unknown length whose elements are all like this one.</summary>
    public Value ListLike(Value element)
    {
        var list = Empty(isList: true);
        Put(list, Value.Unknown, element);
        Disorder(list);
        return list;
    }

    /// <summary>The length of a list, if this run has seen every change to it.</summary>
    public long? Count(Value value) =>
        value is { IsTainted: false, Only: { } item }
        && item.Find(HeapObject.Length) is { Value.Constant: long count } cell
        && !run.Trail.IsShared(cell)
        && item.Find(HeapObject.Rest)?.Value is null
            ? count
            : null;

    /// <summary>A list's elements in order, if they are all known.</summary>
    public List<Value>? Elements(Value value) =>
        Count(value) is { } count
            ? [.. Enumerable.Range(0, (int)count).Select(index => value.Only!.Find($"{index}")?.Value ?? Value.Unknown)]
            : null;

    public Value Read(Value target, Value key, Extent at)
    {
        target = Names.Dereference(target);
        if (target.Constant is string text && key.Constant is long index)
        {
            return Value.Of(
                index >= -text.Length && index < text.Length
                    ? $"{text[(int)(index < 0 ? index + text.Length : index)]}"
                    : null
            );
        }

        var name = key.Constant is long and < 0 and var back ? (Count(target) + back)?.ToString() : key.Text;
        if (
            target.Only is { Class: { } type }
            && run.Solver.Classes.Methods(type, "[]", isOpen: false) is [var getter, ..]
        )
        {
            return run.Functions.Invoke(getter, target, new Invocation(at, [new Argument(key)]));
        }

        if (name is not null && run.Dialect.KeysAreMembers && !char.IsAsciiDigit(name.FirstOrDefault()))
        {
            return run.Objects.Read(target, name, at);
        }

        Value? value = null;
        foreach (var item in target.Referents.OfType<HeapObject>())
        {
            var exact = name is null ? null : item.Find(name);
            if (exact?.Value is not null && target.Only is not null && item.Find(HeapObject.Rest)?.Value is null)
            {
                return run.Trail.IsShared(exact) && run.Solver.Linker.IsReassigned(name!)
                    ? exact.Value.Blurred()
                    : exact.Value;
            }

            value =
                name is null ? Value.Join(value, AnyValue(item))
                : (exact?.Value ?? item.Find(HeapObject.Rest)?.Value) is null ? value
                : Value.Join(value, Value.Join(exact?.Value, item.Find(HeapObject.Rest)?.Value));
        }

        var library = run.Libraries.Element(target, key, name, at);
        return value is null ? library : Value.Join(value.Blurred(), library);
    }

    /// <param name="key">Null to append.</param>
    public void Write(Value target, Node place, Value? key, Value value, Extent at)
    {
        target = Names.Dereference(target);
        if (key?.Constant is string name && run.Dialect.KeysAreMembers)
        {
            run.Objects.Write(target, place, name, value, at);
        }
        else if (
            target.Only is { Class: { } type }
            && run.Solver.Classes.Methods(type, "[]=", isOpen: false) is [var setter, ..]
        )
        {
            run.Functions.Invoke(
                setter,
                target,
                new Invocation(at, [new Argument(key ?? Value.Unknown), new Argument(value)])
            );
        }
        else
        {
            run.Libraries.Assigned(target, place, "[]", [key ?? Value.Unknown, value], at);
            Put(run.Names.AsObject(target, place), key, value);
        }
    }

    /// <param name="key">Null to append.</param>
    public void Put(Value target, Value? key, Value value)
    {
        foreach (var item in target.Referents.OfType<HeapObject>())
        {
            var length = item.Find(HeapObject.Length);
            var count = length is null || run.Trail.IsShared(length) ? null : length.Value?.Constant as long?;
            var name = key is null ? count?.ToString() : key.Text;
            name =
                name is not null && (item.Cells.Count < MaxElements || item.Find(name) is not null)
                    ? name
                    : HeapObject.Rest;
            Set(item, name, value, replaces: name != HeapObject.Rest && target.Only is not null);
            if (key is { IsTainted: true })
            {
                Set(item, HeapObject.Keys, Value.Holding(key.Marks), replaces: false);
            }

            if (count is not null && !(key?.Constant is long index && index < count))
            {
                run.Write(length!, name == $"{count}" && target.Only is not null ? Value.Of(count + 1) : Value.Unknown);
            }
        }
    }

    /// <summary>Adds all that one collection holds to another.</summary>
    public void Extend(Value target, Value source)
    {
        if (target.Only is { IsList: true } && Elements(source) is { } elements)
        {
            elements.ForEach(element => Put(target, null, element));
        }
        else if (target.Only is not { IsList: true } && source is { IsTainted: false, Only: { IsList: false } map })
        {
            foreach (var (name, cell) in map.Cells.Where(entry => entry.Item.Value is not null).ToList())
            {
                Put(target, name.StartsWith('<') ? Value.Unknown : Value.Of(name), cell.Value!);
            }
        }
        else
        {
            Put(target, Value.Unknown, AnyEntry(source).Value);
        }
    }

    /// <summary>Gives a list new contents.</summary>
    public void Replace(Value list, List<Value> elements)
    {
        Clear(list);
        elements.ForEach(element => Put(list, null, element));
    }

    public void Clear(Value target)
    {
        foreach (var (name, cell) in target.Only is { } only ? only.Cells.AsSpan() : [])
        {
            run.Write(cell, name == HeapObject.Length && target.Only!.IsList ? Value.Of(0L) : null);
        }
    }

    /// <summary>Forgets which element is where.</summary>
    public void Disorder(Value target)
    {
        foreach (var item in target.Referents.OfType<HeapObject>().Where(item => item.IsList))
        {
            Set(item, HeapObject.Rest, AnyValue(item), replaces: false);
            run.Write(item.Get(HeapObject.Length), Value.Unknown);
        }
    }

    public Value Copy(Value value)
    {
        if (value.Only is not { IsContainer: true } original)
        {
            return value;
        }

        var copy = new HeapObject(run.Trail) { IsList = original.IsList, IsContainer = true };
        foreach (var (name, cell) in original.Cells)
        {
            copy.Get(name).Value = name == HeapObject.Length && run.Trail.IsShared(cell) ? Value.Unknown : cell.Value;
        }

        return value with
        {
            Referents = [.. value.Referents.Select(referent => referent == original ? copy : referent)],
        };
    }

    public Value Slice(Value target, Value from, Value to)
    {
        var elements = Elements(target);
        if (
            ((target.Constant as string)?.Length ?? elements?.Count) is { } count
            && Bound(from, 0, count) is { } start
            && Bound(to, count, count) is { } end
        )
        {
            return elements is null
                ? Value.Of(((string)target.Constant!)[start..Math.Max(start, end)])
                : ListOf(elements[start..Math.Max(start, end)]);
        }

        return target.Has<HeapObject>()
            ? ListLike(AnyEntry(target).Value)
            : Value.Holding(target.Marks.Part($"{from.Text}:{to.Text}"));

        static int? Bound(Value bound, int absent, int count) =>
            bound.Constant switch
            {
                long at => (int)Math.Clamp(at < 0 ? at + count : at, 0, count),
                DBNull => absent,
                _ => null,
            };
    }

    /// <summary>A key and a value that stand for every entry.</summary>
    public (Value Key, Value Value) AnyEntry(Value target)
    {
        Value? value = null;
        var keys = target.Marks.Part(HeapObject.Keys);
        foreach (var item in target.Referents.OfType<HeapObject>())
        {
            (value, keys) = (
                Value.Join(value, AnyValue(item)),
                Marks.Union(keys, item.Find(HeapObject.Keys)?.Value?.Marks ?? [])
            );
        }

        var library = run.Libraries.Element(target, Value.Unknown, null, default);
        return (Value.Holding(keys), value is null ? library : Value.Join(value, library));
    }

    public static Mark[] Deep(Value value)
    {
        var (marks, budget) = (value.Marks, MaxVisited);
        Collect(value, 0, 0);
        return marks;

        void Collect(Value outer, int depth, ulong state)
        {
            foreach (var referent in outer.Referents)
            {
                if (referent is Cell { Value: { } pointed })
                {
                    Visit(pointed, depth, state);
                }
                else if (referent is HeapObject item and not ClassObject)
                {
                    foreach (var (name, cell) in item.Cells)
                    {
                        Visit(cell.Value, depth, item.HasField(name) ? SinkKinds.InField : state);
                    }
                }
            }
        }

        void Visit(Value? inner, int depth, ulong state)
        {
            marks = inner is { IsTainted: true } ? Marks.Union(marks, inner.Marks.SafeFor(state)) : marks;
            if (inner is { Referents.Length: > 0 } && depth < MaxDepth && budget-- > 0)
            {
                Collect(inner, depth + 1, state);
            }
        }
    }

    private static Value AnyValue(HeapObject item)
    {
        Value? sum = null;
        foreach (var (name, cell) in item.Cells)
        {
            sum =
                cell.Value is null || name is HeapObject.Length or HeapObject.Keys ? sum : Value.Join(sum, cell.Value);
        }

        return sum?.Blurred() ?? Value.Unknown;
    }

    private void Set(HeapObject item, string name, Value value, bool replaces)
    {
        var cell = item.Get(name);
        run.Write(cell, replaces ? value : Value.Join(cell.Value, value).Blurred());
    }
}
