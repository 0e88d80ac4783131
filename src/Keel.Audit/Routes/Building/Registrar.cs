using Keel.Audit.Flow.Libraries;
using Keel.Audit.Routes.Documents;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Building;

/// <summary>
/// Builds the <see cref="RouterGraph"/>, by carrying out the models that match what set-up code does. It makes and
/// configures routers itself, and has helpers for guards, handlers and declarations. Those call back into it, since a
/// guard or an annotation may have models of its own.
/// </summary>
internal sealed class Registrar : ISetupObserver
{
    private readonly FrameworkSet _models;
    private readonly Library _paths;
    private readonly HandlerRegistrar _handlers;
    private readonly DocumentRoutes _documents;

    public Registrar(ProgramIndex program, FrameworkSet models, DocumentFiles documents, CancellationToken cancel)
    {
        _models = models;
        _paths = program.Library;
        Evaluator = new SetupEvaluator(program, this, cancel);
        Guards = new GuardRegistrar(this);
        Declarations = new DeclarationReader(this, models);
        _handlers = new HandlerRegistrar(this);
        _documents = new DocumentRoutes(this, documents);
    }

    public GuardRegistrar Guards { get; }

    public DeclarationReader Declarations { get; }

    public RouterGraph Graph { get; } = new();

    public SetupEvaluator Evaluator { get; }

    public bool IsRouter(SetupValue value) => Graph.Find(value) is not null;

    /// <summary>All matching models apply, except that one for any method of a type yields to the others.</summary>
    public SetupValue? OnCall(ApiPath path, SetupCall call)
    {
        SetupValue? result = null;
        foreach (var model in _models.Calls.Match(path))
        {
            var isCatchAll = model.Patterns.All(pattern => pattern.EndsWith(".*", StringComparison.Ordinal));
            if (result is null || !isCatchAll)
            {
                var value = Apply(model, call, declaration: null);
                result ??= value;
            }
        }

        return result;
    }

    /// <summary>Returns the call's value, or null if the call turns out not to be what the model describes.</summary>
    /// <param name="declaration">The class or function that the call is an annotation of, if it is one.</param>
    public SetupValue? Apply(RouteModel model, SetupCall call, Router? declaration)
    {
        if (model.Does == RouteAction.Value)
        {
            return model.Path is { } path ? new TextValue(path) : call.PickFirst(model, OperandRole.Value)?.Value;
        }

        // A method such as "get" also reads settings and sends requests. Without a handler it registers nothing.
        if (model.Has(RouteOption.Chained) && !call.Pick(model, OperandRole.Handler).Exists(MayBeHandler))
        {
            return null;
        }

        var target = FindTarget(model, call, declaration);
        if (model.Does == RouteAction.Rule && target is not null)
        {
            target = PolicyOf(target);
        }

        var router = model.Does switch
        {
            RouteAction.Application or RouteAction.Group => Make(model, call, target),
            RouteAction.Route or RouteAction.Rule => Make(model, call, target),
            RouteAction.Resource => MakeResources(model, call, target),
            RouteAction.Document => MakeFromDocument(model, call, target),
            _ => Change(model, call, target ?? new Router(model.Framework, call.Site)),
        };
        var returnsReceiver = model.Has(RouteOption.Chained) || model.Has(RouteOption.ReturnsReceiver);
        return ResultOf(model, call, returnsReceiver ? target ?? router : router);
    }

    /// <summary>Adds an empty router to the graph.</summary>
    public Router NewRouter(RouteModel model, SetupCall call, Router? parent)
    {
        var router = new Router(model.Framework, call.Site)
        {
            Model = model,
            IsApplication = model.Does == RouteAction.Application,
        };
        if (model.On == RouteTarget.Global)
        {
            Graph.Globals.Add(router);
            return router;
        }

        parent?.Add(router);
        return Graph.Register(router);
    }

    private static bool MayBeHandler(Operand operand) => operand.Imported is not (TextValue or ListValue);

