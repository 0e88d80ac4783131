using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>Reads and writes members, applies declared types, and constructs objects.</summary>
internal sealed class Objects(Run run)
{
    private Classes Classes => run.Solver.Classes;

    public Value Read(Value target, string name, Extent at)
    {
        Value? value = null,
            type = null;
        ApiPath[] paths = [];
        var isKnown = false;
        foreach (var referent in Names.Dereference(target).Referents)
        {
            switch (referent)
            {
                case ApiPath path when run.Solver.Linker.Qualified(path, name) is { } declared:
                    return declared;
                case ApiPath path:
                    paths = [.. paths, path[name]];
                    break;
                case Closure closure when name == "prototype":
                    return run.Solver.PrototypeOf(closure.Function);
                case ModuleObject module:
                    (value, isKnown) = (Value.Join(value, run.Solver.Linker.Member(module, name, run)), true);
                    break;
                case HeapObject item when Own(item, target, name, at, ref type) is { } own:
                    (value, isKnown) = (
                        Value.Join(value, own),
                        isKnown
                            || item.Find(name)?.Value is not null
                            || item.IsContainer
                            || (target.IsTainted && IsNoData(item, name, type))
                    );
                    break;
                case HeapObject item when (item as ClassObject ?? item.Class) is { } owner:
                    paths = [.. paths, .. Classes.Inherited(owner, name)];
                    break;
            }
        }

        // A field that was assigned holds what was assigned, even in an object that came from input.
        if (!isKnown && (value is null || target.IsTainted))
        {
            var library = run.Libraries.Read(
                paths is [] ? [run.Solver.Library.Unknown[name]] : paths,
                target.IsTainted && target.Only?.Class is not null ? AsObject(target) : target,
                at
            );
            value = value is null ? library : value.Plus(library.Marks);
        }

        return type is null ? value! : As(value!, type);
    }

    public void Write(Value target, Node place, string name, Value value, Extent at)
    {
        target = Names.Dereference(target);
        run.Libraries.Assigned(target, place, name, [value], at);
        if (
            target.Only is { Class: { } type }
            && run.Solver.Library.SetterOf(name) is var setterName
            && run.Frame.Function?.Name != setterName
            && Classes.Methods(type, setterName, isOpen: false) is [var setter, ..]
        )
        {
            run.Functions.Invoke(setter, target, new Invocation(at, [new Argument(value)]));
            return;
        }

        if (target.Referents is [ModuleObject { Unit: { } unit }])
        {
            run.Write(run.Solver.Linker.ScopeOf(unit).Get(name), value);
            return;
        }

        target = run.Names.AsObject(target, place);
        foreach (var item in target.Referents.OfType<HeapObject>())
        {
            var holder =
                (item as ClassObject ?? (run.Dialect.HasImplicitThis ? item.Class : null)) is { } owner
                && Classes.Field(owner, name) is ({ IsStatic: true }, var declaring)
                    ? Classes.WithStatics(declaring)
                    : item;
            var cell = holder.Get(name);
            run.Write(cell, target.Only is null ? Value.Join(cell.Value, value) : value);
        }
    }

    /// <summary>A value seen through a declared type: a number loses its input, and an unknown value gains the type's methods.</summary>
    public Value As(Value value, Value type)
    {
        foreach (var referent in type.Referents)
        {
            value = value.IsTainted && referent is ClassObject { Definition.IsAlias: false } ? AsObject(value) : value;
            value = referent switch
            {
                ClassObject { Definition.IsEnum: true } => value.WithMarks([]),
                ClassObject declared
                    when !value.Has<Closure>()
                        && !Array.Exists(value.Referents, known =>
                            known is HeapObject { Class: not null } or HeapObject { IsContainer: true }
                        ) => value.Plus(new HeapObject(run.Trail) { Class = declared, IsOpen = true }),
                ApiPath { IsNumber: true } => value with { Marks = [], Referents = [], Shape = null },
                ApiPath path => value.Plus(path),
                ItemType items when !value.Has<HeapObject>() => value.Plus(
                    run.Containers.ListLike(As(Value.Unknown, items.Type.Reference)).Only!
                ),
                _ => value,
            };
        }

        return value;
    }

    public static Value CollectionOf(Value type, Value itemType) =>
        Array.Find(itemType.Referents, item =>
            item is ClassObject { Definition.IsEnum: true } or ApiPath { IsNumber: true }
        )
            is { } plain
            ? Value.To(plain)
        : itemType.Only is ClassObject declared ? type.Plus(new ItemType(declared))
        : type;

