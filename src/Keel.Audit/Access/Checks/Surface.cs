using Keel.Audit.Access.Handlers;
using Keel.Audit.Routes;

namespace Keel.Audit.Access.Checks;

/// <summary>One query, with the route that makes it.</summary>
internal sealed record RouteAccess(Behaviour Route, RecordAccess Access);

/// <summary>The behaviours of all the routes of an application, and what the checks ask of them as a whole.</summary>
internal sealed class Surface(Project project, List<Behaviour> routes)
{
    private readonly ILookup<string, RouteAccess> _byEntity = routes
        .Where(route => !route.IsLogin)
        .SelectMany(route => route.Accesses, (route, access) => new RouteAccess(route, access))
        .ToLookup(pair => pair.Access.Entity);

    private readonly ILookup<string, Behaviour> _byGroup = routes
        .Where(route => !route.IsLogin)
        .ToLookup(route => route.Route.Group);

    public Project Project => project;

    public List<Behaviour> Routes => routes;

    /// <summary>A route that shows that the application has users who log in, or null if none does.</summary>
    public Behaviour? FirstGuarded { get; } = routes.Find(route => route is { IsGuarded: true, IsLogin: false });

    public Behaviour? FirstLogin { get; } = routes.Find(route => route.IsLogin);

    /// <summary>Whether a guard exists that was tied to no route, and so may protect any.</summary>
    public bool HasUnplacedGuard { get; } =
        project.Application.GlobalGuards.Any(guard =>
            guard.Kind is GuardKind.Authentication or GuardKind.Authorization
            && !routes.Exists(route => Array.Exists(route.Route.Guards, placed => placed.Site == guard.Site))
        );

    /// <summary>Whether a rule of the whole application was seen to guard some route, or to open one.</summary>
    public bool HasGlobalRule { get; } = routes.SelectMany(route => route.Route.Guards).Any(IsGlobalRule);

    /// <summary>The queries of an entity that other handlers make.</summary>
    public IEnumerable<RouteAccess> OtherAccesses(Behaviour route, string entity) =>
        _byEntity[entity].Where(pair => !HaveOneHandler(pair.Route, route));

    /// <summary>The other handlers of the same controller, router or blueprint.</summary>
    public IEnumerable<Behaviour> Siblings(Behaviour route) =>
        _byGroup[route.Route.Group].Where(sibling => !HaveOneHandler(sibling, route));

    public bool CreatesAccount(Behaviour route) =>
        route.Accesses.Exists(access => access.Action == RecordAction.Create && IsAccount(access));

    public bool IsAccount(RecordAccess access) => project.Entities.IsAccount(access.Entity);

    /// <summary>Whether a route is marked or named as open, or proves its caller in another way.</summary>
    public bool IsPublicOnPurpose(Behaviour route) =>
        route.Route.IsPublic
        || route.IsLogin
        || route.Does(Act.VerifiesSecret)
        || IsNamed(route, Meaning.PublicPurpose | Meaning.ResetPurpose);

    /// <summary>Whether a part of a route's path, or of its handler's name, has a meaning.</summary>
    public bool IsNamed(Behaviour route, Meaning meaning)
    {
        var parts = route.Route.Path.Split('/').Concat(route.Route.HandlerName.Split('.', '#'));
        return parts.Any(part => project.Vocabulary.Means(part.Replace("Controller", ""), meaning));
    }

    public bool IsInAdministration(Behaviour route)
    {
        var segments = route.Route.Path.Split('/').Where(IsLiteral);
        return segments.Any(segment => project.Vocabulary.Means(segment, Meaning.Administration));
    }

    private static bool IsGlobalRule(RouteGuard guard) =>
        guard
            is {
                Level: GuardLevel.Global,
                Kind: GuardKind.Authentication or GuardKind.Authorization or GuardKind.Public
            };

    private static bool IsLiteral(string segment) => segment is [not (':' or '{' or '<' or '['), ..];

    private static bool HaveOneHandler(Behaviour first, Behaviour second) =>
        first == second
        || (first.Route.Handler?.Function is { } function && function == second.Route.Handler?.Function);
}
