using Keel.Audit.Flow.Code;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Building;

/// <summary>Adds guards and their aliases.</summary>
internal sealed partial class Registrar
{
    /// <summary>
    /// Adds a guard, unless a model says that it only holds other guards, as <c>Depends(find_user)</c> does.
    /// </summary>
    public void AddGuard(AppliedGuard guard, Router router, int depth)
    {
        if (depth >= RouteBudgets.Nesting || !Evaluator.TryStep())
        {
            return;
        }

        if (!guard.IsSkip && TryApplyDeclaration(guard, router, depth + 1))
        {
            return;
        }

        // What a guard depends on runs before it.
        if (FunctionOf(guard.Operand.Imported) is { } function)
        {
            AddGuardsOfParameters(function, guard, router, depth + 1);
            Evaluator.MarkAsHandler(function.Function);
        }

        if (!TryApplyComposed(guard, router, depth + 1))
        {
            router.Add(guard);
        }
    }

    /// <summary>The function that runs when a value is called.</summary>
    private FunctionValue? FunctionOf(SetupValue value) =>
        value is InstanceValue ? Evaluator.FindMethod(value, Function.CallOperator) : value as FunctionValue;

    private static List<Operand> GuardOperands(RouteModel model, SetupCall call)
    {
        var operands = call.Pick(model, OperandRole.Guards);
        var items = operands.SelectMany(operand => operand.Flatten(runsCalls: false));
        return [.. items.Select(item => item.Site.End == 0 ? item with { Site = call.Site } : item)];
    }

    /// <param name="outer">The guard that holds these, whose limits they inherit.</param>
    private void AddGuards(RouteModel model, SetupCall call, Router router, AppliedGuard? outer = null, int depth = 0)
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
                router.Add(template with { Operand = OwnOperand(model, call) });
            }

            return;
        }

        var guards = GuardOperands(model, call).SelectMany(guard => GuardsInEntry(model, guard)).ToList();
        guards.ForEach(guard => AddGuard(template with { Operand = guard }, router, depth));

        // An empty list in a slot takes away the guards that would apply by default.
        var isEmptied = guards.Count == 0 && model.Slot is not null && call.Pick(model, OperandRole.Guards).Count > 0;
        if (isEmptied)
        {
            router.Add(template with { Operand = OwnOperand(model, call), Kind = model.KindIfEmpty });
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
        var others = entries.Where(entry => entry.LastName != model.MarkedBy);
        return entries.Exists(entry => entry.LastName == model.MarkedBy)
            ? others.Take(1).Select(entry => entry with { Site = operand.Site })
            : [];
    }

    private Operand OwnOperand(RouteModel model, SetupCall call)
    {
        var name = model.Name ?? call.Name;
        var value = new LibraryValue(_paths.Root[name]) { Call = call };
        return new Operand(value, new Name(name), call.Site);
    }

    /// <summary>A route such as <c>app.post("/orders", requireLogin)</c> may only pass requests on to a later one.</summary>
    private static void AddChainedGuards(RouteModel model, SetupCall call, Router parent, Router route)
    {
        var template = new AppliedGuard(call.AsOperand)
        {
            Paths = [.. (route.Paths ?? [""]).Select(PathPattern.ForSamePath)],
            Methods = route.Methods,
            FirstChild = parent.Children.Count,
        };
        foreach (var operand in call.Pick(model, OperandRole.Handler))
        {
            parent.Add(template with { Operand = operand });
        }
    }

    private void Use(RouteModel model, SetupCall call, Router router)
    {
        var operands = GuardOperands(model, call);
        var pathCount = operands.TakeWhile(operand => operand.Imported is TextValue).Count();
        string[]? paths = pathCount == 0 ? null : [.. operands[..pathCount].Select(operand => operand.Value.Text)];
        var template = new AppliedGuard(call.AsOperand) { Paths = paths?.Select(PathPattern.ForPrefix).ToArray() };
        foreach (var operand in operands[pathCount..])
        {
            var handler = _handlers.Read(operand, model.Framework.Conventions);
            if (handler.Routers.Count > 0)
            {
                Mount(handler, model, NewChild(paths));
                continue;
            }

            // The last function under a path may itself answer requests, or be a router that was not found.
            var mayAnswer = paths is not null && operand == operands[^1];
            var fallback = mayAnswer ? NewChild(paths) : null;
            var firstChild = model.Has(RouteOption.Ordered) ? router.Children.Count : 0;
            var guard = template with { Operand = operand, FirstChild = firstChild };
            AddGuard(guard, router, depth: 0);
            if (fallback is not null)
            {
                fallback.IsRoute = true;
                fallback.Handler = handler;
                Graph.Fallbacks[fallback] = guard;
            }
        }

        Router NewChild(string[]? prefixes)
        {
            var child = NewRouter(model, call, router);
            child.Paths = prefixes;
            return child;
        }
    }

    /// <summary>Without a name, the operand is a map from names to guards.</summary>
    private void AddAliases(RouteModel model, SetupCall call)
    {
        if ((call.PickText(model, OperandRole.Name) ?? model.Name) is { } name)
        {
            AddAlias(model, name, GuardOperands(model, call));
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
            Graph.Aliases[name] = guards;
            Graph.ExtendedAliases.Remove(name);
        }
        else if (Graph.Aliases.TryAdd(name, guards))
        {
            Graph.ExtendedAliases.Add(name);
        }
        else
        {
            Graph.Aliases[name].AddRange(guards);
        }
    }
}
