using Keel.Audit.Routes.Building;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Listing;

/// <summary>
/// Turns the graph of routers into a list of routes. It walks down from each router that has no parent, and collects
/// the prefixes and guards on the way.
/// </summary>
internal sealed class RouteLister(Registrar registrar, ActionFinder actions, GuardChain guards, InputFinder inputs)
{
    private readonly RouterGraph _graph = registrar.Graph;
    private readonly List<Route> _routes = [];
    private readonly HashSet<Router> _ancestors = [];
    private readonly List<(Router Router, MountPoint Point)> _fallbacks = [];
    private int _visits;
    private long _inheritedGuards;

    /// <summary>Whether there were more routers or guards than the budgets allow, so that routes are missing.</summary>
    public bool IsCutShort => _visits > RouteBudgets.RouterVisits || _inheritedGuards > RouteBudgets.InheritedGuards;

    public List<Route> List()
    {
        foreach (var root in FindRoots())
        {
            Visit(root, new MountPoint { IsMounted = root.IsApplication });
        }

        // Middleware that no route runs through is listed as a route, so that nothing under its path goes unseen.
        var unused = _fallbacks.FindAll(fallback => !guards.WasApplied(_graph.Fallbacks[fallback.Router]));
        foreach (var (router, point) in unused)
        {
            AddRoutes(router, point, actions.OfRoute(router, point));
        }

        return RouteDuplicates.Remove(_routes);
    }

    /// <summary>
    /// Code that ran twice has made its router twice. If one of them was mounted, the other is no second application.
    /// </summary>
    private List<Router> FindRoots()
    {
        var mounted = _graph.Routers.Where(router => router.HasParent && !router.IsRoute);
        var sitesOfMounted = mounted.Select(router => router.Site).ToHashSet();
        var roots = _graph.Routers.FindAll(router => !router.HasParent && !router.IsPolicy);
        roots.RemoveAll(root => root.Model is not null && sitesOfMounted.Contains(root.Site));
        return roots;
    }

    private static string NameOf(Site site) => $"{site.Path}:{site.Start}";

    /// <summary>Adds the path of the enclosing resource, once it is clear which place in it a router has.</summary>
    private static MountPoint EnterPlace(MountPoint point, string place)
    {
        if (point.Resource is not { } resource)
        {
            return point;
        }

        var dropsParents = point.IsShallow && place != ResourceRoutes.Collection && place != "new";
        var prefix = dropsParents ? point.PathOutsideResources! : point.Path;
        return point with { Path = RoutePaths.Join(prefix, ResourceRoutes.PathOf(resource, place)), Resource = null };
    }

    private static MountPoint Enter(Router router, MountPoint outer)
    {
        var hasPlace = router.Place is not null || router.Paths is not null || router.IsResource;
        var point = hasPlace ? EnterPlace(outer, router.Place ?? ResourceRoutes.Nested) : outer;
        var isGroup = router.Children.Count > 1 || router.IsResource || outer.Depth == 0;
        return point with
        {
            Methods = router.Methods.Length > 0 ? router.Methods : point.Methods,
            Group = isGroup && !router.IsRoute ? NameOf(router.Site) : point.Group,
            Modules = router.Module is { } module ? [.. point.Modules, module] : point.Modules,
            Controller = router.Controller ?? point.Controller,
            IsShallow = point.IsShallow || router.IsShallow,
            ReplacesPrefix = router.Paths is not null && router.Model?.Has(RouteOption.ReplacesPrefix) == true,
            Depth = outer.Depth + 1,
        };
    }

    private static MountPoint WithPath(MountPoint point, string written, Router router)
    {
        var (method, relativePath) = RoutePaths.SplitMethod(written);
        var path = RoutePaths.Join(point.Path, relativePath);
        return point with
        {
            Path = path,
            BasePath = router.IsApplication ? path : point.BasePath,
            Methods = method is null ? point.Methods : [method],
        };
    }

