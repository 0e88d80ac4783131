namespace Keel.Audit.Routes.Surface;

/// <summary>The routes of a scanned tree as reports show them. All texts in it have their secrets masked.</summary>
/// <param name="Gaps">Sentences that say where routes may have been missed, and why.</param>
public sealed record AttackSurface(IReadOnlyList<Endpoint> Endpoints, IReadOnlyList<string> Gaps)
{
    public static readonly AttackSurface Empty = new([], []);
}

/// <summary>A route as reports show it.</summary>
/// <param name="Methods">Empty if it takes any method.</param>
/// <param name="Location">Where it is registered.</param>
/// <param name="IsMounted">False if the path may lack a prefix, and guards may be missing.</param>
public sealed record Endpoint(string Framework, string[] Methods, string Path, Location Location, bool IsMounted)
{
    public required EndpointHandler Handler { get; init; }

    /// <summary>From the outside in.</summary>
    public required EndpointGuard[] Guards { get; init; }

    public required RouteInput[] Inputs { get; init; }

    public required ReachedSink[] Sinks { get; init; }

    public bool IsPublic => Has(GuardKind.Public);

    public bool IsCsrfExempt => Has(GuardKind.CsrfExempt);

    /// <summary>Whether a guard of a known kind certainly rejects callers who are not logged in.</summary>
    public bool RequiresLogin => !IsPublic && (Has(GuardKind.Authentication) || Has(GuardKind.Authorization));

    /// <summary>Whether its methods, its path or its handler could not be worked out in full.</summary>
    public bool HasUnknownParts =>
        !IsMounted
        || Path.Contains(Route.UnknownPart)
        || Methods.Contains(Route.UnknownPart)
        || Handler.Origin == HandlerOrigin.Unknown;

    /// <summary>The files that it says something about.</summary>
    public IEnumerable<string> Paths
    {
        get
        {
            Location?[] locations =
            [
                Location,
                Handler.Location,
                .. Guards.Select(guard => guard.Location),
                .. Sinks.Select(sink => sink.Location),
            ];
            return locations.OfType<Location>().Select(location => location.Path).Distinct();
        }
    }

    private bool Has(GuardKind kind) => Array.Exists(Guards, guard => guard.Kind == kind && !guard.IsConditional);
}

/// <summary>A line of a file.</summary>
public sealed record Location(string Path, int Line)
{
    public override string ToString() => $"{Path}:{Line}";
}

/// <param name="Name">Empty for an anonymous function.</param>
/// <param name="Location">Null if neither its function nor its class is in the scanned code.</param>
public sealed record EndpointHandler(string Name, HandlerOrigin Origin, Location? Location);

/// <summary>Whose code a handler is.</summary>
public enum HandlerOrigin
{
    Unknown,
    Project,
    Library,
}

/// <inheritdoc cref="RouteGuard"/>
public sealed record EndpointGuard(
    string Name,
    GuardKind Kind,
    GuardLevel Level,
    string[] Arguments,
    bool IsConditional,
    Location? Location
);

/// <summary>A dangerous call that input reaches through a handler.</summary>
/// <param name="Kind">The kind of sink, such as <c>sql</c>.</param>
public sealed record ReachedSink(string Kind, string Rule, Location Location);
