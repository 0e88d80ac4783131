using Keel.Audit.Flow.Code;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Building;

/// <summary>Adds the routes that annotations declare to their framework's application.</summary>
internal sealed class ControllerRoutes(Registrar registrar)
{
    private readonly SetupEvaluator _evaluator = registrar.Evaluator;

    /// <summary>The methods that a class declares or inherits, without those that are overridden.</summary>
    public static List<FunctionValue> MethodsOf(ClassValue type, SetupEvaluator evaluator)
    {
        List<FunctionValue> methods = [];
        Dictionary<(string Name, int Parameters), ClassValue> owners = [];
        foreach (var owner in evaluator.LineageOf(type))
        {
            foreach (var method in owner.Class.Methods.Values.SelectMany(overloads => overloads))
            {
                var signature = (method.Name, method.Parameters.Length);
                if (owners.TryAdd(signature, owner) || owners[signature] == owner)
                {
                    methods.Add(evaluator.MethodOf(method, owner, type));
                }
            }
        }

        return methods;
    }

    public void Add(List<ClassValue> classes)
    {
        var controllers = classes.FindAll(IsController);

        // A controller that others inherit from is taken to be abstract. Its routes are listed with theirs.
        var bases = controllers.SelectMany(type => _evaluator.LineageOf(type).Skip(1)).ToHashSet();
        foreach (var type in controllers.Where(type => !bases.Contains(type)))
        {
            _evaluator.Run(type.Scope.Unit, () => AddController(type));
        }
    }

    /// <summary>
    /// Combines the annotations of a method. One may give only a path, and another only a method, as with
    /// <c>@GET @Path("x")</c>.
    /// </summary>
    private static IEnumerable<Router> Combine(Router declaration)
    {
        var annotations = declaration.Children;
        foreach (var annotation in annotations)
        {
            annotation.Paths ??= declaration.Paths;
        }

        var withoutPath = annotations.FindAll(annotation => annotation.Paths is null);
        var withoutMethods = annotations.FindAll(annotation => annotation is { Paths: not null, Methods: [] });
        foreach (var annotation in withoutMethods)
        {
            annotation.Methods = [.. withoutPath.SelectMany(other => other.Methods)];
        }

        return withoutMethods.Count > 0 ? annotations.Except(withoutPath) : annotations;
    }

    private static bool IsAction(Function method, Conventions conventions)
    {
        var isSpecial =
            method.Name.StartsWith('<') || method.Name.EndsWith('=') || conventions.Hooks.Contains(method.Name);
        return method is { IsPublic: true, IsStatic: false, IsGetter: false, HasBody: true } && !isSpecial;
    }

    private bool IsController(ClassValue type) =>
        registrar.Declarations.Of(type) is { ControllerModel: not null, IsExcluded: false };

    private void AddController(ClassValue type)
    {
        var controller = registrar.Declarations.Of(type);
        foreach (var method in MethodsOf(type, _evaluator))
        {
            foreach (var annotation in RoutesOf(method, controller.ControllerModel!))
            {
                AddRoute(method, annotation, controller);
            }
        }
    }

    private IEnumerable<Router> RoutesOf(FunctionValue method, RouteModel controller)
    {
        var declaration = registrar.Declarations.Of(method);
        if (declaration.IsExcluded)
        {
            return [];
        }

        if (declaration.Children.Count > 0)
        {
            return Combine(declaration);
        }

        var isImplicit =
            controller.Has(RouteOption.PublicMethods) && IsAction(method.Function, controller.Framework.Conventions);
        return isImplicit ? [declaration] : [];
    }

    private void AddRoute(FunctionValue method, Router annotation, Router controller)
    {
        var framework = controller.ControllerModel!.Framework;
        var handler = new Operand(method, new Name(method.Function.Name), method.Definition.Site);
        var paths = FullPaths(annotation, controller, framework.Conventions);
        var route = new Router(framework, annotation.Site)
        {
            IsRoute = true,
            Methods = annotation.Methods,
            Paths = [.. paths.Select(path => FillTokens(path, method, framework.Conventions))],
            Handler = new Handler(handler, Wrappers: []),
        };
        registrar.Graph.ApplicationOf(framework).Add(route);
        _evaluator.MarkAsHandler(method.Function);
    }

    private static List<string> FullPaths(Router annotation, Router controller, Conventions conventions)
    {
        // On a class, an annotation that makes a route gives the prefix. That of a subclass comes last.
        var prefixes = controller.Children.FindLast(child => child.Paths is not null)?.Paths ?? controller.Paths;
        var hasNoPath = prefixes is null && annotation.Paths is null;
        if (hasNoPath && conventions.DefaultPath is { } defaultPath)
        {
            return [defaultPath];
        }

        List<string> paths = [];
        foreach (var prefix in RoutePaths.OrEmpty(prefixes))
        {
            foreach (var path in RoutePaths.OrEmpty(annotation.Paths))
            {
                var mark = Array.Find(conventions.AbsolutePrefixes, path.StartsWith);
                paths.Add(mark is null ? RoutePaths.Join(prefix, path) : path[mark.Length..]);
            }
        }

        return paths;
    }

    private static string FillTokens(string path, FunctionValue method, Conventions conventions)
    {
        var className = method.Class!.Class.Name;
        var suffix = conventions.ControllerSuffix;
        var controller = className.EndsWith(suffix, StringComparison.Ordinal) ? className[..^suffix.Length] : className;
        return path.Replace("[controller]", controller, StringComparison.OrdinalIgnoreCase)
            .Replace("[action]", method.Function.Name, StringComparison.OrdinalIgnoreCase);
    }
}
