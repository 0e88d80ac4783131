using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Building;

/// <summary>All that the set-up code of one language has registered.</summary>
internal sealed class RouterGraph
{
    private readonly Dictionary<Framework, Router> _applications = [];
    private readonly Dictionary<Framework, Router> _sharedGlobals = [];
    private readonly Dictionary<object, Router> _assumed = [];

    /// <summary>The routers in the order in which they were made. Those without a parent are the roots.</summary>
    public List<Router> Routers { get; } = [];

    /// <summary>The routers whose guards and rules apply to all routes of their framework that match.</summary>
    public List<Router> Globals { get; } = [];

    /// <summary>The guards that each name stands for.</summary>
    public Dictionary<string, List<Operand>> Aliases { get; } = [];

    /// <summary>The aliases that also keep the meaning which the framework gives them.</summary>
    public HashSet<string> ExtendedAliases { get; } = [];

    /// <summary>The routes that stand in for middleware with a path, in case no other route has that path.</summary>
    public Dictionary<Router, Operand> Fallbacks { get; } = [];

    public Router Register(Router router)
    {
        Routers.Add(router);
        return router;
    }

    public Router ApplicationOf(Framework framework)
    {
        if (!_applications.TryGetValue(framework, out var application))
        {
            application = Register(new Router(framework, site: default) { IsApplication = true });
            _applications[framework] = application;
        }

        return application;
    }

    /// <summary>The router for the global guards that have no paths of their own in common.</summary>
    public Router GlobalOf(Framework framework)
    {
        if (!_sharedGlobals.TryGetValue(framework, out var global))
        {
            global = new Router(framework, site: default);
            _sharedGlobals[framework] = global;
            Globals.Add(global);
        }

        return global;
    }

    /// <summary>The router that a value is, or that it has been assumed to be. Null for any other value.</summary>
    public Router? Find(SetupValue value) =>
        value is RouterValue known ? known.Router : _assumed.GetValueOrDefault(value);

    /// <summary>A router that is used, but was not seen to be made.</summary>
    /// <param name="key">Stands for the router, such as the value of a parameter.</param>
    public Router Assume(object key, Framework framework, Site site)
    {
        if (_assumed.TryGetValue(key, out var router))
        {
            return router;
        }

        router = Register(new Router(framework, site));

        // All unknown values are one object, so that cannot stand for a router.
        if (key != SetupValue.Unknown)
        {
            _assumed[key] = router;
        }

        return router;
    }
}
