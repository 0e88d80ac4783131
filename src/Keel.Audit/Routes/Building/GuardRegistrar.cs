using Keel.Audit.Flow.Code;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Building;

/// <summary>Adds guards to routers, and defines their aliases.</summary>
internal sealed class GuardRegistrar(Registrar registrar)
{
    private readonly SetupEvaluator _evaluator = registrar.Evaluator;
    private readonly RouterGraph _graph = registrar.Graph;

    /// <summary>
    /// Adds a guard, unless a model says that it only holds other guards, as <c>Depends(find_user)</c> does.
    /// </summary>
    public void Add(AppliedGuard guard, Router router, int depth)
    {
        if (depth >= RouteBudgets.Nesting || !_evaluator.TryStep())
        {
            return;
        }

        if (!guard.IsSkip && registrar.Declarations.TryApply(guard, router, depth + 1))
        {
            return;
        }

        // What a guard depends on runs before it.
        if (FunctionOf(guard.Operand.Imported) is { } function)
        {
            registrar.Declarations.AddGuardsOfParameters(function, guard, router, depth + 1);
            _evaluator.MarkAsHandler(function.Function);
        }

        if (!registrar.Declarations.TryApplyComposed(guard, router, depth + 1))
        {
            router.Guards.Add(guard);
        }
    }

    /// <summary>The function that runs when a value is called.</summary>
    private FunctionValue? FunctionOf(SetupValue value) =>
        value is InstanceValue ? _evaluator.FindMethod(value, Function.CallOperator) : value as FunctionValue;

    public static List<Operand> OperandsOf(RouteModel model, SetupCall call)
    {
        var operands = call.Pick(model, OperandRole.Guards);
        var items = operands.SelectMany(operand => operand.Flatten(runsCalls: false));
        return [.. items.Select(item => item.Site.End == 0 ? item with { Site = call.Site } : item)];
    }

    /// <param name="outer">The guard that holds these, whose limits they inherit.</param>
    public void AddAll(RouteModel model, SetupCall call, Router router, AppliedGuard? outer = null, int depth = 0)
    {
        var template = outer ?? new AppliedGuard(call.AsOperand);
        var actions = RouteOperands.ActionsOf(model, call);
        var hasCondition = model.Has(RouteOption.Conditional) || call.Pick(model, OperandRole.Condition).Count > 0;
        template = template with
        {
            Kind = model.Kind,
            Paths = RouteOperands.PathsOf(model, call) ?? template.Paths,
            Actions = actions == ActionFilter.All ? template.Actions : actions,
            FirstChild = model.Has(RouteOption.Ordered) ? router.Children.Count : template.FirstChild,
            Slot = model.Slot ?? template.Slot,
            AddedAt = call.Site,
            IsSkip = model.Does == RouteAction.Skip,
            IsConditional = template.IsConditional || hasCondition,
        };

        // A model that names no guards describes a call that is itself one.
        if (!model.Operands.ContainsKey(OperandRole.Guards))
        {
            var needsPaths = model.Operands.ContainsKey(OperandRole.Path) && template.Paths is null;
            if (!needsPaths)
            {
                router.Guards.Add(template with { Operand = OwnOperand(model, call) });
            }

            return;
        }

        var guards = OperandsOf(model, call).SelectMany(guard => GuardsInEntry(model, guard)).ToList();
        foreach (var guard in guards)
        {
            Add(template with { Operand = guard }, router, depth);
        }

        // An empty list in a slot takes away the guards that would apply by default.
        var isEmptied = guards.Count == 0 && model.Slot is not null && call.Pick(model, OperandRole.Guards).Count > 0;
        if (isEmptied)
        {
            router.Guards.Add(template with { Operand = OwnOperand(model, call), Kind = model.KindIfEmpty });
        }
    }

    /// <inheritdoc cref="RouteModel.MarkedBy"/>
    private static IEnumerable<Operand> GuardsInEntry(RouteModel model, Operand operand)
    {
        if (model.MarkedBy is null)
        {
            return [operand];
        }

        var entries = (operand.Imported as ListValue)?.Items ?? [];
        var isMarked = entries.Exists(entry => entry.LastName == model.MarkedBy);
        var guard = entries.Find(entry => entry.LastName != model.MarkedBy);
        return isMarked && guard is not null ? [guard with { Site = operand.Site }] : [];
    }

    private Operand OwnOperand(RouteModel model, SetupCall call)
    {
        var name = model.Name ?? call.Name;
        var value = new LibraryValue(_evaluator.Program.Library.Root[name]) { Call = call };
        return new Operand(value, new Name(name), call.Site);
    }

    /// <summary>
    /// A route such as <c>app.post("/orders", requireLogin)</c> may only pass requests on to a later one.
    /// </summary>
    public static void AddChained(RouteModel model, SetupCall call, Router parent, Router route)
    {
        var template = new AppliedGuard(call.AsOperand)
        {
            Paths = [.. (route.Paths ?? [""]).Select(PathPattern.ForSamePath)],
            Methods = route.Methods,
            FirstChild = parent.Children.Count,
        };
        foreach (var operand in call.Pick(model, OperandRole.Handler))
        {
            parent.Guards.Add(template with { Operand = operand });
        }
    }

    /// <summary>Without a name, the operand is a map from names to guards.</summary>
    public void AddAliases(RouteModel model, SetupCall call)
    {
        if ((call.PickText(model, OperandRole.Name) ?? model.Name) is { } name)
        {
            AddAlias(model, name, OperandsOf(model, call));
            return;
        }

        var maps = call.Arguments.Select(argument => argument.Value.Resolved).OfType<ListValue>();
        foreach (var entry in maps.SelectMany(map => map.Items).Where(entry => entry.Key is not null))
        {
            AddAlias(model, entry.Key!, (entry with { Site = call.Site }).Flatten());
        }
    }

    private void AddAlias(RouteModel model, string name, List<Operand> guards)
    {
        if (!model.Has(RouteOption.Appends))
        {
            _graph.Aliases[name] = guards;
            _graph.ExtendedAliases.Remove(name);
        }
        else if (_graph.Aliases.TryAdd(name, guards))
        {
            _graph.ExtendedAliases.Add(name);
        }
        else
        {
            _graph.Aliases[name].AddRange(guards);
        }
    }
}
