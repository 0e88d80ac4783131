using System.Globalization;
using System.Runtime.CompilerServices;
using Keel.Audit.Flow;
using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Routes.Evaluation;

/// <summary>
/// Runs the code that sets an application up, to see which calls it makes to a framework. This file evaluates nodes,
/// and the others have names, members, classes and calls.
/// </summary>
/// <remarks>
/// The solver cannot serve for this. It merges branches, takes back what a run has written, and skips the files that
/// are cached. Routes need the opposite: every registration once, in order, with exact values, on every scan. So this
/// evaluator runs the branches of a condition one after the other and undoes nothing. It stays cheap by putting off
/// imports and most calls until their values are needed.
/// </remarks>
internal sealed partial class SetupEvaluator(ProgramIndex program, ISetupObserver observer, CancellationToken cancel)
{
    private int _stepsInAll;
    private int _stepsInRun;
    private int _callDepth;

    /// <summary>The step at which the current call for a value is given up. It is null outside such a call.</summary>
    private int? _lastStepForValue;

    private Unit? _unitOfRun;

    public ProgramIndex Program => program;

    /// <summary>
    /// The router that calls without a receiver add to. While there is one, the order of the code matters, so calls and
    /// callbacks are not put off.
    /// </summary>
    public SetupValue? CurrentGroup { get; private set; }

    /// <summary>The files whose set-up code could not be run to its end, each with the cause.</summary>
    public Dictionary<string, PartialCause> Failures { get; } = [];

    /// <summary>Does some work with a budget of its own. An exception ends only that work.</summary>
    /// <param name="unit">The file that a failure is recorded for, if the work has one.</param>
    public void Run(Unit? unit, Action work)
    {
        cancel.ThrowIfCancellationRequested();
        var outer = new RunState(_stepsInRun, _lastStepForValue, _callDepth, _unitOfRun, CurrentGroup);
        Enter(new RunState(Steps: 0, LastStepForValue: null, CallDepth: 0, unit, Group: null));
        try
        {
            work();
        }
        catch (Exception error) when (FlowAnalysis.IsRecoverable(error))
        {
            Failures.TryAdd(unit?.Path ?? "", PartialCause.FromException(error));
        }
        finally
        {
            Enter(outer);
        }
    }

    /// <summary>Does some work with a router as the <see cref="CurrentGroup"/>.</summary>
    public void InGroup(SetupValue group, Action work)
    {
        var outer = CurrentGroup;
        CurrentGroup = group;
        work();
        CurrentGroup = outer;
    }

    /// <summary>Counts a step of work. Returns false if a budget is spent.</summary>
    public bool TryStep()
    {
        if (_stepsInRun >= _lastStepForValue)
        {
            return false;
        }

        _stepsInRun++;
        _stepsInAll++;
        if (_stepsInRun <= RouteBudgets.StepsPerRun && _stepsInAll <= RouteBudgets.Steps)
        {
            return true;
        }

        Failures.TryAdd(_unitOfRun?.Path ?? "", PartialCause.Budget("the steps of the search for routes"));
        return false;
    }

    /// <param name="fallback">The position to use if the node has none.</param>
    public Operand OperandOf(Node node, SetupScope scope, Site fallback) =>
        new(Evaluate(node, scope), node, SiteOf(node, scope, fallback));

    public SetupValue Evaluate(Node node, SetupScope scope)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (!TryStep())
        {
            return SetupValue.Unknown;
        }

