using Keel.Audit.Flow.Libraries;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Building;

/// <summary>
/// A node of the graph that set-up code builds: an application, a blueprint, a group, a resource or a single route.
/// The annotations of a class or a function are also collected in one.
/// </summary>
internal sealed class Router(Framework? framework, Site site)
{
    /// <summary>Null for a class or a function that no framework has claimed.</summary>
    public Framework? Framework { get; set; } = framework;

    public Site Site { get; set; } = site;

    /// <summary>What it adds to the path. There may be several alternatives. Null if it was given none.</summary>
    public string[]? Paths { get; set; }

    public string[] ExcludedPaths { get; set; } = [];

    /// <summary>Empty if it takes any method.</summary>
    public string[] Methods { get; set; } = [];

    public List<Router> Children { get; } = [];

    public List<AppliedGuard> Guards { get; } = [];

    /// <summary>The model that made it. Null for a router that is only assumed, such as a parameter.</summary>
    public RouteModel? Model { get; init; }

    public bool IsApplication { get; init; }

    /// <summary>Whether its children are rules for the routes of other routers.</summary>
    public bool IsPolicy { get; set; }

    /// <summary>The router that it was last added to. It may be in others too.</summary>
    public Router? Parent { get; private set; }

    public bool HasParent => Parent is not null;

    /// <summary>Whether it is a route, which it stops being if its handler turns out to be a router.</summary>
    public bool IsRoute { get; set; }

    /// <summary>For a route or a resource, what handles it. Null if none was given.</summary>
    public Handler? Handler { get; set; }

    /// <summary>The namespace that it adds to those in which controllers are looked up.</summary>
    public string? Module { get; set; }

    /// <summary>The folder of its documents, relative to the file that makes it.</summary>
    public string? Folder { get; set; }

    /// <summary>For a route, the inputs that its document declares.</summary>
    public RouteInput[] Inputs { get; init; } = [];

    /// <summary>The controller of the routes in it that name only an action.</summary>
    public Operand? Controller { get; set; }

    public string? Action { get; set; }

    /// <summary>The name of a resource.</summary>
    public string? Name { get; set; }

    /// <summary>Its place in the enclosing resource.</summary>
    public string? Place { get; set; }

    public bool IsShallow { get; set; }

    /// <summary>The actions that a resource has.</summary>
    public ActionFilter Actions { get; set; } = ActionFilter.All;

    /// <summary>For global guards, the controllers that they apply to, besides <see cref="Paths"/>.</summary>
    public List<ClassValue> Controllers { get; } = [];

    /// <summary>For a class, the model that makes it a controller.</summary>
    public RouteModel? ControllerModel { get; set; }

    /// <summary>For a class, the actions that it inherits from a library.</summary>
    public HashSet<string> InheritedActions { get; } = [];

    /// <summary>Whether a class or a method is marked as no route.</summary>
    public bool IsExcluded { get; set; }

    public bool IsResource => Model?.Does == RouteAction.Resource;

    public void Add(Router child)
    {
        child.Parent = this;
        if (!Children.Contains(child))
        {
            Children.Add(child);
        }
    }
}

/// <summary>A router as a value of set-up code. Its path decides which models match its methods.</summary>
internal sealed class RouterValue(Router router, ApiPath path) : LibraryValue(path)
{
    public Router Router => router;
}

/// <summary>Picks some of a controller's actions.</summary>
/// <param name="Only">Null for all actions.</param>
internal sealed record ActionFilter(string[]? Only, string[] Except)
{
    public static readonly ActionFilter All = new(Only: null, Except: []);

    public bool IsComputed => (Only ?? []).Concat(Except).Contains(Route.UnknownPart);

    public bool MayInclude(string action)
    {
        var isListed = Only is null || Only.Contains(action) || Only.Contains(Route.UnknownPart);
        return isListed && !Except.Contains(action);
    }
}
