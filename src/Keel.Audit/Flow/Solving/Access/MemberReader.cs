using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Functions;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Access;

/// <summary>
/// Evaluates <c>target.name</c>. The target may refer to several things, so the result is the join of the member's
/// value in each. If the program does not define the member, it is read as a member of a library value. Input in a
/// tainted target also passes to the member, unless the member's value is known in full.
/// </summary>
internal sealed class MemberReader(
    RunState state,
    Dialect dialect,
    Library library,
    Branching branching,
    DeclaredTypes types,
    Linker linker,
    ClassHierarchy classes,
    MethodTable methods,
    ClassInitializer initializer,
    Prototypes prototypes,
    LibraryMembers libraryMembers,
    FunctionCalls functionCalls,
    AccessorCalls accessorCalls,
    SensitiveSources sensitiveSources
)
{
    /// <summary>Reads a member, which in some files may stand for a call of its getter.</summary>
    public Value Read(Value target, string name, Extent at)
    {
        var value = accessorCalls.TryRead(target, name, at) ?? ReadWithoutAccessor(target, name, at);
        value = libraryMembers.WithStoredData(value, target.Dereferenced(), name, at);
        return sensitiveSources.MarkField(value, name, at);
    }

    public Value ReadWithoutAccessor(Value target, string name, Extent at)
    {
        var found = new Candidates();
        foreach (var referent in target.Dereferenced().Referents)
        {
            switch (referent)
            {
                case ApiPath path when linker.FindQualifiedClass(path, name) is { } qualifiedClass:
                    return qualifiedClass;
                case ApiPath path:
                    found.LibraryPaths = [.. found.LibraryPaths, path[name]];
                    break;
                case Closure closure when name == "prototype":
                    return ReadPrototype(closure);
                case ClassObject type when name == "prototype" && dialect.KeysAreMembers:
                    type.AddedMembers ??= new HeapObject(state.Log) { IsContainer = true };
                    return type.AddedMembers.Reference;
                case ModuleObject module:
                    found.Value = Value.Join(found.Value, linker.ReadMember(module, name, state));
                    found.IsFullyKnown = true;
                    break;
                case HeapObject item:
                    AddCandidatesOf(item, target, name, at, ref found);
                    break;
            }
        }

        var value = found.Value;
        if (value is null)
        {
            value = ReadAsLibraryMember(found.LibraryPaths, target, name, at);
        }
        else if (!found.IsFullyKnown && (target.IsTainted || LibraryMembers.HaveSource(found.LibraryPaths)))
        {
            var original = ReadAsLibraryMember(found.LibraryPaths, target, name, at).Taints;
            value = value.WithAddedTaints(found.WasAssigned ? state.Overwritten.Surviving(original, name) : original);
        }

        if (!found.WasAssigned && !dialect.HandlersCallTheirFilters)
        {
            value = value.WithAddedTaints(libraryMembers.ReadFromHandler(target, name, at));
        }

        return found.DeclaredType is null ? value : types.Apply(value, found.DeclaredType);
    }

    private static Value BindMethods(List<Closure> methods, Value target) =>
        new() { Referents = [.. methods.Select(method => method.BoundTo(target))] };

    /// <summary>
    /// Joins the value with everything that was stored under unknown keys (<see cref="HeapObject.Rest"/>), since any of
    /// those keys may have been this member's name.
    /// </summary>
    private static Value? JoinWithRest(Value? value, HeapObject item)
    {
        if (item.Rest is not { } rest)
        {
            return value;
        }

        // The members of a list are not its elements.
        if (item.IsList)
        {
            return value;
        }

        if (value is not null)
        {
            return Value.Join(value, rest);
        }

        if (item.IsContainer)
        {
            return rest;
        }

        return rest.IsTainted ? Value.FromTaints(rest.Taints) : null;
    }

    private void AddCandidatesOf(HeapObject item, Value target, string name, Extent at, ref Candidates found)
    {
        var type = item.ClassForMembers;
        var field = type is null ? null : classes.FindField(type, name);
        if (field?.Field.Type is not null)
        {
            found.DeclaredType = initializer.TypeOf(field.Value);
        }

        if (ReadDefinedMember(item, field, target, name, at) is { } value)
        {
            // Only this run's facts can tell whether an assignment was made on every path.
            var wasAssigned = item.IsContainer || item.FindValue(name) is not null;
            found.Value = Value.Join(found.Value, value);
            found.WasAssigned |= wasAssigned;
            found.IsFullyKnown |= wasAssigned && !state.Log.Owns(item);
            found.IsFullyKnown |= target.IsTainted && CannotHoldInput(item, field, found.DeclaredType);
        }
        else if (type is not null)
        {
            found.LibraryPaths = [.. found.LibraryPaths, .. classes.InheritedPaths(type, name)];
        }
    }

    /// <summary>
    /// Whether a field is free of input even though its object was built from input. That is true of a static field in
    /// some languages, and of a field with an interface type, which is assumed to contain a service.
    /// </summary>
    private bool CannotHoldInput(HeapObject item, DeclaredField? field, Value? declaredType)
    {
        if (declaredType?.SingleObject is ClassObject { Definition.IsInterface: true })
        {
            return true;
        }

        return dialect.InputNeverFillsStatics && item.Class is not null && field is { Field.IsStatic: true };
    }

    private Value ReadAsLibraryMember(ApiPath[] paths, Value target, string name, Extent at)
    {
        if (target.IsTainted && target.SingleObject?.Class is not null)
        {
            target = DeclaredTypes.AsInstance(target);
        }

        return libraryMembers.ReadMember(paths.Length > 0 ? paths : [library.Unknown[name]], target, at);
    }

    /// <summary>
    /// Returns the member's value as the scanned program defines it, or null if the program does not define it.
    /// </summary>
    private Value? ReadDefinedMember(HeapObject item, DeclaredField? field, Value target, string name, Extent at)
    {
        var holder = item is ClassObject itself ? initializer.WithStatics(itself) : item;
        var value = ReadCell(holder, name) ?? state.Read(holder.FindInherited(name), name);
        if (value?.Referents is [Closure { Owner: null, Function.IsGetter: true } getter])
        {
            return functionCalls.Call(getter, target, new CallSite(at, []));
        }

        if (value is null && item.ClassForMembers is { } type)
        {
            var candidates = methods.Find(type, name, withOverrides: item.IsOpen);
            if (candidates.Count > 0 && candidates[0].Function.IsGetter)
            {
                return CallGetter(candidates, target, at);
            }

            if (candidates.Count > 0 && field is null)
            {
                return BindMethods(candidates, target);
            }

            value = ReadUnassignedField(item, type, field, name, at);
            if (value is null && field is null && FindFallbackGetter(type) is { } fallback)
            {
                value = functionCalls.Call(fallback, target, CallSite.Passing(at, Value.FromConstant(name)));
            }
        }
        else if (value is null && item.Prototype?.FindValue(DynamicOperations.ProxyHandler) is { } handler)
        {
            value = CallGetTrap(handler, item.Prototype, name, at);
        }

        // The object may be of a subclass that overrides this default, so the constant is dropped. A string constant is
        // kept anyway, because its text helps to judge a flow.
        var isDefault = item.IsOpen && field is { Field.IsStatic: true } && dialect.ClassAttributesAreDefaults;
        if (isDefault && value?.Constant is not string)
        {
            value = value?.Widened();
        }

        // The field's value is unknown, but a library model may still match the field by its name.
        if (value is null && field is not null)
        {
            value = library.PathOfName(name).Reference;
        }

        return JoinWithRest(value, item);
    }

    /// <summary>
    /// Looks in the other places that a field's value can come from, when the object has none in its own cell.
    /// </summary>
    private Value? ReadUnassignedField(HeapObject item, ClassObject type, DeclaredField? field, string name, Extent at)
    {
        // An embedded base type, as in Go, is stored in a field that has the type's name.
        var declaringClass = field?.DeclaringClass ?? type;
        if (declaringClass != type && item.FindValue(declaringClass.Definition.Name) is { } embedded)
        {
            return Read(embedded, name, at);
        }

        Value? value = null;
        if (field is { Field.IsStatic: true })
        {
            value = ReadCell(initializer.WithStatics(declaringClass), name);
        }
        else if (item.IsOpen || item is ClassObject)
        {
            // The "typical instance" is built without constructor arguments, so any constant in it is the same in every
            // instance.
            value = ReadCell(initializer.TypicalInstanceOf(type), name);
        }

        if (value is null && dialect.ClassAttributesAreDefaults)
        {
            value = ReadCell(type, name);
        }

        return value;
    }

    private Value ReadPrototype(Closure constructor)
    {
        var prototype = prototypes.GetOrCreate(constructor.Function, state.Log);
        constructor.Home = prototype.SingleObject;
        return prototype;
    }

    /// <summary>
    /// The method that answers for undefined members, such as <c>__get</c>. A library's base class may define the
    /// member, so a class that has one gives null.
    /// </summary>
    private Closure? FindFallbackGetter(ClassObject type)
    {
        if (dialect.FallbackGetter is not { } name || state.Frame.Function?.Name == name)
        {
            return null;
        }

        return classes.LibraryBasesOf(type).Length == 0 ? methods.FindFirst(type, name) : null;
    }

    private Value? CallGetTrap(Value handler, HeapObject traps, string name, Extent at)
    {
        if (handler.SingleObject?.FindValue("get")?.Referents is not [Closure trap])
        {
            return null;
        }

        var proxied = traps.Prototype?.Reference ?? Value.Unknown;
        return functionCalls.Call(trap, handler, CallSite.Passing(at, proxied, Value.FromConstant(name)));
    }

    private Value? ReadCell(HeapObject holder, string name) => state.Read(holder.Find(name), name);

    private Value CallGetter(List<Closure> getters, Value target, Extent at) =>
        branching.OneOf(getters, getter => functionCalls.Call(getter, target, new CallSite(at, [])));

    /// <summary>What has been found while going through the referents of a target.</summary>
    private struct Candidates()
    {
        /// <summary>The join of the definitions found so far, or null if none has been found.</summary>
        public Value? Value { get; set; }

        /// <summary>
        /// Whether the member's value is known in full, so that input in a tainted target does not pass to it.
        /// </summary>
        public bool IsFullyKnown { get; set; }

        /// <summary>Whether some path has assigned to the member.</summary>
        public bool WasAssigned { get; set; }

        /// <summary>What the member may be in a library.</summary>
        public ApiPath[] LibraryPaths { get; set; } = [];

        public Value? DeclaredType { get; set; }
    }
}