    private SetupValue ResultOf(RouteModel model, SetupCall call, Router router)
    {
        // With a body, as in http.csrf(csrf -> ...), the type is that of the body's parameter and not of the result.
        var configuresInBody =
            model.Does == RouteAction.Configure && call.PickFirst(model, OperandRole.Body) is not null;
        if (configuresInBody)
        {
            return new RouterValue(router, TypeOfReceiver(call));
        }

        // The second match has a router as its receiver, so it is not repeated again.
        var value = ValueOf(router, model, call);
        var repeats = model.Has(RouteOption.RepeatsOnResult) && call.Receiver?.Value is not RouterValue;
        return repeats ? Evaluator.CallMethod(call.AsOperand with { Value = value }, call.Name, call) : value;
    }

    private RouterValue ValueOf(Router router, RouteModel model, SetupCall call) =>
        new(router, model.Type is { } type ? _paths.Root.Follow(type) : TypeOfReceiver(call));

    private ApiPath TypeOfReceiver(SetupCall call) =>
        call.Receiver?.Value.Resolved is LibraryValue receiver ? receiver.Path : _paths.Unknown;

    private Router? FindTarget(RouteModel model, SetupCall call, Router? declaration)
    {
        var framework = model.Framework;
        if (model.Operands.ContainsKey(OperandRole.Router))
        {
            var given = call.PickFirst(model, OperandRole.Router)?.Value.Resolved;
            return given is null ? null : Graph.Find(given) ?? Graph.Assume(given, framework, call.Site);
        }

        return model.On switch
        {
            _ when model.Does == RouteAction.Application => null,
            RouteTarget.Nothing => null,
            RouteTarget.Application => Graph.ApplicationOf(framework),
            RouteTarget.Global => Graph.GlobalOf(framework),
            RouteTarget.Policy => PolicyOf(ReceiverOf(call, framework)),
            _ when declaration is not null => declaration,
            RouteTarget.Current => CurrentGroup(call, framework),
            _ => ReceiverOf(call, framework),
        };
    }

    private Router ReceiverOf(SetupCall call, Framework framework)
    {
        var receiver = call.Receiver?.Value.Resolved ?? SetupValue.Unknown;
        return Graph.Find(receiver) ?? Graph.Assume(receiver, framework, call.Site);
    }

    /// <summary>
    /// Outside any group, a function adds to the application. A file's top level adds to whichever group the file is
    /// loaded into, which is not known here.
    /// </summary>
    private Router CurrentGroup(SetupCall call, Framework framework)
    {
        if (Evaluator.CurrentGroup is RouterValue group)
        {
            return group.Router;
        }

        var isInFunction = call.Scope.OfFunction.Function is not null;
        return isInFunction ? Graph.ApplicationOf(framework) : Graph.Assume(call.Scope.Unit, framework, call.Site);
    }

    /// <summary>In a chain of calls, the receiver may be the policy's last rule.</summary>
    private Router PolicyOf(Router receiver)
    {
        var router = receiver.Parent is { IsPolicy: true } policy ? policy : receiver;
        if (!router.IsPolicy)
        {
            router.IsPolicy = true;
            Graph.Globals.Add(router);
        }

        return router;
    }

    private Router Make(RouteModel model, SetupCall call, Router? target)
    {
        var router = NewRouter(model, call, target);
        router.IsRoute = model.Does == RouteAction.Route;
        Configure(model, call, router);
        if (model.Has(RouteOption.Chained) && target is not null)
        {
            GuardRegistrar.AddChained(model, call, target, router);
        }

        return router;
    }

    private Router MakeFromDocument(RouteModel model, SetupCall call, Router? target)
    {
        var router = Make(model, call, target);
        _documents.Add(model, call, router);
        return router;
    }

    /// <summary>One call may name several resources.</summary>
    private Router MakeResources(RouteModel model, SetupCall call, Router? target)
    {
        var names = call.PickTexts(model, OperandRole.Name) ?? [];
        List<Router> resources = [];
        foreach (var name in names.DefaultIfEmpty(Route.UnknownPart))
        {
            var resource = NewRouter(model, call, target);
            resource.Name = name;
            Configure(model, call, resource);
            resources.Add(resource);
        }

        return resources[^1];
    }

