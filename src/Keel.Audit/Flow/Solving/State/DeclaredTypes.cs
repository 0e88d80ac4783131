using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// Applies casts and declared types to values. A type is itself a value, which refers to a class or a library path. A
/// value that is declared as a number or an enum loses its taints. An unknown value gains its type, so that calls of
/// its methods can be resolved.
/// </summary>
internal sealed class DeclaredTypes(UndoLog log, Containers containers)
{
    /// <summary>
    /// The type of a collection. A collection of numbers or enums cannot hold input, so it is given the type of its
    /// items, which removes taints.
    /// </summary>
    public static Value OfCollection(Value collectionType, Value itemType)
    {
        foreach (var referent in itemType.Referents)
        {
            if (referent is ClassObject { Definition.IsEnum: true } or ApiPath { IsNumber: true })
            {
                return referent.Reference;
            }
        }

        if (itemType.SingleObject is ClassObject itemClass)
        {
            return collectionType.WithReferent(new ItemType(itemClass));
        }

        return collectionType;
    }

    /// <summary>
    /// Drops the taints that are marked <see cref="SinkKinds.InField"/>. Such input was only in some field of an
    /// object, so it must not taint every field of this instance.
    /// </summary>
    public static Value AsInstance(Value value) =>
        value.WithTaints(Array.FindAll(value.Taints, taint => !taint.IsOnlyInField));

    public Value Apply(Value value, Value type)
    {
        foreach (var referent in type.Referents)
        {
            value = referent switch
            {
                ClassObject declared => ApplyClass(value, declared),
                ApiPath { IsNumber: true } => value with { Taints = [], Referents = [], PartialText = null },
                ApiPath path => value.WithReferent(path),
                ItemType items => ApplyItemType(value, items),
                _ => value,
            };
        }

        return value;
    }

    /// <summary>
    /// Whether the value is known to be a function, an instance or a container. That is more precise than a declared
    /// type.
    /// </summary>
    private static bool HasKnownKind(Value value) =>
        Array.Exists(value.Referents, referent =>
            referent is Closure or HeapObject { Class: not null } or HeapObject { IsContainer: true }
        );

    private Value ApplyClass(Value value, ClassObject declared)
    {
        if (value.IsTainted && !declared.Definition.IsAlias)
        {
            value = AsInstance(value);
        }

        if (declared.Definition.IsEnum)
        {
            return value.WithTaints([]);
        }

        if (HasKnownKind(value))
        {
            return value;
        }

        return value.WithReferent(new HeapObject(log) { Class = declared, IsOpen = true });
    }

    private Value ApplyItemType(Value value, ItemType items)
    {
        if (value.MayBe<HeapObject>())
        {
            return value;
        }

        var item = Apply(Value.Unknown, items.Type.Reference);
        var list = containers.CreateListOfUnknownLength(item);
        return value.WithReferent(list.SingleObject!);
    }
}
