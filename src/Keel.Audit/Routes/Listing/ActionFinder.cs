using Keel.Audit.Flow.Code;
using Keel.Audit.Routes.Building;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Listing;

/// <summary>The code that a route runs.</summary>
/// <param name="Name">The name of the function or action, by which guards may be limited to it.</param>
internal sealed record ControllerAction(string Name, string DisplayName)
{
    public FunctionValue? Function { get; init; }

    public ClassValue? Class { get; init; }

    /// <summary>The methods that it handles. It is empty if the route decides.</summary>
    public string[] Methods { get; init; } = [];

    public bool IsInLibrary { get; init; }
}

/// <summary>
/// Finds the code behind a handler, which may be a function, a class with a method for each HTTP method, an object, a
/// pair of a class and a method's name, or a text such as <c>photos#show</c>.
/// </summary>
internal sealed class ActionFinder(Registrar registrar)
{
    private static readonly char[] NameSeparators = ['/', '\\'];

    private readonly SetupEvaluator _evaluator = registrar.Evaluator;

    /// <summary>A resource without a controller of its own has the one of its name.</summary>
    public static Operand ControllerOf(Router resource)
    {
        var name = resource.Model!.Has(RouteOption.Singular) ? ResourceRoutes.Plural(resource.Name!) : resource.Name!;
        return resource.Handler?.Target ?? resource.Controller ?? Operand.OfText(name, resource.Site);
    }

    public List<ControllerAction> OfRoute(Router route, MountPoint point)
    {
        var conventions = route.Framework!.Conventions;
        if (route.Handler is not { Target: var target } handler)
        {
            return [Infer(route, point)];
        }

        switch (target.Value.Resolved)
        {
            case FunctionValue function:
                return [OfFunction(function, target)];
            case ClassValue type:
                return OfView(type, handler.View, conventions);
            case InstanceValue instance:
                return [OfClass(instance, conventions.HandlerMethod ?? Function.CallOperator)];
            case ListValue { Items: [var controller, { Value: TextValue action }] }:
                return [OfController(controller, action.Content, route, point)];
            case TextValue text when conventions.ActionSeparator is { } separator:
                return [OfText(text.Content.Split(separator), route, point)];
            default:
                return [Unresolved(target, action: "")];
        }
    }

    /// <summary>The standard actions that a resource has, and then those that its class adds by annotations.</summary>
    public IEnumerable<(ResourceAction Shape, ControllerAction Action)> OfResource(Router resource, MountPoint point)
    {
        var model = resource.Model!;
        var type = FindController(point.Controller!, resource, point);
        foreach (var shape in model.Actions.Where(shape => resource.Actions.MayInclude(shape.Name)))
        {
            if (type is null || !model.Has(RouteOption.DefinedOnly) || HasAction(type, shape.Name))
            {
                var action = OfController(point.Controller!, shape.Name, resource, point);
                yield return (shape, action with { Methods = shape.Methods });
            }
        }

        foreach (var method in type is null ? [] : ControllerRoutes.MethodsOf(type, _evaluator))
        {
            var name = method.Function.Name;
            foreach (var route in registrar.Declarations.Of(method).Children)
            {
                var path = $"{route.Paths?.FirstOrDefault() ?? name}/";
                var shape = new ResourceAction(name, route.Methods, route.Place ?? ResourceRoutes.Collection, path);
                yield return (shape, OfClass(type!, name) with { Methods = route.Methods });
            }
        }
    }

    private static ControllerAction OfFunction(FunctionValue value, Operand written)
    {
        var name = value.Function.Name;
        if (value.Owner is not null)
        {
            return new ControllerAction(name, $"{value.Class!.Class.Name}.{name}")
            {
                Function = value,
                Class = value.Class,
            };
        }

        var writtenName = written.Name == Route.UnknownPart ? "" : written.Name;
        return new ControllerAction(name, name.Length > 0 ? name : writtenName) { Function = value };
    }

    private static ControllerAction Unresolved(Operand target, string action)
    {
        var value = target.Value.Resolved;
        var name = value is TextValue text ? text.Content : target.Name;
        var isInLibrary =
            value
            is LibraryValue { Path.StartsInLibrary: true }
                and ({ Call: not null } or LibraryValue { Path.Depth: > 1 });
        return new ControllerAction(action, $"{name}.{action}".TrimEnd('.')) { IsInLibrary = isInLibrary };
    }