    private Router Change(RouteModel model, SetupCall call, Router target)
    {
        switch (model.Does)
        {
            case RouteAction.Guard or RouteAction.Skip:
                Guards.AddAll(model, call, target);
                break;
            case RouteAction.Use:
                _handlers.Use(model, call, target);
                break;
            case RouteAction.Alias:
                Guards.AddAliases(model, call);
                break;
            case RouteAction.Exclude:
                target.IsExcluded = true;
                break;
            case RouteAction.Controller:
                target.ControllerModel = model;
                Configure(model, call, target);
                break;
            case RouteAction.View:
                target.Framework = model.Framework;
                target.InheritedActions.UnionWith(model.Actions.Select(action => action.Name));
                Configure(model, call, target);
                break;
            default:
                Configure(model, call, target);
                break;
        }

        return target;
    }

    /// <summary>Gives a router whatever the call has for it.</summary>
    private void Configure(RouteModel model, SetupCall call, Router router)
    {
        if (RouteOperands.PathsOf(model, call) is { } paths)
        {
            router.Paths = model.Has(RouteOption.Appends) ? [.. router.Paths ?? [], .. paths] : paths;
        }

        router.Methods = RouteOperands.MethodsOf(model, call) ?? router.Methods;
        router.ExcludedPaths = RouteOperands.ExcludedPathsOf(model, call) ?? router.ExcludedPaths;
        router.Module = call.PickText(model, OperandRole.Module) ?? router.Module;
        router.Folder = call.PickText(model, OperandRole.Folder) ?? router.Folder;
        router.Controller = call.PickFirst(model, OperandRole.Controller) ?? router.Controller;
        router.Action = call.PickText(model, OperandRole.Action) ?? router.Action;
        router.Place = RouteOperands.PlaceOf(model, call) ?? router.Place;
        router.IsShallow |= model.Has(RouteOption.Shallow) || call.PickText(model, OperandRole.Shallow) == "true";
        var classes = call.PickItems(model, OperandRole.Path).Select(operand => operand.Value.Resolved);
        router.Controllers.AddRange(classes.OfType<ClassValue>());
        LimitActions(RouteOperands.ActionsOf(model, call), router);

        var template = new AppliedGuard(call.AsOperand) { Slot = model.Slot, AddedAt = call.Site };
        foreach (var guard in GuardRegistrar.OperandsOf(model, call))
        {
            Guards.Add(template with { Operand = guard }, router, depth: 0);
        }

        if (model.Name is { } name)
        {
            router.Guards.Add(template with { Operand = Operand.OfText(name, call.Site) });
        }

        _handlers.SetHandler(model, call, router);
        foreach (var body in call.PickItems(model, OperandRole.Body))
        {
            var group = ValueOf(router, model, call);
            Evaluator.InGroup(group, () => RunBody(body, group, call));
        }
    }

    /// <summary>On a controller, the limit is for the guards that were added last.</summary>
    private static void LimitActions(ActionFilter actions, Router router)
    {
        if (actions == ActionFilter.All)
        {
            return;
        }

        if (router.IsResource)
        {
            router.Actions = actions;
            return;
        }

        foreach (var (index, guard) in router.Guards.Index().ToList())
        {
            if (guard.AddedAt == router.Guards[^1].AddedAt)
            {
                router.Guards[index] = guard with { Actions = actions };
            }
        }
    }

    private void RunBody(Operand body, RouterValue group, SetupCall call)
    {
        var self = new Operand(group, call.Node, call.Site);
        switch (body.Value.Resolved)
        {
            case FunctionValue function:
                Evaluator.Invoke(function, [self]);
                break;
            case TextValue name when Graph.Aliases.GetValueOrDefault(name.Content) is [{ Value: FunctionValue block }]:
                Evaluator.Invoke(block, [self]);
                break;
            case TextValue path:
                var extension = Path.GetExtension(call.Scope.Unit.Path);
                Evaluator.RunFile(Path.ChangeExtension(path.Content, extension), call.Scope);
                break;

            // A reference to a method, as in csrf(Configurer::disable), is called on the router.
            case LibraryValue { Call: null } method:
                Evaluator.CallMethod(self, method.Path.Name, call with { Node = body.Node, Arguments = [] });
                break;
        }
    }
}
