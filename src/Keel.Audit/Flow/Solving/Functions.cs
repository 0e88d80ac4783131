using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>
/// Calls the scanned program's own functions. A call is followed into the callee while that adds precision and stays
/// within the limits below; otherwise the callee's summary stands in for it.
/// </summary>
internal sealed class Functions(Run run)
{
    // Calls that pass input or a function are followed to the first depth; those that only pass constants or are small, to the second.
    private const int MaxDepth = 12,
        MaxOptionalDepth = 4,
        SmallSize = 150,
        MediumSize = 500,
        MaxRecursion = 2;

    // The steps that one run may spend inside the calls that it follows.
    private const int MaxCost = 3000,
        MaxSummaryCost = 300,
        MaxNestedCost = 1000,
        MaxOptionalCost = 1500,
        MaxCostWithoutInput = 150;

    // Functions and classes written in the code under analysis. Those that nothing calls are analysed at the end.
    private readonly List<Referent> _created = [];
    private readonly HashSet<Function> _entered = [];
    private long _spent,
        _stepsAtTop;

    public Value Create(Function function) => Remember(new Closure(function, run.Frame.Scope.Captured()));

    public Value Create(ClassDefinition definition) =>
        Remember(new ClassObject(run.Trail, definition, run.Frame.Scope.Captured(), run.Frame.Unit));

    /// <summary>Analyses, with unknown arguments, what was created and never called.</summary>
    public void Finish()
    {
        for (var i = 0; i < _created.Count; i++)
        {
            var closures = _created[i] is ClassObject type
                ? run.Solver.Classes.OwnMethods(type)
                : [(Closure)_created[i]];
            run.Solver.Defer(_created[i]);
            foreach (
                var closure in closures.Where(closure =>
                    closure.Function.IsNested && !_entered.Contains(closure.Function)
                )
            )
            {
                run.IsDead = false;
                run.Control.Maybe(() => Enter(closure, Parameters.OpenSelf(run, closure), call: null));
            }
        }
    }

    public Value Invoke(Closure closure, Value? self, Invocation call)
    {
        var function = closure.Function;
        if (run.Libraries.Custom(closure, call, () => Follow(closure, self, call)) is { } modelled)
        {
            return modelled;
        }

        return function.Body is null
            ? run.Libraries.Call([run.Solver.Library.Unknown[function.Name]], call)
            : Follow(closure, self, call);
    }

    /// <summary>Runs a function's body.</summary>
    /// <param name="call">Null when nothing is known of the caller.</param>
    /// <param name="prepare">May change the parameters once they are bound.</param>
    public Value Enter(Closure closure, Value? self, Invocation? call, Action<Scope>? prepare = null)
    {
        var (function, caller) = (closure.Function, run.Frame);
        run.Solver.Uses(function.IsNested ? null : function.Part);
        var scope = new Scope(run.Trail, closure.Scope)
        {
            IsRoot = true,
            Class = closure.Owner,
            IsIsolated = function.IsIsolated,
        };
        var isOwnCallback = IsOwnCallback(closure) && _entered.Add(function);
        var frame = new Frame(
            function.Unit,
            scope,
            call is null || isOwnCallback ? caller.Depth : caller.Depth + 1,
            function,
            caller
        )
        {
            OnReturn = call is null ? run.Libraries.ReturnSinks(closure) : null,
        };
        if (self is not null && !function.IsArrow)
        {
            scope.Get("this").Value =
                function.IsStatic && closure.Owner is not null && !self.Has<ClassObject>() ? Value.To(closure.Owner)
                : self.Only is { IsOpen: true, Class: { } declared } item
                && closure.Owner is { } owner
                && !run.Solver.Classes.Lineage(declared).Contains(owner)
                    ? self with
                    {
                        Referents = [item.Narrowed(run.Trail, owner)],
                    }
                : self;
        }

        new Parameters(run, closure, frame).Bind(call);
        prepare?.Invoke(scope);
        frame.Returns = new Junction(run);
        var value =
            function.Body is Block block
            && Array.Exists(block.Nodes, node => node is Jump { Kind: JumpKind.Defer, Value: Call { Callee: Lambda } })
                ? Recovering(frame)
                : Body(frame);
        scope.IsGone = !scope.IsCaptured && frame.Depth > 0;
        value = frame.Returns.Meet(value);
        if (frame.Deferred is { } deferred)
        {
            RunDeferred(frame, deferred);
        }

        value = frame.Yielded is { } yielded ? run.Containers.ListLike(yielded) : value;
        value = function.ReturnType is { } type ? run.Objects.As(value, run.Evaluate(type)) : value;
        run.Frame = caller;
        return value;
    }

    /// <summary>A returned truth value carries the checks that led to it, so that a validating function works like its checks.</summary>
    public Value Returned(Value value, Extent at)
    {
        run.Frame.OnReturn?.Invoke(value, at);
        value =
            run.Facts.Length > 0 && !value.IsTainted
                ? value with
                {
                    IfTrue = Marks.Both(value.IfTrue, run.Facts),
                    IfFalse = Marks.Both(value.IfFalse, run.Facts),
                }
                : value;
        return value.WithMarks(
            value.Marks.Through(run.SiteOf(at), "returned by", run.Frame.Function?.Name ?? "the file")
        );
    }

    /// <summary>Evaluates something written in a class's body.</summary>
    public Value InClass(ClassObject type, Value? self, Node node)
    {
        var caller = run.Frame;
        if (caller.Depth > MaxDepth)
        {
            return Value.Unknown;
        }

        run.Frame = new Frame(
            type.Unit,
            new Scope(run.Trail, type.Scope) { IsRoot = true, Class = type },
            caller.Caller is null && caller.Root.Outer is null && run.Script is null ? 0 : caller.Depth + 1,
            Caller: caller
        );
        run.Frame.Root.Get("this").Value = self ?? Value.To(type);
        var value = run.Evaluate(node);
        run.Frame = caller;
        return value;
    }

