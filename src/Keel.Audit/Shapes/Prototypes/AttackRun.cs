using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Prototypes;

/// <summary>
/// Runs one function as if its caller had sent an <see cref="Attack"/>, such as <c>{"__proto__": {"polluted": 1}}</c>
/// or the path <c>"__proto__.polluted"</c>, and records each write that lands on the prototype of all objects.
/// </summary>
/// <remarks>
/// No guard is recognised by its form. The text of each key is known, so a comparison, a list, a regular expression or
/// a helper simply gives its answer, and the branch that the attack cannot take is not run. Where the answer is
/// unknown, both branches run. This file has the expressions, and the other parts of the class have control flow,
/// access to objects, calls, and the built-in functions.
/// </remarks>
/// <param name="writers">The functions that write under a computed key, directly or through their calls.</param>
internal sealed partial class AttackRun(CodeIndex index, Attack attack, IReadOnlySet<Routine> writers)
{
    /// <summary>The largest merges of general-purpose libraries take a few thousand steps.</summary>
    private const int MaxSteps = 20_000;

    /// <summary>How deeply evaluations may nest, across calls. It keeps the run within an ordinary stack.</summary>
    private const int MaxNesting = 300;

    private readonly AttackOutcome _outcome = new();

    /// <summary>The values of the variables that the run reads without having assigned them.</summary>
    private readonly Dictionary<Variable, Symbol> _outerValues = [];

    /// <summary>For each "and" and "or" in a condition, what its right operand gave when it was last tested.</summary>
    private readonly Dictionary<Term, bool?> _truthOfRightOperand = [];

    /// <summary>Null once the current route has ended, as it does at a <c>return</c>.</summary>
    private AttackState? _state = new();

    private int _nesting;

    /// <summary>How often the code has found that a key of the attack is one that it looks for.</summary>
    private int _recognisedKeys;

    /// <summary>A function that gets input in place of each unknown argument, if the run calls it.</summary>
    public Routine? Suspect { get; init; }

    public AttackOutcome Run(Routine entry, Func<Variable, bool> mayBeKey)
    {
        var arguments = Array.ConvertAll(entry.Parameters, parameter => ArgumentFor(parameter, mayBeKey));
        Enter(entry, arguments);
        return _outcome;
    }

    /// <summary>Whether a value counts as true in a condition. Null if that is not known.</summary>
    private static bool? TruthOf(Symbol value) =>
        value switch
        {
            Constant { Value: bool truth } => truth,
            Constant { Value: long number } => number != 0,
            Constant { Value: string text } => text.Length > 0,
            Constant or Falsy => false,
            Inherited or Functions => true,
            _ => null,
        };

    /// <summary>What an unknown operation makes of its operands: input if any of them is.</summary>
    private static Symbol DerivedFrom(IEnumerable<Symbol> operands) =>
        operands.OfType<Input>().MaxBy(input => input.Level) is { } deepest ? new Input(deepest.Level) : new Symbol();

    private static bool? AreEqual(Symbol left, Symbol right) =>
        (left, right) switch
        {
            (Constant one, Constant other) => one.Value.Equals(other.Value),
            (Key key, Constant { Value: string text }) => key.Text == text,
            (Inherited, Constant) => false,
            (Inherited inherited, NamedPrototype) => inherited.IsPrototype,
            (Constant or NamedPrototype, Key or Inherited) => AreEqual(right, left),
            _ => null,
        };

    private static Symbol Add(Symbol left, Symbol right) =>
        (left, right) switch
        {
            (Key, Constant { Value: "" }) => left,
            (Constant { Value: "" }, Key) => right,

            // A key with a prefix or a suffix names nothing that is inherited.
            (Key, Constant) or (Constant, Key) => new Symbol(),
            _ => DerivedFrom([left, right]),
        };

    private Symbol ArgumentFor(Variable parameter, Func<Variable, bool> mayBeKey)
    {
        if (!attack.UsesParametersAsKeys || !mayBeKey(parameter))
        {
            return new Argument();
        }

        return new Key(attack.KeyAt(0), KeyOrigin.Parameter, parameter.Owner!.Body, level: 0)
        {
            At = parameter.Parameter!.At,
        };
    }

    private Symbol Evaluate(Term term)
    {
        _outcome.Steps++;
        if (_outcome.Steps > MaxSteps || _nesting >= MaxNesting)
        {
            _state = null;
        }

        if (_state is null)
        {
            return new Symbol();
        }

        _nesting++;
        var value = EvaluateNode(term);
        _nesting--;
        return value;
    }

    private Symbol EvaluateNode(Term term) =>
        term.Node switch
        {
            Literal literal => new Constant(literal.Value),
            Name => ReadVariable(term),
            Member member => ReadMember(term, member),
            Element => ReadElement(term),
            Assign => EvaluateAssignment(term),
            Call => EvaluateCall(index.CallAt(term)!),
            Lambda => new Functions([term.Defines!]),
            Binary binary => EvaluateBinary(term, binary.Operator),
            Not => Constant.Of(!Test(term.Children[0])),
            Concat => EvaluateAll(term.Children).Aggregate((Symbol)new Constant(""), Add),
            Collection collection => EvaluateCollection(term, collection),
            PatternText { Flags: { } flags, Text: Literal { Value: string source } } => new Pattern(source, flags),
            Opaque { CarriesData: false } => EvaluateTypeTest(term),
            Block or Labelled or Typed or PatternText => EvaluateAll(term.Children).LastOrDefault() ?? new Symbol(),
            Slice => Evaluate(term.Children[0]),
            If => EvaluateIf(term),
            Switch choice => EvaluateSwitch(term, choice),
            Loop => EvaluateLoop(term),
            ForEach => EvaluateForEach(term),
            Try attempt => EvaluateTry(term, attempt),
            Jump jump => EvaluateJump(term, jump),
            _ => DerivedFrom(EvaluateAll(term.Children)),
        };

