using Keel.Audit.Routes.Building;
using Keel.Audit.Routes.Evaluation;

namespace Keel.Audit.Routes.Listing;

/// <summary>What a router inherits from the routers around it.</summary>
internal sealed record MountPoint
{
    public string Path { get; init; } = "/";

    /// <summary>The prefix that the application gives to all of its routes.</summary>
    public string BasePath { get; init; } = "/";

    public string[] Methods { get; init; } = [];

    /// <summary>From the outside in.</summary>
    public InheritedGuard[] Guards { get; init; } = [];

    public bool IsMounted { get; init; }

    /// <summary>Names the innermost router that is more than a single route.</summary>
    public string Group { get; init; } = "";

    public string[] Modules { get; init; } = [];

    public Operand? Controller { get; init; }

    /// <summary>The resource whose path has not been added yet, since that depends on the place in it.</summary>
    public Router? Resource { get; init; }

    /// <summary>The path outside all resources. Null if there is no resource around.</summary>
    public string? PathOutsideResources { get; init; }

    public bool IsShallow { get; init; }

    /// <summary>Whether the next router's own path has been replaced by the one that it was mounted at.</summary>
    public bool ReplacesPrefix { get; init; }

    public int Depth { get; init; }
}

/// <param name="Prefix">The path of the router that has the guard, to which the guard's patterns are relative.</param>
internal sealed record InheritedGuard(AppliedGuard Guard, string Prefix, GuardLevel Level);
