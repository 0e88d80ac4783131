using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Access;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Calls;

/// <summary>
/// Finds the targets of <c>name(arguments)</c> in a file with <see cref="FileDialect.HasImplicitReceivers"/>. It tries
/// in turn a local function, a member or an extension of each implicit receiver, a top-level function, a class, and a
/// library.
/// </summary>
internal sealed class ImplicitReceiverCalls(
    RunState state,
    Library library,
    Branching branching,
    Linker linker,
    ClassHierarchy classes,
    MethodTable methods,
    PackageMembers packageMembers,
    ImplicitReceivers implicitReceivers,
    LibraryCalls libraryCalls,
    MemberReader memberReader,
    Variables variables,
    ValueCalls valueCalls,
    MethodCalls methodCalls,
    LambdaReceivers lambdaReceivers,
    ExtensionCalls extensionCalls
)
{
    public bool AreInScope => implicitReceivers.AreInScope;

    public Value Call(string name, CallSite call)
    {
        if (state.IsDead)
        {
            return Value.Unknown;
        }

        if (TryCallValue(implicitReceivers.FindVariable(name)?.Value, call) is { } local)
        {
            return local;
        }

        var receivers = implicitReceivers.All();
        return TryCallMember(receivers, name, call)
            ?? TryCallTopLevel(name, call)
            ?? TryCallExtension(receivers, name, call)
            ?? TryCallImported(name, call)
            ?? CallLibrary(receivers, name, call);
    }

    private static CallSite On(ImplicitReceiver receiver, CallSite call) =>
        call with
        {
            Receiver = receiver.AsArgument(),
            IsNew = false,
        };

    /// <summary>
    /// Returns null if the value cannot be called. Its variable then hides no function of the same name.
    /// </summary>
    private Value? TryCallValue(Value? callee, CallSite call)
    {
        if (callee is null)
        {
            return null;
        }

        if (callee.SingleObject is ClassObject type)
        {
            return CallClass(type, call);
        }

        var hasOperator = ImplicitReceivers
            .ClassesOf(callee)
            .Any(owner => methods.IsDeclared(owner, Function.CallOperator));
        if (callee.MayBe<Closure>() || hasOperator)
        {
            var (function, plainCall) = lambdaReceivers.BindPassedReceiver(callee, call);
            return valueCalls.Call(function, plainCall with { IsNew = false });
        }

        // A library's object is known to be callable only if a model says what calling it does.
        var operators = ModelMatcher.MembersOf(callee.LibraryPaths(), SpecialPaths.Call);
        if (ModelMatcher.HaveModels(operators))
        {
            return libraryCalls.Call(operators, call with { Receiver = new Argument(callee), IsNew = false });
        }

        // A type alias is a variable that holds a library's class.
        return call.IsNew && callee.MayBe<ApiPath>() ? valueCalls.Call(callee, call) : null;
    }

    private Value CallClass(ClassObject type, CallSite call)
    {
        // "Listener { ... }" makes a lambda into an instance of an interface, and the lambda stands for that instance.
        if (type.Definition.IsInterface && call.Count == 1 && call.PassesFunction)
        {
            return call[0];
        }

        if (methods.FindFirst(type, Function.CallOperator) is { Function.IsStatic: true } factory)
        {
            var isInsideFactory = state.Frame.Function == factory.Function;
            if (!isInsideFactory && ExtensionCalls.Accepts(factory, call.Count))
            {
                return valueCalls.Call(factory.BoundTo(type.Reference).Reference, call with { IsNew = false });
            }
        }

        return valueCalls.Call(type.Reference, call);
    }

    private Value? TryCallMember(List<ImplicitReceiver> receivers, string name, CallSite call)
    {
        foreach (var (index, receiver) in receivers.Index())
        {
            if (DeclaresMethod(receiver, name, call))
            {
                return CallMethod(receiver, inner: receivers[..index], name, call);
            }

            var hasField = receiver.Classes.Any(type => classes.FindField(type, name) is not null);
            if (hasField && TryCallValue(memberReader.Read(receiver.Value, name, call.At), call) is { } result)
            {
                return result;
            }
        }

        return null;
    }

    /// <summary>
    /// A file's own class does not count, since its functions are overloaded with those of other files. An abstract
    /// method does, since a subclass implements it.
    /// </summary>
    private bool DeclaresMethod(ImplicitReceiver receiver, string name, CallSite call)
    {
        if (receiver.Value.SingleObject == state.Frame.Unit.Scope?.FindValue(HiddenNames.FileClass)?.SingleObject)
        {
            return false;
        }

        var isAbstract = receiver.Classes.Any(type => methods.IsDeclared(type, name) && methods.Find(type, name) is []);
        return isAbstract || extensionCalls.HasMethod(receiver.Value, name, call);
    }

    /// <summary>
    /// Calls a method of the program. If a library's receiver is further in and may have a method of that name too, as
    /// in <c>buildList { add(item) }</c> inside a class with its own <c>add</c>, either may be meant.
    /// </summary>
    private Value CallMethod(ImplicitReceiver receiver, List<ImplicitReceiver> inner, string name, CallSite call)
    {
        var rivals = inner.FindAll(other => !other.IsCurrentObject && implicitReceivers.MayHaveLibraryMembers(other));
        var rivalPaths = PathsOn(rivals, name);
        if (!ModelMatcher.HaveModels(rivalPaths))
        {
            return methodCalls.Call(name, On(receiver, call));
        }

        return branching.Branch(
            Value.Unknown,
            ifTrue: () => methodCalls.Call(name, On(receiver, call)),
            ifFalse: () => libraryCalls.Call(rivalPaths, On(rivals[0], call))
        );
    }

    private Value? TryCallTopLevel(string name, CallSite call)
    {
        var unit = state.Frame.Unit;
        var declaredName = PackageMembers.DeclaredNameOf(name, unit);
        var holders = packageMembers.HoldersOf(name, unit);
        var global = linker.FindGlobal(name, unit)?.Value;

        // A function may be named like the class that it creates, and then calls the constructor itself.
        var isInsideFactory = global is not null && state.Frame.Function?.Name == declaredName;
        var result = isInsideFactory ? null : extensionCalls.TryCallStatic(holders, declaredName, call);
        result ??= TryCallValue(global, call);
        if (result is null && holders.Find(holder => holder.Definition.Fields.ContainsKey(declaredName)) is { } owner)
        {
            return TryCallValue(memberReader.Read(owner.Reference, declaredName, call.At), call);
        }

        return result;
    }

    private Value? TryCallExtension(List<ImplicitReceiver> receivers, string name, CallSite call)
    {
        foreach (var receiver in receivers)
        {
            var isClass = receiver is { IsCurrentObject: true, Value.SingleObject: ClassObject };
            if (!isClass && extensionCalls.TryCallExtension(name, On(receiver, call)) is { } result)
            {
                return result;
            }
        }

        // The call may be in a lambda whose receiver is not known, because a library passes it.
        var mayHaveUnknownReceiver = state.Frame.Function is { CapturesThis: true };
        return mayHaveUnknownReceiver ? extensionCalls.TryCallExtension(name, call) : null;
    }

    /// <summary>Calls what the file imports from inside a class of the program, such as a nested class.</summary>
    private Value? TryCallImported(string name, CallSite call)
    {
        var isImported = state.Frame.Unit.Aliases.TryGetValue(name, out var path) && packageMembers.IsInProgram(path);
        return isImported ? TryCallValue(variables.ReadLibraryName(name), call) : null;
    }

    /// <summary>
    /// A constructor has no receiver, and nor has a global function that a model knows, such as <c>listOf</c>. Any
    /// other function may be a global or belong to any receiver, and is called on the innermost one that comes from a
    /// library.
    /// </summary>
    private Value CallLibrary(List<ImplicitReceiver> receivers, string name, CallSite call)
    {
        var global = library.Root[name];
        var isImported = state.Frame.Unit.Aliases.TryGetValue(name, out var qualifiedName);
        var ownPath = isImported ? library.Root.Follow(qualifiedName!) : global;
        if (call.IsNew)
        {
            return valueCalls.Call(ownPath.Reference, call);
        }

        ApiPath[] ownPaths = isImported ? [ownPath, global] : [global];
        var candidates = receivers.FindAll(implicitReceivers.MayHaveLibraryMembers);
        var isKnownGlobal = Array.Exists(global.Models, model => model.When.Length == 0);
        if (candidates.Count > 0 && !isKnownGlobal)
        {
            call = On(candidates[0], call);
        }

        ApiPath[] paths = [.. ownPaths, .. PathsOn(candidates, name)];
        return libraryCalls.Call(paths, lambdaReceivers.BindModelledReceiver(paths, call));
    }

    private ApiPath[] PathsOn(List<ImplicitReceiver> receivers, string name)
    {
        var types = receivers.SelectMany(receiver =>
            implicitReceivers.LibraryTypesOf(receiver).DefaultIfEmpty(library.Unknown)
        );
        return [.. types.Distinct().Select(type => type[name])];
    }
}
