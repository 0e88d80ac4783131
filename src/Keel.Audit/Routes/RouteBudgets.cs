namespace Keel.Audit.Routes;

/// <summary>
/// The limits of the search for routes. They count steps and items, so they give the same result anywhere.
/// </summary>
internal static class RouteBudgets
{
    /// <summary>The nodes that one top level or function may evaluate. A route takes about a hundred.</summary>
    public const int StepsPerRun = 500_000;

    /// <summary>The nodes of all runs together, which keeps a hostile tree to a few seconds.</summary>
    public const int Steps = 5_000_000;

    /// <summary>
    /// The nodes of one call out of set-up code that passes no router. Such a call is run only for its result, which
    /// is a path or a handler. One that takes longer computes something else, and its result stays unknown.
    /// </summary>
    public const int StepsForValue = 400;

    /// <summary>Groups inside groups, with helpers between them, nest about ten calls deep.</summary>
    public const int CallDepth = 32;

    /// <summary>
    /// How often a function of set-up code is run for calls that pass it no router. Running it for every call could
    /// take exponential time, and the first runs have found its routes.
    /// </summary>
    public const int RunsWithoutRouter = 3;

    /// <summary>The items of a list. The longest tables of routes have several hundred.</summary>
    public const int ListItems = 4_000;

    /// <summary>The characters of a text, which a loop could otherwise double again and again.</summary>
    public const int TextLength = 1_000;

    /// <summary>How deep lists, wrappers, aliases and dependencies may nest. It also ends a cycle of them.</summary>
    public const int Nesting = 8;

    /// <summary>A class and its ancestors. Views that are built from mixins have about twenty.</summary>
    public const int LineageLength = 64;

    /// <summary>How deep routers may be mounted in each other.</summary>
    public const int MountDepth = 32;

    /// <summary>The visits of routers. One that is mounted twice is visited twice, and such mounts multiply.</summary>
    public const int RouterVisits = 50_000;

    /// <summary>
    /// The guards that are handed down to routers, in all. In an application whose 1,000 routes are all on one router,
    /// each route may be a guard of the later ones, which makes a million.
    /// </summary>
    public const int InheritedGuards = 5_000_000;
}
