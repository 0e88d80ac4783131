using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Building;

/// <summary>
/// Takes a handler apart. A call that is passed a handler, as in <c>require_login(show)</c>, is taken to wrap it. Any
/// other call of the program's code is run, to find the handler that it makes.
/// </summary>
internal sealed class HandlerReader(SetupEvaluator evaluator, RouterGraph graph)
{
    /// <summary>Each wrapper takes a step, and so do the import and the call that lead to it.</summary>
    private const int MaxSteps = 3 * RouteBudgets.Nesting;

    public Handler Read(Operand operand, Conventions conventions)
    {
        List<Operand> wrappers = [];
        SetupCall? view = null;
        for (var step = 0; step < MaxSteps; step++)
        {
            var value = operand.Imported;
            if (IsView(value, conventions))
            {
                view = value.Call;
                operand = view!.Receiver!;
            }
            else if (value is DecoratedValue decorated)
            {
                wrappers.Add(decorated.Decorator);
                operand = operand with { Value = decorated.Inner.Value };
            }
            else if (RoutersIn(operand, conventions) is [_, ..] routers)
            {
                return new Handler(operand, wrappers) { Routers = routers };
            }
            else if (FindWrapped(value, conventions, depth: 0) is { } inner)
            {
                wrappers.Add(value.Call!.AsOperand with { Value = value });
                operand = inner;
            }
            else if (value is DeferredValue deferred)
            {
                operand = operand with { Value = deferred.Result };
            }
            else
            {
                break;
            }
        }

        return new Handler(operand, wrappers) { View = view };
    }

    private static bool IsView(SetupValue value, Conventions conventions) =>
        value.Call is { Receiver: not null } call && call.Name == conventions.ViewFactory;

    private List<Router> RoutersIn(Operand operand, Conventions conventions)
    {
        var values = operand.Flatten().Select(item => item.Value.Resolved);

        // An object may serve requests by holding a router, as with an embedded field in Go.
        if (conventions.HandlerMethod is { } method && operand.Value.Resolved is InstanceValue instance)
        {
            var servesItself = evaluator.FindMethod(instance, method) is not null;
            var fields = instance.Members.Where(member => servesItself || IsEmbedded(instance, member.Key)).ToList();
            values = fields.Select(member => member.Value.Resolved);
        }

        return [.. values.Select(graph.Find).OfType<Router>()];
    }

    private bool IsEmbedded(InstanceValue instance, string field) =>
        Array.Exists(evaluator.BasesOf(instance.Type), type => type.LastName == field);

    private Operand? FindWrapped(SetupValue value, Conventions conventions, int depth)
    {
        if (value.Call is not { } call || depth >= RouteBudgets.Nesting || !evaluator.TryStep())
        {
            return null;
        }

        return call.Positional.Find(argument => IsHandler(argument, conventions, depth));
    }

    private bool IsHandler(Operand argument, Conventions conventions, int depth)
    {
        var imported = argument.Imported;
        var wrapsHandler = FindWrapped(imported, conventions, depth + 1) is not null;
        if (wrapsHandler || IsView(imported, conventions))
        {
            return true;
        }

        var value = argument.Value.Resolved;
        return value is FunctionValue or DecoratedValue || graph.Find(value) is not null;
    }
}