    public Value Include(Include include)
    {
        var (path, caller) = (run.Evaluate(include.Path), run.Frame);
        run.Libraries.Call([run.Solver.Library.Root["include"]], new Invocation(include.At, [new Argument(path)]));
        var units = run
            .Solver.Linker.Included(path, caller.Unit)
            .FindAll(unit => Callers().All(frame => frame.Unit != unit));
        return units.Count == 0 || caller.Depth >= MaxOptionalDepth ? Value.Unknown : run.Control.OneOf(units, unit =>
            {
                run.Solver.Uses(unit.Top);
                run.Frame = new Frame(unit, caller.Root, caller.Depth + 1, Caller: caller)
                {
                    Returns = new Junction(run),
                };

                // A file that guards against being run directly does not end the including one.
                var value = run.Frame.Returns.Meet(run.Evaluate(unit.Body));
                (run.Frame, run.IsDead) = (caller, false);
                return value;
            });
    }

    private Value Follow(Closure closure, Value? self, Invocation call)
    {
        var (function, depth) = (closure.Function, run.Frame.Depth);
        if (function.Body is null)
        {
            return Value.Unknown;
        }

        if (IsOwnCallback(closure))
        {
            return Enter(closure, self, call);
        }

        _stepsAtTop = depth == 0 ? run.Steps : _stepsAtTop;
        if (IsWorthFollowing(closure, self, call, cost: _spent + run.Steps - _stepsAtTop))
        {
            var value = Enter(closure, self, call);
            _spent += depth == 0 ? run.Steps - _stepsAtTop : 0;
            return value;
        }

        run.Control.MayThrow();
        return function.IsNested
            ? run.Libraries.Call([run.Solver.Library.Unknown["()"]], call)
            : run.Solver.Summaries.Apply(run, closure, self, call);
    }

    private bool IsWorthFollowing(Closure closure, Value? self, Invocation call, long cost)
    {
        var (function, depth) = (closure.Function, run.Frame.Depth);

        // A nested function has no summary to stand in for it, so it keeps a small allowance of its own.
        var isAffordable =
            cost < (run.Summary is null ? MaxCost : MaxSummaryCost)
            || (function.IsNested && cost - _spent < MaxNestedCost);
        if (!isAffordable || depth >= MaxDepth || Activations(function) >= MaxRecursion)
        {
            return false;
        }

        if (
            depth < MaxOptionalDepth
            && cost < (run.HasMetInput ? MaxOptionalCost : MaxCostWithoutInput)
            && (
                function.Size <= SmallSize
                || run.Script is not null
                || (function.Size <= MediumSize && HasConstants(self, call))
            )
        )
        {
            return true;
        }

        return function.IsNested
            || run.HasSharedInput
            || Matters(self)
            || call.Arguments.Any(argument => Matters(argument.Value))
            || run.Solver.Summaries.Of(closure).HasTaintedEffects;
    }

    /// <summary>The first call of a function written in the analysed one is part of that function.</summary>
    private bool IsOwnCallback(Closure closure) =>
        closure.Function.IsNested
        && closure.Scope.Owner == run.Trail.Id
        && run.Frame.Depth == 0
        && !_entered.Contains(closure.Function);

    private bool Matters(Value? value) => value is not null && (value.Has<Closure>() || run.Deep(value).Length > 0);

    private bool HasConstants(Value? self, Invocation call) =>
        Array.Exists(call.Arguments, argument => argument.Value.Constant is not null)
        || (
            run.HasMetInput
            && (
                run.HasSharedConstant
                || self is { Only.Cells.Count: > 0 }
                || Array.Exists(call.Arguments, argument => argument.Value is { Only.Cells.Count: > 0 })
            )
        );

    private int Activations(Function function)
    {
        var count = 0;
        for (var frame = run.Frame; frame is not null; frame = frame.Caller)
        {
            count += frame.Function == function ? 1 : 0;
        }

        return count;
    }

    private IEnumerable<Frame> Callers()
    {
        for (var frame = run.Frame; frame is not null; frame = frame.Caller)
        {
            yield return frame;
        }
    }

    /// <summary>A last return needs no jump, which spares most calls a merge.</summary>
    private Value Body(Frame frame)
    {
        var nodes = frame.Function!.Body is Block block ? block.Nodes : [frame.Function.Body!];
        for (var index = 0; index < nodes.Length; index++)
        {
            var node = nodes[index];
            if (index == nodes.Length - 1 && node is Jump { Kind: JumpKind.Return } last)
            {
                return run.Evaluate(last.Value) is var value && !run.IsDead ? Returned(value, last.At) : value;
            }

            run.Evaluate(node);
        }

        return Value.Null;
    }

    /// <summary>Deferred calls also run after a panic, and may recover its value.</summary>
    private Value Recovering(Frame frame)
    {
        var thrown = run.Control.Catching(() => frame.Returns!.Arrive(Body(frame)), assumeThrow: false);
        run.Write(frame.Root.Get(Try.Thrown), thrown);
        return Value.Unknown;
    }

    private void RunDeferred(Frame frame, List<(Node Call, Scope Scope)> deferred)
    {
        foreach (
            var (call, scope) in Enumerable
                .Reverse(deferred)
                .DistinctBy(item => item.Call, ReferenceEqualityComparer.Instance)
                .ToList()
        )
        {
            (frame.Scope, frame.Returns) = (scope, null);
            run.Evaluate(call);
        }
    }

    private Value Remember(Referent created)
    {
        if (run.Frame.Depth == 0)
        {
            _created.Add(created);
        }

        return Value.To(created);
    }
}
