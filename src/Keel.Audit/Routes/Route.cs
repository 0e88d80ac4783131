namespace Keel.Audit.Routes;

/// <summary>One way in which a request reaches the application's code.</summary>
/// <param name="Framework">The name of the framework's model, such as <c>flask</c>.</param>
/// <param name="Methods">The HTTP methods, in capitals. It is empty if the route takes any.</param>
/// <param name="Path">The full path. Each part that is computed is <see cref="UnknownPart"/>.</param>
/// <param name="Site">The call or annotation that registers it.</param>
internal sealed record Route(string Framework, string[] Methods, string Path, Site Site)
{
    public const string UnknownPart = "<?>";

    /// <summary>The handler's name, such as <c>OrdersController.show</c>. It is empty if it has none.</summary>
    public string HandlerName { get; init; } = "";

    /// <summary>Null if the handler is a library's, or was not found.</summary>
    public Definition? Handler { get; init; }

    /// <summary>Whether the handler is known to be a library's.</summary>
    public bool HasLibraryHandler { get; init; }

    /// <summary>
    /// Is the same for the routes of one controller, router or blueprint, and differs for all others.
    /// </summary>
    public string Group { get; init; } = "";

    /// <summary>
    /// What runs before the handler, from the outside in. Guards that the route skips are not listed.
    /// </summary>
    public RouteGuard[] Guards { get; init; } = [];

    public RouteInput[] Inputs { get; init; } = [];

    /// <summary>
    /// False if no application was seen to mount the route's router. The path may then lack a prefix, and there may
    /// be further guards.
    /// </summary>
    public bool IsMounted { get; init; }

    /// <summary>Whether the code says that anyone may call the route.</summary>
    public bool IsPublic => IsMarked(GuardKind.Public);

    public bool IsCsrfExempt => IsMarked(GuardKind.CsrfExempt);

    public bool Has(GuardKind kind) => Array.Exists(Guards, guard => guard.Kind == kind);

    private bool IsMarked(GuardKind kind) => Array.Exists(Guards, guard => guard.Kind == kind && !guard.IsConditional);
}
