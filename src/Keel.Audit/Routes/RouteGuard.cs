namespace Keel.Audit.Routes;

/// <summary>
/// Something that runs before a handler, or that marks it: a decorator, an attribute, middleware, a filter, a
/// dependency or a base class.
/// </summary>
/// <param name="Name">The name as it is written, without arguments. It is empty for an anonymous function.</param>
/// <param name="Site">Where it is applied.</param>
internal sealed record RouteGuard(string Name, GuardKind Kind, Site Site)
{
    public GuardLevel Level { get; init; }

    /// <summary>The texts and names among its arguments, such as a role.</summary>
    public string[] Arguments { get; init; } = [];

    /// <summary>
    /// Its function or class, if the scanned program defines it. For <c>requireRole("admin")</c>, this is
    /// <c>requireRole</c>, and not the function which that returns.
    /// </summary>
    public Definition? Definition { get; init; }

    /// <summary>Whether it may not apply, because it has a condition or its paths are computed.</summary>
    public bool IsConditional { get; init; }
}

/// <summary>What a guard does, as far as a model says.</summary>
public enum GuardKind
{
    Unknown,

    /// <summary>Rejects callers who have not logged in.</summary>
    Authentication,

    /// <summary>Rejects callers who lack a role or a permission.</summary>
    Authorization,
    Csrf,
    RateLimit,

    /// <summary>Marks a route as open to anyone, on purpose.</summary>
    Public,

    /// <summary>Turns off the check of CSRF tokens.</summary>
    CsrfExempt,
}

/// <summary>How widely a guard is applied.</summary>
public enum GuardLevel
{
    Route,

    /// <summary>To a controller, a router or a blueprint.</summary>
    Group,

    /// <summary>To the application.</summary>
    Global,
}