    /// <param name="child">The index of the child that is visited next. A guard may have been added after it.</param>
    private static MountPoint WithGuards(MountPoint point, Router router, int child)
    {
        var applied = router.Guards.Where(guard => guard.FirstChild <= child);
        var inherited = applied.Select(guard => new InheritedGuard(guard, point.Path, LevelOf(guard, router)));
        return point with { Guards = [.. point.Guards, .. inherited] };
    }

    private static GuardLevel LevelOf(AppliedGuard guard, Router router)
    {
        if (router.IsRoute)
        {
            return GuardLevel.Route;
        }

        return router.IsApplication && guard.Paths is null ? GuardLevel.Global : GuardLevel.Group;
    }

    private void Visit(Router router, MountPoint outer)
    {
        _visits++;
        _inheritedGuards += outer.Guards.Length;
        if (IsCutShort || outer.Depth >= RouteBudgets.MountDepth || !_ancestors.Add(router))
        {
            return;
        }

        var point = Enter(router, outer);
        if (router.IsResource)
        {
            VisitResource(router, point);
        }
        else
        {
            var paths = outer.ReplacesPrefix ? null : router.Paths;
            foreach (var path in RoutePaths.OrEmpty(paths))
            {
                VisitAt(router, WithPath(point, path, router));
            }
        }

        _ancestors.Remove(router);
    }

    private void VisitAt(Router router, MountPoint point)
    {
        if (_graph.Fallbacks.ContainsKey(router))
        {
            _fallbacks.Add((router, point));
        }
        else if (router.IsRoute && router.Children.Count == 0)
        {
            var inPlace = EnterPlace(point, ResourceRoutes.Nested);
            AddRoutes(router, WithGuards(inPlace, router, child: 0), actions.OfRoute(router, inPlace));
        }

        VisitChildren(router, point);
    }

    private void VisitChildren(Router router, MountPoint point)
    {
        for (var index = 0; index < router.Children.Count && !IsCutShort; index++)
        {
            Visit(router.Children[index], WithGuards(point, router, index));
        }
    }

    private void VisitResource(Router resource, MountPoint outer)
    {
        var point = outer with
        {
            Resource = resource,
            PathOutsideResources = outer.PathOutsideResources ?? outer.Path,
            Controller = ActionFinder.ControllerOf(resource),
        };
        foreach (var (shape, action) in actions.OfResource(resource, point))
        {
            var inPlace = EnterPlace(point, shape.Place);
            var path = shape.Path == "/" ? $"{inPlace.Path.TrimEnd('/')}/" : RoutePaths.Join(inPlace.Path, shape.Path);
            AddRoutes(resource, WithGuards(inPlace with { Path = path }, resource, child: 0), [action]);
        }

        VisitChildren(resource, point);
    }

    private void AddRoutes(Router router, MountPoint point, List<ControllerAction> found)
    {
        foreach (var action in found)
        {
            _visits++;
            registrar.Evaluator.Run(action.Function?.Function.Unit, () => _routes.Add(RouteOf(router, point, action)));
        }
    }

    private Route RouteOf(Router router, MountPoint point, ControllerAction action)
    {
        var wrappers = new Router(framework: null, router.Site);
        foreach (var wrapper in router.Handler?.Wrappers ?? [])
        {
            registrar.Guards.Add(new AppliedGuard(wrapper), wrappers, depth: 0);
        }

        var ofClass = action.Class is { } type ? registrar.Declarations.Of(type) : null;
        var framework = wrappers.Framework ?? ofClass?.Framework ?? router.Framework!;
        string[][] choices = [action.Methods, wrappers.Methods, point.Methods];
        var methods = Array.Find(choices, choice => choice.Length > 0) ?? [];
        point = point with { Methods = methods };
        return new Route(framework.Name, methods, point.Path, router.Site)
        {
            HandlerName = action.DisplayName,
            Handler = action.Function?.Definition ?? action.Class?.Definition,
            HasLibraryHandler = action.IsInLibrary,
            Group = action.Class is { } controller ? NameOf(controller.Definition.Site) : point.Group,
            Guards = guards.Of(framework, point, action, wrappers),
            Inputs = inputs.Find(framework, point.Path, action.Function, router.Inputs),
            IsMounted = point.IsMounted,
        };
    }
}
