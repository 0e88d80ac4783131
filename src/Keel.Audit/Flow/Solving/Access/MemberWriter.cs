using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Functions;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Access;

/// <summary>
/// Carries out <c>target.name = value</c>. The write is first checked against the library models, since it may be a
/// sink. Then the value goes to a setter, to a variable of an imported file, or to a field.
/// </summary>
internal sealed class MemberWriter(
    RunState state,
    Dialect dialect,
    Library library,
    StandIns standIns,
    Linker linker,
    ClassHierarchy classes,
    MethodTable methods,
    ClassInitializer initializer,
    Prototypes prototypes,
    LibraryMembers libraryMembers,
    FunctionCalls functionCalls,
    AccessorCalls accessorCalls
)
{
    /// <param name="targetExpression">The node that gave the target.</param>
    public void Write(Value target, Node targetExpression, string name, Value value, Extent at)
    {
        target = target.Dereferenced();
        if (accessorCalls.TryWrite(new Argument(target, Expression: targetExpression), name, value, at))
        {
            return;
        }

        // A model may tag the target. That must come second, since making a stand-in overwrites the target.
        if (target.Referents is [ApiPath, ..] && !state.IsDead)
        {
            target = standIns.EnsureObject(target, targetExpression);
        }

        var safeKinds = libraryMembers.ApplySetterModels(target, targetExpression, name, [value], at);
        if (safeKinds != 0)
        {
            value = value.WithTaints(value.Taints.MadeSafeFor(safeKinds));
        }

        if (FindSetter(target, name) is { } setter)
        {
            functionCalls.Call(setter, target, CallSite.Passing(at, value));
        }
        else if (target.Referents is [ModuleObject { Unit: { } unit }])
        {
            state.Write(linker.ScopeOf(unit).GetOrAdd(name), value);
        }
        else if (name == "prototype" && target.Referents is [Closure constructor, ..])
        {
            var prototype = value.SingleObject ?? new HeapObject(state.Log) { IsContainer = true };
            prototypes.Replace(constructor, prototype);
        }
        else if (!state.IsDead)
        {
            var holder = standIns.EnsureObject(target, targetExpression);
            WriteField(holder, name, value);
            state.Overwritten.Record(libraryMembers.InputIn(target, name, at), name);
            libraryMembers.ShareWrite(holder, name, value, at);
            libraryMembers.WriteToStore(new Argument(holder, Expression: targetExpression), name, value, at);
        }
    }

    private Closure? FindSetter(Value target, string name)
    {
        if (target.SingleObject?.Class is not { } type)
        {
            return null;
        }

        // Inside the setter itself, the name means the field.
        var setterName = library.SetterName(name);
        return state.Frame.Function?.Name == setterName ? null : methods.FindFirst(type, setterName);
    }

    private void WriteField(Value target, string name, Value value)
    {
        // If the target may be one of several objects, each may also keep its old value.
        var replaces = target.SingleObject is not null;
        foreach (var referent in target.Referents)
        {
            if (referent is HeapObject item)
            {
                Closure.OfferHome(value, item);
                var cell = HolderOf(item, name).GetOrAdd(name);
                state.Write(cell, replaces ? value : Value.Join(cell.Value, value));
            }
        }
    }

    /// <summary>
    /// The object that stores a field: the declaring class for a static field, and otherwise the object itself.
    /// </summary>
    private HeapObject HolderOf(HeapObject item, string name)
    {
        var type = dialect.WritesStaticsThroughInstances ? item.ClassForMembers : item as ClassObject;
        if (type is not null && classes.FindField(type, name) is { Field.IsStatic: true } field)
        {
            return initializer.WithStatics(field.DeclaringClass);
        }

        return item;
    }
}
