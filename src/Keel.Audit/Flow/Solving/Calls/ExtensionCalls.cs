using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Access;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Calls;

/// <summary>
/// Finds the targets of <c>receiver.name(arguments)</c> that are outside the receiver's class, in a file with
/// <see cref="FileDialect.HasImplicitReceivers"/>: an extension, the object that the class delegates to, or a top-level
/// function that is named with its package. A method of the class itself comes before all of these.
/// </summary>
internal sealed class ExtensionCalls(
    RunState state,
    Dialect dialect,
    Library library,
    Branching branching,
    ClassHierarchy classes,
    MethodTable methods,
    PackageMembers packageMembers,
    Extensions extensions,
    MemberReader memberReader,
    LambdaReceivers lambdaReceivers,
    MethodCalls methodCalls,
    Dispatcher dispatcher
)
{
    /// <summary>Whether a function takes this many arguments. Others may follow its variadic parameter.</summary>
    public static bool Accepts(Closure closure, int argumentCount) =>
        Overloads.TakesCount(closure.Function, argumentCount)
        || Array.Exists(closure.Function.Parameters, parameter => parameter.Kind == ParameterKind.Rest);

    /// <summary>Calls one of these targets if there is one, and otherwise the receiver's method.</summary>
    public Value Call(string name, CallSite call)
    {
        if (!state.Frame.Unit.Dialect.HasImplicitReceivers || HasMethod(call.Receiver.Value, name, call))
        {
            return methodCalls.Call(name, call);
        }

        return TryCallExtension(name, call)
            ?? TryCallDelegate(name, call)
            ?? TryCallInPackage(name, call)
            ?? methodCalls.Call(name, lambdaReceivers.BindModelledReceiver(PathsOf(call.Receiver.Value, name), call));
    }

    /// <summary>Whether the receiver's class has a method with a body for this call.</summary>
    public bool HasMethod(Value receiver, string name, CallSite call) =>
        ImplicitReceivers.ClassesOf(receiver).Any(type => PlainMethods(type, name, call).Count > 0);

    /// <summary>Returns null if no extension in scope fits the receiver and the arguments.</summary>
    public Value? TryCallExtension(string name, CallSite call)
    {
        var (found, isCertain) = extensions.Find(call.Receiver.Value, name, methodNameOf: declared => declared);
        found.RemoveAll(extension => !Accepts(extension, call.Count + 1));
        if (found.Count == 0)
        {
            return null;
        }

        // A library's method hides an extension of the same name. It is known to exist if it has a model, and an
        // extension that seems to call itself often calls such a method.
        var mayBeHidden = !isCertain || found.Exists(extension => extension.Function == state.Frame.Function);
        var withReceiver = new CallSite(call.At, [call.Receiver, .. call.Arguments]);
        if (!mayBeHidden || !ModelMatcher.HaveModels(PathsOf(call.Receiver.Value, name)))
        {
            return CallOneOf(found, name, withReceiver);
        }

        return branching.Branch(
            Value.Unknown,
            ifTrue: () => CallOneOf(found, name, withReceiver),
            ifFalse: () => methodCalls.Call(name, call)
        );
    }

    /// <summary>Calls a static function that any of the classes declares. Returns null if none fits.</summary>
    public Value? TryCallStatic(List<ClassObject> holders, string name, CallSite call)
    {
        List<Closure> found = [];
        foreach (var holder in holders)
        {
            found.AddRange(PlainMethods(holder, name, call).Select(function => function.BoundTo(holder.Reference)));
        }

        return found.Count > 0 ? CallOneOf(found, name, call with { IsNew = false }) : null;
    }

    private List<Closure> PlainMethods(ClassObject type, string name, CallSite call) =>
        methods
            .Find(type, name)
            .FindAll(method =>
                !method.Function.IsGetter && !Extensions.IsExtension(method) && Accepts(method, call.Count)
            );

    private ApiPath[] PathsOf(Value receiver, string name) =>
        ModelMatcher.MembersOf([library.Unknown, .. receiver.LibraryPaths()], name);

    private Value CallOneOf(List<Closure> functions, string name, CallSite call)
    {
        var selected = Overloads.Select(functions, call, dialect);
        var targets = new CallTargets();
        foreach (var function in selected.Count > 0 ? selected : functions)
        {
            targets.Add(function, function.Self);
        }

        return dispatcher.Dispatch(targets, name, call);
    }

    private Value? TryCallDelegate(string name, CallSite call)
    {
        var receiver = call.Receiver.Value;
        if (receiver.SingleObject?.Class is not { } type || classes.FindField(type, HiddenNames.Delegate) is null)
        {
            return null;
        }

        var target = memberReader.Read(receiver, HiddenNames.Delegate, call.At);
        return methodCalls.Call(name, call with { Receiver = new Argument(target) });
    }

    private Value? TryCallInPackage(string name, CallSite call)
    {
        if (!packageMembers.IsDeclared(name))
        {
            return null;
        }

        var packages = call.Receiver.Value.LibraryPaths();
        var holders = packages.SelectMany(package => packageMembers.HoldersInPackage(package.FullName, name));
        return TryCallStatic([.. holders], name, call);
    }
}
