using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Functions;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Access;

/// <summary>
/// Carries out the reads and writes of properties that are really calls, in a file with
/// <see cref="FileDialect.PropertiesCallAccessors"/>. <c>request.queryString</c> may call <c>getQueryString()</c> of a
/// class in the program or in a library, or it may call an extension property.
/// </summary>
internal sealed class AccessorCalls(
    RunState state,
    Library library,
    Branching branching,
    ClassHierarchy classes,
    MethodTable methods,
    Extensions extensions,
    LibraryMembers libraryMembers,
    LibraryCalls libraryCalls,
    FunctionCalls functionCalls
)
{
    /// <summary>Reads a property. Returns null if it is a plain field, or is no property at all.</summary>
    public Value? TryRead(Value target, string name, Extent at)
    {
        if (!IsProperty(name))
        {
            return null;
        }

        var call = new CallSite(at, []) { Receiver = new Argument(target) };
        if (TryCallOwnAccessor(Accessors.PossibleGettersOf(name), call) is { } value)
        {
            return value;
        }

        if (HasMember(target, name))
        {
            return null;
        }

        return TryCallExtension(name, Accessors.GetterOf, call) ?? ReadFromLibrary(name, call);
    }

    /// <summary>
    /// Calls the setter of a property, if it has one. Returns whether that setter is in the program. If it is not, the
    /// caller must still store the value.
    /// </summary>
    public bool TryWrite(Argument target, string name, Value value, Extent at)
    {
        if (!IsProperty(name))
        {
            return false;
        }

        var call = CallSite.Passing(at, value) with { Receiver = target };
        var setters = Accessors.PossibleSettersOf(name);
        if (TryCallOwnAccessor(setters, call) is not null)
        {
            return true;
        }

        if (ImplicitReceivers.ClassesOf(target.Value).Any(type => classes.FindField(type, name) is not null))
        {
            return false;
        }

        if (TryCallExtension(name, Accessors.SetterOf, call) is not null)
        {
            return true;
        }

        var types = LibraryTypesOf(target.Value);
        ApiPath[] paths = [.. setters.SelectMany(setter => ModelMatcher.MembersOf(types, setter)).Distinct()];
        if (ModelMatcher.HaveModels(paths))
        {
            libraryCalls.Call(paths, call);
        }

        return false;
    }

    /// <summary>A name with a capital is that of a class or a constant.</summary>
    private bool IsProperty(string name) =>
        state.Frame.Unit.Dialect.PropertiesCallAccessors && name.Length > 0 && char.IsLower(name[0]);

    private bool HasMember(Value target, string name)
    {
        var isStored = target.Referents.OfType<HeapObject>().Any(item => item.FindValue(name) is not null);
        return isStored || ImplicitReceivers.ClassesOf(target).Any(type => DeclaresMember(type, name));
    }

    private bool DeclaresMember(ClassObject type, string name) =>
        classes.FindField(type, name) is not null || methods.IsDeclared(type, name);

    private Value? TryCallOwnAccessor(string[] names, CallSite call)
    {
        var target = call.Receiver.Value;
        if (target.SingleObject is not { Class: { } type } item)
        {
            return null;
        }

        foreach (var name in names)
        {
            var accessors = methods.FindAccessors(type, name, withOverrides: item.IsOpen);
            accessors.RemoveAll(accessor => accessor.Function.Parameters.Length != call.Count);
            if (accessors.Count > 0)
            {
                return branching.OneOf(accessors, accessor => functionCalls.Call(accessor, target, call));
            }
        }

        return null;
    }

    private Value? TryCallExtension(string name, Func<string, string> accessorOf, CallSite call)
    {
        var found = extensions.Find(call.Receiver.Value, name, accessorOf).Functions;
        found.RemoveAll(extension => extension.Function.Parameters.Length != call.Count + 1);
        if (found.Count == 0)
        {
            return null;
        }

        var withReceiver = new CallSite(call.At, [call.Receiver, .. call.Arguments]);
        return branching.OneOf(found, extension => functionCalls.Call(extension, extension.Self, withReceiver));
    }

    /// <summary>
    /// A property that has a model is called, so that it can be a sanitizer or a sink as its getter can.
    /// </summary>
    private Value ReadFromLibrary(string name, CallSite call)
    {
        var target = call.Receiver.Value;

        // The input that a library's constructor was given, such as an exception's message, is in the rest cell.
        foreach (var item in target.Referents.OfType<HeapObject>().Where(item => !item.IsContainer))
        {
            target = target.WithAddedTaints(item.Rest?.Taints ?? []);
        }

        // With types that are inferred, this is the first sign that the value is an object with fields.
        target = DeclaredTypes.AsInstance(target);

        var paths = Array.ConvertAll(LibraryTypesOf(target), type => type.Property(name));
        return ModelMatcher.HaveModels(paths)
            ? libraryCalls.Call(paths, call with { Receiver = new Argument(target) })
            : libraryMembers.ReadMember(paths, target, call.At);
    }

    private ApiPath[] LibraryTypesOf(Value target)
    {
        ApiPath[] types =
        [
            .. ImplicitReceivers.ClassesOf(target).SelectMany(classes.LibraryBasesOf),
            .. target.LibraryPaths(),
        ];

        // The empty path only stands for the globals, so the receiver's own type is still unknown.
        var isUnknown = Array.TrueForAll(types, type => type == library.Root);
        return isUnknown ? [library.Unknown, .. types] : types;
    }
}