    private Symbol[] EvaluateAll(Term[] terms) => Array.ConvertAll(terms, Evaluate);

    /// <summary>Evaluates a condition. The operators on the result are those of three-valued logic.</summary>
    private bool? Test(Term condition)
    {
        if (condition.Node is not Binary { Operator: Operator.And or Operator.Or } binary || _nesting >= MaxNesting)
        {
            return TruthOf(Evaluate(condition));
        }

        _nesting++;
        var isAnd = binary.Operator == Operator.And;
        var recognisedBefore = _recognisedKeys;
        var truth = Test(condition.Children[0]);
        if (truth != !isAnd)
        {
            var right = Optionally(truth is null, () => Test(condition.Children[1]));
            if (_recognisedKeys > recognisedBefore && IsOption(condition.Children[truth is null ? 0 : 1]))
            {
                // A guard that an option can switch off is still a guard, so the option does not decide.
                truth ??= right;
                right ??= truth;
            }

            _truthOfRightOperand[condition] = right;
            truth = isAnd ? truth & right : truth | right;
        }

        _nesting--;
        return truth;
    }

    /// <summary>Whether a condition only looks at settings, and at none of the running function's parameters.</summary>
    private static bool IsOption(Term condition) =>
        condition.Subtree().All(part => part.Node is not (Element or Call) && !IsWorkingVariable(part));

    private static bool IsWorkingVariable(Term term) =>
        term is { Node: Name, Parent.Node: not Member } && term.Variable!.Owner == term.Routine;

    private Symbol EvaluateBinary(Term term, Operator operation)
    {
        if (operation is Operator.And or Operator.Or or Operator.Coalesce)
        {
            return EvaluateShortCircuit(term, operation);
        }

        var left = Evaluate(term.Children[0]);
        var right = Evaluate(term.Children[1]);
        var comparesKey = operation == Operator.Equal && (left is Key || right is Key);
        if (comparesKey && AreEqual(left, right) == true)
        {
            _recognisedKeys++;
        }

        return (operation, left, right) switch
        {
            (Operator.Equal, _, _) => Constant.Of(AreEqual(left, right)),
            (Operator.In, Key key, _) => Constant.Of(HasProperty(right, key)),
            (Operator.Add, _, _) => Add(left, right),
            (Operator.Subtract, Constant { Value: 0L }, Constant { Value: long number }) => new Constant(-number),
            (Operator.Less, Constant { Value: long low }, Constant { Value: long high }) => new Constant(low < high),
            (Operator.LessOrEqual, Constant { Value: long low }, Constant { Value: long high }) => new Constant(
                low <= high
            ),
            _ => new Symbol(),
        };
    }

    private Symbol EvaluateShortCircuit(Term term, Operator operation)
    {
        var left = Evaluate(term.Children[0]);
        var truth = TruthOf(left);
        if (operation == Operator.Coalesce && left is Constant constant)
        {
            truth = constant.Value != Constants.Null;
        }

        var endsEarlyIf = operation != Operator.And;
        if (truth == endsEarlyIf)
        {
            return left;
        }

        var right = Optionally(truth is null, () => Evaluate(term.Children[1]));
        var agreesWithEarlyEnd = right is Constant { Value: bool result } && result == endsEarlyIf;
        return truth is not null || agreesWithEarlyEnd ? right : Symbol.Join(left, right);
    }

    /// <summary><c>typeof</c>, <c>void</c>, <c>~</c> and <c>instanceof</c> are all lowered to the same node.</summary>
    private Symbol EvaluateTypeTest(Term term) =>
        EvaluateAll(term.Children) switch
        {
            [Inherited inherited] => new Constant(inherited.IsPrototype ? "object" : "function"),
            [Constant] when term.Children[0].Node is Literal => new Constant(Constants.Null),
            [Constant { Value: long position }] => new Constant(~position),
            [Inherited { IsPrototype: true }, _] => new Constant(value: false),
            [Inherited, _] => new Constant(term.Children[1].Name is "Object" or "Function"),
            _ => new Symbol(),
        };

    private Symbol EvaluateCollection(Term term, Collection collection)
    {
        var items = EvaluateAll(term.Children[..collection.Items.Length]);
        if (!collection.IsList)
        {
            var dropsPrototype = collection.Items.Contains(new Item(Node.Null, new Literal(Attack.Proto)));
            return dropsPrototype ? new BareObject() : new PlainObject();
        }

        if (items.OfType<KeyList>().LastOrDefault() is { } keys)
        {
            return keys;
        }

        var texts = items.OfType<Constant>().Select(item => item.Value).OfType<string>().ToArray();
        return texts.Length == items.Length ? new ConstantList(texts) : ListOf(items);
    }
}