        return node switch
        {
            Name name => ReadName(name.Text, scope),
            Literal literal => ValueOf(literal),
            Member member => EvaluateMember(member, scope),
            Call call => EvaluateCall(call, scope, decorated: null),
            Assign assign => EvaluateAssign(assign, scope),
            Block block => EvaluateBlock(block, scope),
            If choice => EvaluateIf(choice, scope),
            Jump { Kind: JumpKind.Return } jump => EvaluateReturn(jump, scope),
            Collection collection => new ListValue(EvaluateItems(collection.Items, scope, scope.SiteOf(default))),
            Concat concat => new TextValue(string.Concat(concat.Parts.Select(part => Evaluate(part, scope).Text))),
            Binary binary => EvaluateBinary(binary, scope),
            Element element => EvaluateElement(element, scope),
            Lambda lambda => Define(new FunctionValue(lambda.Function, scope)),
            ClassNode type => ClassOf(type.Definition, scope),
            Decorated decorated => EvaluateDecorated(decorated, scope),
            Import import => EvaluateImport(import, scope.Unit),
            Include include => RunFile(Evaluate(include.Path, scope).Text, scope),
            ForEach loop => EvaluateLoop(loop, scope),
            Unpack unpack => EvaluateUnpack(unpack, scope),
            Typed typed => WithType(Evaluate(typed.Value, scope), typed.Type, scope),
            PatternText or AddressOf or Dereference => Evaluate(NodeParts.Of(node)[0], scope),
            PackedNode packed => Evaluate(packed.Node, scope),
            _ => EvaluateParts(node, scope),
        };
    }

    private static SetupValue ValueOf(Literal literal) =>
        literal.Value switch
        {
            string text => new TextValue(text),
            long number => new TextValue(number.ToString(CultureInfo.InvariantCulture)),
            bool flag => new TextValue(flag ? "true" : "false"),
            _ => SetupValue.Unknown,
        };

    private static Site SiteOf(Node node, SetupScope scope, Site fallback)
    {
        var at = node switch
        {
            LocatedNode located => located.At,
            Lambda lambda => lambda.Function.At,
            _ => Extent.None,
        };
        return at == Extent.None ? fallback : scope.SiteOf(at);
    }

    /// <summary>Of two alternatives, the first unless only the second is known.</summary>
    private static SetupValue MoreKnown(SetupValue first, SetupValue second)
    {
        var prefersSecond = first == SetupValue.Unknown || (first.IsOpaque && !second.IsOpaque);
        return prefersSecond ? second : first;
    }

    private void Enter(RunState state)
    {
        _stepsInRun = state.Steps;
        _lastStepForValue = state.LastStepForValue;
        _callDepth = state.CallDepth;
        _unitOfRun = state.Unit;
        CurrentGroup = state.Group;
    }

    private SetupValue EvaluateParts(Node node, SetupScope scope)
    {
        foreach (var part in NodeParts.Of(node))
        {
            Evaluate(part, scope);
        }

        return SetupValue.Unknown;
    }

    private SetupValue EvaluateBlock(Block block, SetupScope scope)
    {
        var inner = block.HasScope ? new SetupScope(scope.Unit, scope) { IsBlock = true } : scope;
        var last = SetupValue.Unknown;
        foreach (var node in block.Nodes)
        {
            last = Evaluate(node, inner);
        }

        return last;
    }

    /// <summary>
    /// Runs both branches, since a route that exists in some configuration counts. Only a flag that was passed to the
    /// function decides, as it differs from call to call.
    /// </summary>
    private SetupValue EvaluateIf(If choice, SetupScope scope)
    {
        var condition = Evaluate(choice.Condition, scope);
        var parameters = scope.OfFunction.Function?.Parameters ?? [];
        var isParameter = choice.Condition is Name name && parameters.Any(parameter => parameter.Name == name.Text);
        if (isParameter && condition is TextValue { Content: "true" or "false" } flag)
        {
            return Evaluate(flag.Content == "true" ? choice.Then : choice.Else, scope);
        }

        var first = Evaluate(choice.Then, scope);
        var second = Evaluate(choice.Else, scope);
        var areOtherTexts = first is TextValue && second is TextValue && first.Text != second.Text;
        return areOtherTexts ? SetupValue.Unknown : MoreKnown(first, second);
    }

    /// <summary>
    /// A return does not end the function, because it may be in a branch. The main one is usually last.
    /// </summary>
    private SetupValue EvaluateReturn(Jump jump, SetupScope scope)
    {
        var value = Evaluate(jump.Value, scope);
        var function = scope.OfFunction;
        if (value != SetupValue.Unknown)
        {
            function.Result = value;
        }

        return SetupValue.Unknown;
    }

    private List<Operand> EvaluateItems(Item[] items, SetupScope scope, Site fallback)
    {
        List<Operand> operands = [];
        foreach (var item in items.TakeWhile(_ => operands.Count < RouteBudgets.ListItems))
        {
            var operand = OperandOf(item.Value, scope, fallback);
            if (item.IsSpread && operand.Value.Resolved is ListValue spread)
            {
                operands.AddRange(spread.Items);
                continue;
            }

            var hasKey = item.Key is not null && item.Key != Item.KeyOfLastParameter;
            operands.Add(hasKey ? operand with { Key = Evaluate(item.Key!, scope).Text } : operand);
        }

        return operands;
    }

    private SetupValue EvaluateBinary(Binary binary, SetupScope scope)
    {
        var left = OperandOf(binary.Left, scope, scope.SiteOf(binary.At));
        var right = OperandOf(binary.Right, scope, scope.SiteOf(binary.At));
        return binary.Operator switch
        {
            Operator.Add => Add(left, right),
            Operator.Or or Operator.Coalesce => MoreKnown(left.Imported, right.Value),
            Operator.And => right.Value,
            _ => SetupValue.Unknown,
        };
    }

    private static SetupValue Add(Operand left, Operand right)
    {
        if (left.Imported is ListValue || right.Imported is ListValue)
        {
            return new ListValue([.. left.Flatten(runsCalls: false), .. right.Flatten(runsCalls: false)]);
        }

        var isText = left.Imported is TextValue || right.Imported is TextValue;
        return isText ? new TextValue(left.Value.Text + right.Value.Text) : SetupValue.Unknown;
    }

    private SetupValue EvaluateElement(Element element, SetupScope scope)
    {
        var target = Evaluate(element.Target, scope);
        var key = Evaluate(element.Key ?? Node.Unknown, scope);

        // The items of a type such as Annotated[User, Depends(find_user)] say what the type stands for.
        if (key is ListValue)
        {
            return key;
        }

        var isKnownKey = key is TextValue && !key.Text.Contains(Route.UnknownPart);
        var hasEntries = isKnownKey && (target.Resolved is ListValue || program.Dialect.KeysAreMembers);
        return hasEntries ? ReadMember(target, key.Text) : SetupValue.Unknown;
    }

    private DeferredValue EvaluateUnpack(Unpack unpack, SetupScope scope)
    {
        var results = Evaluate(unpack.Results, scope);
        return new DeferredValue(() =>
        {
            var result = (results.Resolved as ListValue)?.Find(Unpack.KeyOf(unpack.Index))?.Value;
            return result ?? (unpack.Index == 0 ? results : SetupValue.Unknown);
        });
    }

    /// <summary>
    /// A loop over something unknown runs once, so that the routes in it are listed with unknown parts.
    /// </summary>
    private SetupValue EvaluateLoop(ForEach loop, SetupScope scope)
    {
        var sequence = Evaluate(loop.Sequence, scope).Resolved;
        var unknown = new Operand(SetupValue.Unknown, Node.Unknown, Site: default);
        List<Operand> items = sequence is ListValue { Items.Count: > 0 } list ? [.. list.Items] : [unknown];
        foreach (var item in items.TakeWhile(_ => TryStep()))
        {
            var key = item.Key is null ? SetupValue.Unknown : new TextValue(item.Key);
            var pass = new SetupScope(scope.Unit, scope) { IsBlock = true };
            pass.Variables[ForEach.Key] = key;
            pass.Variables[ForEach.KeyOrValue] = key;
            pass.Variables[ForEach.Value] = program.Dialect.IteratesKeys && item.Key is not null ? key : item.Value;
            Evaluate(loop.Body, pass);
        }

        return SetupValue.Unknown;
    }

    /// <summary>What a run sets aside while another one runs inside it.</summary>
    private readonly record struct RunState(
        int Steps,
        int? LastStepForValue,
        int CallDepth,
        Unit? Unit,
        SetupValue? Group
    );
}