    public Value Construct(ClassObject type, Invocation call)
    {
        var self = Value.To(new HeapObject(run.Trail) { Class = type });
        if (
            run.Dialect.HasOverloads
            && type.Scope.Class is { } outer
            && run.Evaluate(Node.This) is { Only.Class: { } current } maker
            && Classes.Lineage(current).Contains(outer)
        )
        {
            self.Only!.Outer = maker;
        }

        Initialise(self);
        if (
            run.Calls.Fitting(Classes.Methods(type, Function.Constructor, isOpen: false), call) is
            { Count: > 0 } constructors
        )
        {
            run.Control.OneOf(constructors, constructor => run.Functions.Invoke(constructor, self, call));
            return self;
        }

        // A library base class, or none: keywords name fields, and the rest is somewhere inside.
        var fields = type.Definition.IsRecord ? type.Definition.Fields.Keys.ToList() : [];
        foreach (var (index, argument) in call.Arguments.Index())
        {
            var cell = self.Only!.Get(argument.Name ?? fields.ElementAtOrDefault(index) ?? HeapObject.Rest);
            run.Write(
                cell,
                argument.Name is null && index >= fields.Count
                    ? Value.Holding(run.Deep(argument.Value)).Plus(cell.Value?.Marks ?? [])
                    : argument.Value
            );
        }

        return self;
    }

    /// <summary>Runs the initialisers of an object's fields, from the farthest base class down.</summary>
    public void Initialise(Value self)
    {
        foreach (var type in Enumerable.Reverse(Classes.Lineage(self.Only!.Class!)))
        {
            foreach (var (name, field) in type.Definition.Fields)
            {
                if (field is { IsStatic: false, Initial: { } initial })
                {
                    run.Write(self.Only.Get(name), run.Functions.InClass(type, self, initial));
                }
            }
        }
    }

    private static Value AsObject(Value value) =>
        value.WithMarks(Array.FindAll(value.Marks, mark => (mark.Safe & SinkKinds.InField) == 0));

    /// <summary>An object that came from input has none in its static fields, nor in the services that it refers to through interfaces.</summary>
    private bool IsNoData(HeapObject item, string name, Value? declaredType) =>
        declaredType?.Only is ClassObject { Definition.IsInterface: true }
        || (
            item.Class is { } type && run.Dialect.HasOverloads && Classes.Field(type, name).Field is { IsStatic: true }
        );

    /// <summary>A getter's result, or else the methods, bound to their object.</summary>
    private Value Method(List<Closure> methods, Value target, Extent at) =>
        methods[0].Function.IsGetter
            ? run.Control.OneOf(methods, getter => run.Functions.Invoke(getter, target, new Invocation(at, [])))
            : new Value
            {
                Referents =
                [
                    .. methods.Select(method => new Closure(method.Function, method.Scope, method.Owner, target)),
                ],
            };

    /// <summary>A member as far as the scanned program defines it.</summary>
    private Value? Own(HeapObject item, Value target, string name, Extent at, ref Value? declaredType)
    {
        var type = item as ClassObject ?? item.Class;
        var (field, declaring) = type is null ? default : Classes.Field(type, name);
        declaredType = field?.Type is not null ? Classes.TypeOf(declaring, field) : declaredType;
        var value = run.Read((item is ClassObject own ? Classes.WithStatics(own) : item).Find(name), name);
        if (
            value is null
            && type is not null
            && Classes.Methods(type, name, item.IsOpen) is { Count: > 0 } methods
            && (field is null || methods[0].Function.IsGetter)
        )
        {
            return Method(methods, target, at);
        }

        // In Go, the fields of an embedded struct are reached through the outer one.
        value ??=
            field is not null && declaring != type && item.Find(declaring.Definition.Name)?.Value is { } embedded
                ? Read(embedded, name, at)
                : null;

        // Only a constructor's parameters are unknown to the specimen, so its constants hold for every instance.
        value ??=
            (item.IsOpen || item is ClassObject) && type is not null && field is not { IsStatic: true }
                ? run.Read(Classes.Specimen(type).Find(name), name)
                : null;
        value ??= field is { IsStatic: true } ? run.Read(Classes.WithStatics(declaring).Find(name), name) : null;

        value ??= type is not null && !run.Dialect.HasImplicitThis ? run.Read(type.Find(name), name) : null;

        // Where a class's attributes are defaults, an unseen subclass may have others.
        value =
            item.IsOpen && field is { IsStatic: true } && !run.Dialect.HasImplicitThis && value?.Constant is not string
                ? value?.Blurred()
                : value;
        value ??= field is null ? null : run.Solver.Library.Named(name).Reference;
        var rest = item.Find(HeapObject.Rest)?.Value;
        return rest is null || (item.IsList && value is null) ? value
            : value is null && !item.IsContainer
                ? rest.IsTainted ? Value.Holding(rest.Marks)
                    : null
            : Value.Join(value, rest);
    }
}
