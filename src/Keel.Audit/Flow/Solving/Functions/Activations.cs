using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Functions;

/// <summary>
/// Runs a function or an initialiser within the current run. It makes a frame, binds the receiver and the parameters,
/// runs the code, and goes back to the caller's frame.
/// </summary>
internal sealed class Activations(
    RunState state,
    RunStack runs,
    ClassHierarchy classes,
    HandlerModels handlers,
    ParameterBinder parameters,
    FunctionBodies bodies,
    IEvaluator evaluator
)
{
    /// <summary>
    /// The callbacks that have been called. Here a callback is a function nested in the code that this run analyses.
    /// </summary>
    private readonly HashSet<Function> _enteredCallbacks = [];

    /// <summary>The tags that the function which returned last gave to its variables.</summary>
    public GivenTag[] LastGivenTags { get; private set; } = [];

    public bool HasEnteredCallback(Function function) => _enteredCallbacks.Contains(function);

    /// <summary>
    /// Whether this would be the first call of a callback, made directly by the code that this run analyses. Such a
    /// call is treated as part of that code: it is always followed, and does not count towards the call depth.
    /// </summary>
    public bool IsFirstCallOfOwnCallback(Closure closure)
    {
        var isWrittenInThisRun = closure.Function.IsNested && state.Log.Owns(closure.Scope);
        return isWrittenInThisRun && state.Frame.Depth == 0 && !_enteredCallbacks.Contains(closure.Function);
    }

    /// <summary>
    /// Runs a function with unknown arguments. A method gets an unknown instance of its class as its receiver.
    /// </summary>
    /// <param name="prepare">May change the parameters once they are bound.</param>
    public Value EnterFromUnknownCaller(Closure closure, Action<Scope>? prepare = null) =>
        Enter(closure, CreateUnknownReceiver(closure), call: null, prepare);

    /// <summary>Runs a function, which must have a body.</summary>
    /// <param name="self">The receiver, or null for none.</param>
    /// <param name="call">Null if nothing is known of the caller.</param>
    /// <param name="prepare">May change the parameters once they are bound.</param>
    public Value Enter(Closure closure, Value? self, CallSite? call, Action<Scope>? prepare = null)
    {
        var function = closure.Function;
        if (!function.IsNested)
        {
            runs.RecordUse(function.Part);
        }

        var frame = CreateFrame(closure, isCallerUnknown: call is null);
        self ??= CreateReceiverFromHome(closure);
        if (self is not null && !function.CapturesThis)
        {
            frame.Root.GetOrAdd(Scope.This).Value = AdaptReceiver(self, closure);
        }

        var arguments = parameters.CollectArguments(closure, call, frame.Root);
        state.Frame = frame;
        parameters.DeclareParameters(closure, arguments, isCallerUnknown: call is null);
        prepare?.Invoke(frame.Root);

        var factsBefore = state.Facts;
        var result = bodies.Run(function);
        state.Frame = frame.Caller!;

        // The checks that the function has made also hold for the caller's variables.
        if (state.Facts != factsBefore)
        {
            state.Assume(state.Facts);
        }

        LastGivenTags = frame.GivenTags;
        if (call is not null)
        {
            HandBack(frame.GivenTags, function, call);
        }

        return result;
    }

    /// <summary>Gives a call's arguments the tags that the function gives to its parameters.</summary>
    public void HandBack(GivenTag[] tags, Function function, CallSite call)
    {
        foreach (var (variable, tag) in tags)
        {
            for (var position = 0; position < call.Count; position++)
            {
                var index = ParameterMatching.ParameterIndexOf(function, call, position);
                if (index != ParameterMatching.NotFound && function.Parameters[index].Name == variable)
                {
                    new ObjectTags(state, evaluator).Add(call.Arguments[position], tag);
                }
            }
        }
    }

    /// <summary>Evaluates the initialiser of a field, in the scope of its class.</summary>
    /// <param name="self">The instance, or the class for a static field.</param>
    public Value EvaluateInitializer(ClassObject type, Value self, Node initializer)
    {
        // Without this limit, a field that is initialised to a new instance of its own class would recurse for ever.
        var caller = state.Frame;
        if (caller.Depth > Budgets.CallDepth)
        {
            return Value.Unknown;
        }

        var isSubjectOfRun = caller.Caller is null && caller.Root.Outer is null && state.TopLevelScope is null;
        var scope = new Scope(state.Log, type.Scope) { IsRoot = true, Class = type };
        scope.GetOrAdd(Scope.This).Value = self;
        state.Frame = new Frame(type.Unit, scope, depth: isSubjectOfRun ? 0 : caller.Depth + 1) { Caller = caller };

        var value = evaluator.Evaluate(initializer);
        state.Frame = caller;
        return value;
    }

    private Frame CreateFrame(Closure closure, bool isCallerUnknown)
    {
        var function = closure.Function;
        var caller = state.Frame;
        var scope = new Scope(state.Log, closure.Scope)
        {
            IsRoot = true,
            Class = closure.Owner,
            IsIsolated = function.IsIsolated,
        };

        var isOwnCallback = IsFirstCallOfOwnCallback(closure);
        if (isOwnCallback)
        {
            _enteredCallbacks.Add(function);
        }

        var depth = isCallerUnknown || isOwnCallback ? caller.Depth : caller.Depth + 1;
        return new Frame(function.Unit, scope, depth)
        {
            Function = function,
            Caller = caller,
            OnReturn = isCallerUnknown ? handlers.CreateReturnCheck(closure) : null,
        };
    }

    private Value? CreateReceiverFromHome(Closure closure)
    {
        // By convention, a plain function whose name is capitalised is called with "new".
        var isConstructor =
            closure is { Owner: null, Function: { CapturesThis: false, Name: [>= 'A' and <= 'Z', ..] } };
        if (closure.Home is null && !isConstructor)
        {
            return null;
        }

        return new HeapObject(state.Log) { IsOpen = true, Prototype = closure.Home }.Reference;
    }

    private Value? CreateUnknownReceiver(Closure closure)
    {
        if (closure.Owner is not { } type)
        {
            return null;
        }

        return closure.Function.IsStatic
            ? type.Reference
            : new HeapObject(state.Log)
            {
                Class = type,
                IsOpen = true,
                IsUnknownReceiver = true,
            }.Reference;
    }

    /// <summary>What <c>this</c> is inside a method that is called on this receiver.</summary>
    private Value AdaptReceiver(Value self, Closure closure)
    {
        if (closure.Owner is not { } owner)
        {
            return self;
        }

        if (closure.Function.IsStatic && !self.MayBe<ClassObject>())
        {
            return owner.Reference;
        }

        // If the method is an override in a subclass, then on this path the object is of that subclass.
        if (self.SingleObject is { IsOpen: true, Class: { } declared } item && !classes.IsOrInherits(declared, owner))
        {
            return self with { Referents = [item.ViewAs(owner, state.Log)] };
        }

        return self;
    }
}
