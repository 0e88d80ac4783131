using Keel.Audit.Flow.Code;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Building;

/// <summary>Gives routes their handlers. A handler that turns out to be a router is mounted instead.</summary>
internal sealed class HandlerRegistrar(Registrar registrar)
{
    private readonly HandlerReader _reader = new(registrar.Evaluator, registrar.Graph);

    public void SetHandler(RouteModel model, SetupCall call, Router router)
    {
        var operands = call.Pick(model, OperandRole.Handler);
        if (operands.Count == 0)
        {
            return;
        }

        foreach (var guard in operands[..^1])
        {
            registrar.Guards.Add(new AppliedGuard(guard), router, depth: 0);
        }

        var handler = _reader.Read(RoutesOfModule(operands[^1], model, call), model.Framework.Conventions);
        if (handler.Routers.Count > 0)
        {
            Mount(handler, model, router);
            return;
        }

        router.Handler = handler;
        router.IsRoute = !router.IsResource;
        if (handler.Target.Value.Resolved is FunctionValue function)
        {
            registrar.Evaluator.MarkAsHandler(function.Function);
        }
    }

    /// <summary>Carries out a call such as <c>app.use("/api", requireLogin, orders)</c>.</summary>
    public void Use(RouteModel model, SetupCall call, Router router)
    {
        var operands = GuardRegistrar.OperandsOf(model, call);
        var pathCount = operands.TakeWhile(operand => operand.Imported is TextValue).Count();
        string[]? paths = pathCount == 0 ? null : [.. operands[..pathCount].Select(operand => operand.Value.Text)];
        var patterns = paths is null ? null : Array.ConvertAll(paths, PathPattern.ForPrefix);
        foreach (var operand in operands[pathCount..])
        {
            var handler = _reader.Read(operand, model.Framework.Conventions);
            if (handler.Routers.Count > 0)
            {
                Mount(handler, model, AddChild(model, call, router, paths));
                continue;
            }

            // The last function under a path may itself answer requests, or be a router that was not found.
            var mayAnswer = paths is not null && operand == operands[^1];
            if (mayAnswer)
            {
                var fallback = AddChild(model, call, router, paths);
                fallback.IsRoute = true;
                fallback.Handler = handler;
                registrar.Graph.Fallbacks[fallback] = operand;
            }

            var firstChild = model.Has(RouteOption.Ordered) ? router.Children.Count : 0;
            registrar.Guards.Add(
                new AppliedGuard(operand) { Paths = patterns, FirstChild = firstChild },
                router,
                depth: 0
            );
        }
    }

    private Router AddChild(RouteModel model, SetupCall call, Router parent, string[]? paths)
    {
        var child = registrar.NewRouter(model, call, parent);
        child.Paths = paths;
        return child;
    }

    /// <summary>If the model names a variable, an operand may be a module that has it, or the name of one.</summary>
    private Operand RoutesOfModule(Operand operand, RouteModel model, SetupCall call)
    {
        if (model.Variable is not { } variable)
        {
            return operand;
        }

        var value = operand.Value.Resolved;

        // A pair of routes and the name of their application stands for the routes.
        if (value is ListValue { Items: [var first, { Value: TextValue }] })
        {
            value = first.Value.Resolved;
        }

        if (value is TextValue name)
        {
            value = registrar.Evaluator.EvaluateImport(new Import(name.Content), call.Scope.Unit);
        }

        return operand with
        {
            Value = value is ModuleValue ? registrar.Evaluator.ReadMember(value, variable) : value,
        };
    }

    private void Mount(Handler handler, RouteModel model, Router parent)
    {
        parent.IsRoute = false;
        foreach (var wrapper in handler.Wrappers)
        {
            registrar.Guards.Add(new AppliedGuard(wrapper), parent, depth: 0);
        }

        if (model.Has(RouteOption.KeepsPaths))
        {
            parent.Paths = null;
        }

        foreach (var child in handler.Routers)
        {
            parent.Add(child);
        }
    }
}
