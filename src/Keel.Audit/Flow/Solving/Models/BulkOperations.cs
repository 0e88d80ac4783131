using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Copies many elements of a collection at once. If all the elements are known, each keeps its key. Otherwise their
/// join is copied as one value.
/// </summary>
internal sealed class BulkOperations(Dialect dialect, Containers containers, ILibraryHost host)
{
    /// <summary>Adds all the elements of <paramref name="source"/> to <paramref name="target"/>.</summary>
    public void Extend(Value target, Value source)
    {
        var isTargetList = target.SingleObject is { IsList: true };
        if (isTargetList && containers.ElementsOf(source) is { } elements)
        {
            foreach (var element in elements)
            {
                containers.Append(target, element);
            }
        }
        else if (!isTargetList && source is { IsTainted: false, SingleObject: { IsList: false } map })
        {
            CopyEntries(map, target);
        }
        else
        {
            var (key, element) = host.AnyEntry(source);
            var yieldsKeys = dialect.IteratesKeys && source.SingleObject is { IsContainer: true, IsList: false };
            if (isTargetList)
            {
                containers.Put(target, Value.Unknown, yieldsKeys ? Value.Join(key, element) : element);
            }
            else
            {
                containers.Put(target, key, element);
            }
        }
    }

    /// <summary>
    /// Part of a string or a list. A bound may be null for the start or end, or negative to count from the end.
    /// </summary>
    public Value Slice(Value target, Value from, Value to)
    {
        if (containers.ElementsOf(target) is { } elements)
        {
            var length = (target.Constant as string)?.Length ?? elements.Count;
            if (ResolveRange(from, to, length) is { } range)
            {
                var slice = containers.CreateList(elements[range]);
                if (dialect.SlicesShareElements)
                {
                    ShareElements(target.SingleObject!, slice.SingleObject!, range);
                }

                return slice;
            }
        }
        else if (target.Constant is string text && ResolveRange(from, to, text.Length) is { } range)
        {
            return Value.FromConstant(text[range]);
        }

        if (target.MayBe<HeapObject>() || target.MayBe<Records>())
        {
            return containers.CreateListOfUnknownLength(host.AnyEntry(target).Value);
        }

        return Value.FromTaints(target.Taints.NarrowedTo($"{from.Text}:{to.Text}"));
    }

    /// <summary>Null unless both bounds are known.</summary>
    private static Range? ResolveRange(Value from, Value to, int length)
    {
        if (ResolveBound(from, ifNull: 0, length) is { } start && ResolveBound(to, ifNull: length, length) is { } end)
        {
            return start..Math.Max(start, end);
        }

        return null;
    }

    private static int? ResolveBound(Value bound, int ifNull, int length) =>
        bound.Constant switch
        {
            long index => (int)Math.Clamp(index < 0 ? index + length : index, 0, length),
            DBNull => ifNull,
            _ => null,
        };

    private static void ShareElements(HeapObject list, HeapObject slice, Range range)
    {
        var start = range.Start.Value;
        for (var index = start; index < range.End.Value; index++)
        {
            slice.Alias((index - start).ToString(), list.GetOrAdd(index.ToString()));
        }
    }

    private void CopyEntries(HeapObject source, Value target)
    {
        // The target may be the source, so the entries are chosen before any is written.
        var entries = source.Cells.Where(entry => entry.Item.Value is not null).ToList();
        foreach (var (name, cell) in entries)
        {
            if (name == HeapObject.KeysCell)
            {
                containers.Put(target, key: cell.Value, element: Value.Unknown);
                continue;
            }

            var key = name.IsSynthetic() ? Value.Unknown : Value.FromConstant(name);
            containers.Put(target, key, cell.Value!);

            // Methods that are mixed into an object are called on that object.
            if (cell.Value!.Referents is [Closure method] && method.Home == source)
            {
                method.Home = target.SingleObject;
            }
        }
    }
}