    private ControllerAction OfClass(SetupValue self, string action)
    {
        var type = ClassValue.Of(self)!;
        var method = _evaluator.FindMethod(self, action);
        var name = action == Function.CallOperator ? type.Class.Name : $"{type.Class.Name}.{action}";
        var isInherited = method is null && registrar.Declarations.Of(type).InheritedActions.Contains(action);
        return new ControllerAction(action, name)
        {
            Function = method,
            Class = type,
            IsInLibrary = isInherited,
        };
    }

    private bool HasAction(ClassValue type, string action) =>
        _evaluator.FindMethod(type, action) is not null
        || registrar.Declarations.Of(type).InheritedActions.Contains(action);

    /// <param name="view">The call that made the class a handler. It may map HTTP methods to actions.</param>
    private List<ControllerAction> OfView(ClassValue type, SetupCall? view, Conventions conventions)
    {
        if (view?.Positional is [{ Value.Resolved: ListValue { IsMap: true } map }, ..])
        {
            return map.Items.ConvertAll(item =>
                OfClass(type, item.Value.Text) with
                {
                    Methods = [item.Key!.ToUpperInvariant()],
                }
            );
        }

        if (view is null && _evaluator.FindMethod(type, Function.CallOperator) is not null)
        {
            return [OfClass(type, Function.CallOperator)];
        }

        var handled = HttpMethods.All.Where(method => HasAction(type, method.ToLowerInvariant()));
        var actions = handled.Select(method => OfClass(type, method.ToLowerInvariant()) with { Methods = [method] });

        // A view without such methods may handle all requests in the method that would dispatch them.
        var dispatcher = Array.Find(conventions.Hooks, hook => HasAction(type, hook));
        var whole = dispatcher is null
            ? new ControllerAction("", type.Class.Name) { Class = type }
            : OfClass(type, dispatcher);
        return [.. actions.DefaultIfEmpty(whole)];
    }

    /// <param name="parts">A controller and an action, or only one of them.</param>
    private ControllerAction OfText(string[] parts, Router route, MountPoint point)
    {
        if (parts is [var controller, var action])
        {
            return OfController(Operand.OfText(controller, route.Site), action, route, point);
        }

        return point.Controller is { } enclosing
            ? OfController(enclosing, parts[0], route, point)
            : OfController(Operand.OfText(parts[0], route.Site), Function.CallOperator, route, point);
    }

    /// <summary>Without a handler, <c>get "photos/search"</c> runs the action <c>search</c> of <c>photos</c>.</summary>
    private ControllerAction Infer(Router route, MountPoint point)
    {
        if (route.Model?.Has(RouteOption.InfersHandler) != true)
        {
            return new ControllerAction("", Route.UnknownPart);
        }

        var segments = (route.Paths?.FirstOrDefault() ?? "").Split('(')[0].Trim('/').Split('/');
        var action = route.Action ?? segments[^1].Replace('-', '_');
        var namesController = route is { Controller: null, Action: null } && segments.Length > 1;
        var controller = namesController
            ? Operand.OfText(string.Join('/', segments[..^1]), route.Site)
            : point.Controller;
        return controller is null
            ? new ControllerAction(action, action)
            : OfController(controller, action, route, point);
    }

    private ControllerAction OfController(Operand controller, string action, Router route, MountPoint point) =>
        FindController(controller, route, point) is { } type ? OfClass(type, action) : Unresolved(controller, action);

    private ClassValue? FindController(Operand controller, Router route, MountPoint point)
    {
        if (controller.Value.Resolved is not TextValue { Content: var text })
        {
            return controller.Value.Resolved as ClassValue;
        }

        // Underscores are dropped and letter case is ignored, so "admin/line_items" finds Admin::LineItems.
        var isAbsolute = text.IndexOfAny(NameSeparators) == 0;
        string[] written = isAbsolute ? [text] : [.. point.Modules, text];
        var names = string.Join('/', written)
            .Replace("_", "")
            .Split(NameSeparators, StringSplitOptions.RemoveEmptyEntries);
        if (names.Length == 0)
        {
            return null;
        }

        names[^1] += route.Framework!.Conventions.ControllerSuffix;
        var found = _evaluator.Program.FindClass(names, route.Site.Path);
        return found is null ? null : _evaluator.ClassOf(found.Unit, found.Class!);
    }
}
