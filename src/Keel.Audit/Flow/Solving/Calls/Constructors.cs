using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Functions;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Calls;

/// <summary>
/// Makes instances of the program's classes: it runs the initialisers of the fields, and then a constructor.
/// </summary>
internal sealed class Constructors(
    RunState state,
    Dialect dialect,
    TaintTracker tracker,
    Branching branching,
    ClassHierarchy classes,
    MethodTable methods,
    Entities entities,
    Activations activations,
    FunctionCalls functionCalls,
    IEvaluator evaluator
)
{
    public Value Construct(ClassObject type, CallSite call)
    {
        // Calling an enum with input looks up one of its constants.
        if (type.Definition.IsEnum && call[0].IsTainted)
        {
            return new HeapObject(state.Log) { Class = type, IsOpen = true }.Reference;
        }

        var instance = new HeapObject(state.Log) { Class = type };
        instance.OuterInstance = FindOuterInstance(type);
        InitializeFields(instance);

        var constructors = Overloads.Select(methods.Find(type, Function.Constructor), call, dialect);
        if (constructors.Count > 0)
        {
            branching.OneOf(constructors, constructor => functionCalls.Call(constructor, instance.Reference, call));
        }
        else
        {
            StoreArguments(instance, call);
        }

        return instance.Reference;
    }

    /// <summary>
    /// Makes the <see cref="ClassObject.TypicalInstance"/>, by running any constructor with unknown arguments.
    /// </summary>
    public void ConstructTypicalInstance(ClassObject type)
    {
        // The instance is stored on the class before the constructor runs, since the constructor may ask for it.
        var instance = new HeapObject(state.Log) { Class = type };
        type.TypicalInstance = instance;
        InitializeFields(instance);

        var constructors = methods.Find(type, Function.Constructor);
        if (constructors.Count > 0)
        {
            branching.OneOf(constructors, constructor =>
                activations.Enter(constructor, instance.Reference, call: null)
            );
        }
    }

    /// <summary>Runs the initialisers of a class's static fields, and then its static constructors.</summary>
    public void InitializeStatics(ClassObject type)
    {
        // Nested classes come first, since the other initialisers may use them.
        var staticFields = type
            .Definition.Fields.Where(entry => entry.Value is { IsStatic: true, Initial: not null })
            .OrderBy(entry => entry.Value.Initial is not ClassNode);
        foreach (var (name, field) in staticFields)
        {
            var cell = type.GetOrAdd(name);
            cell.Value = activations.EvaluateInitializer(type, type.Reference, field.Initial!);

            if (type.Definition.IsEnum && field.Type is null && cell.Value.SingleObject?.Class == type)
            {
                cell.Value = cell.Value with { Constant = new EnumConstant(name) };
            }

            // An initialiser that throws must not keep the others from running.
            state.IsDead = false;
        }

        foreach (var staticConstructor in methods.OwnImplementations(type, Function.StaticConstructor))
        {
            activations.Enter(staticConstructor, type.Reference, call: null);
        }
    }

    /// <summary>For an inner class, the current <c>this</c> if that is an instance of the class around it.</summary>
    private Value? FindOuterInstance(ClassObject type)
    {
        if (!dialect.InnerClassesSeeOuterInstance || type.Scope.Class is not { } outerClass)
        {
            return null;
        }

        var self = evaluator.Evaluate(Node.This);
        var isOuterInstance =
            self.SingleObject?.Class is { } currentClass && classes.IsOrInherits(currentClass, outerClass);
        return isOuterInstance ? self : null;
    }

    /// <summary>
    /// Runs the field initialisers, starting with the farthest base class, so that a subclass's value overwrites that
    /// of its base.
    /// </summary>
    private void InitializeFields(HeapObject instance)
    {
        var lineage = classes.LineageOf(instance.Class!);
        for (var index = lineage.Length - 1; index >= 0; index--)
        {
            var type = lineage[index];
            foreach (var (name, field) in type.Definition.Fields)
            {
                if (field is { IsStatic: false, Initial: { } initializer })
                {
                    var cell = instance.GetOrAdd(name);
                    state.Write(cell, activations.EvaluateInitializer(type, instance.Reference, initializer));
                }
            }
        }
    }

    /// <summary>The constructor that an ORM gives to an entity takes a map of its fields.</summary>
    private void FillEntity(HeapObject instance, Value fields)
    {
        if (fields.IsTainted)
        {
            state.Write(instance.GetOrAdd(HeapObject.RestCell), Value.Join(instance.Rest, fields));
        }

        if (fields.SingleObject is not { IsContainer: true } map)
        {
            return;
        }

        foreach (var (name, cell) in map.Cells)
        {
            state.Write(instance.GetOrAdd(name), Value.Join(instance.FindValue(name), cell.Value));
        }
    }

    /// <summary>
    /// Stands in for a constructor that is generated or belongs to a library. A keyword argument goes to the field of
    /// that name, and a record's fields are filled in order. The input in any other argument goes to the object's rest
    /// cell, which holds whatever has no known name.
    /// </summary>
    private void StoreArguments(HeapObject instance, CallSite call)
    {
        var definition = instance.Class!.Definition;
        var recordFields = definition.IsRecord ? definition.Fields.Keys.ToList() : [];
        for (var index = 0; index < call.Count; index++)
        {
            var argument = call.Arguments[index];
            if ((argument.Name ?? recordFields.ElementAtOrDefault(index)) is { } fieldName)
            {
                state.Write(instance.GetOrAdd(fieldName), argument.Value);
                continue;
            }

            if (entities.ModelOf(instance.Class) is not null)
            {
                FillEntity(instance, argument.Value);
                continue;
            }

            var rest = instance.GetOrAdd(HeapObject.RestCell);
            var input = Value.FromTaints(tracker.DeepTaints(argument.Value));
            state.Write(rest, input.WithAddedTaints(rest.Value?.Taints ?? []));
        }
    }
}
