using Keel.Audit.Flow.Code;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Routes;

/// <summary>The routes of one language's code, with the means to look into the code behind them.</summary>
internal sealed class Application(string language, SetupEvaluator evaluator, CodeIndexes indexes)
{
    public string Language => language;

    public Dialect Dialect => evaluator.Program.Dialect;

    public IReadOnlyList<Unit> Units => evaluator.Program.Units;

    /// <summary>In the order of their paths.</summary>
    public required IReadOnlyList<Route> Routes { get; init; }

    /// <summary>The guards of whole applications, including those that were not seen to apply to any route.</summary>
    public required IReadOnlyList<RouteGuard> GlobalGuards { get; init; }

    /// <summary>The files in which routes may have been missed, each with the cause.</summary>
    public IReadOnlyDictionary<string, PartialCause> Failures => evaluator.Failures;

    public CodeIndex IndexOf(Unit unit) => indexes.IndexOf(unit);

    /// <summary>Null for a class.</summary>
    public Routine? RoutineOf(Definition definition) =>
        definition.Function is { } function ? indexes.RoutineOf(function) : null;

    /// <summary>
    /// The function or class that an expression such as <c>helper</c> or <c>this.orders.find</c> stands for, in any
    /// file. It follows imports, base classes, and the types of fields and parameters, but no local variables.
    /// </summary>
    /// <param name="within">The function or class that the expression is written in.</param>
    public Definition? Resolve(Node expression, Definition within)
    {
        Definition? found = null;
        evaluator.Run(within.Unit, () => found = DefinitionOf(evaluator.Evaluate(expression, ScopeInside(within))));
        return found;
    }

    /// <summary>A method of the definition's class, which may be inherited.</summary>
    public Definition? FindMethod(Definition type, string name) =>
        ClassOf(type) is { } value ? evaluator.FindMethod(value, name)?.Definition : null;

    private static Definition? DefinitionOf(SetupValue value) =>
        Building.GuardNames.DefinitionOf(new Operand(value.Resolved, Node.Unknown, Site: default));

    private ClassValue? ClassOf(Definition definition) =>
        definition.Class is { } type ? evaluator.ClassOf(definition.Unit, type) : null;

    private SetupScope ScopeInside(Definition definition)
    {
        var type = ClassOf(definition);
        if (definition.Function is not { } function)
        {
            return SetupEvaluator.ScopeInside(type!, type!);
        }

        var self = type is null ? null : evaluator.TypicalInstanceOf(type);
        var value = new FunctionValue(function, evaluator.ScopeOf(function.Unit)) { Owner = type, Self = self };
        var scope = evaluator.Bind(value, arguments: []);

        // In Python and Go, a method starts by giving "this" a name, such as "self".
        var statements = (function.Body as Block)?.Nodes ?? [];
        foreach (var statement in statements.OfType<Assign>().Where(NamesReceiver))
        {
            evaluator.Evaluate(statement, scope);
        }

        return scope;
    }

    private static bool NamesReceiver(Assign assign) =>
        assign.Value
            is Name { Text: "this" }
                or AddressOf { Target: Name { Text: "this" } }
                or Dereference { Pointer: Name { Text: "this" } };
}
