using Keel.Audit.Routes;

namespace Keel.Audit.Access.Handlers;

/// <summary>Something that a route's guards, its handler or their helpers were seen to do.</summary>
internal enum Act
{
    ReadsUser,

    /// <summary>It knows the caller by a cookie.</summary>
    ReadsCookieUser,

    /// <summary>It turns away callers who have not logged in.</summary>
    RequiresLogin,

    /// <summary>It has a guard that may turn them away, though that was not seen.</summary>
    MayRequireLogin,

    /// <summary>It turns away callers who lack a role that not every user has.</summary>
    RequiresRole,

    /// <summary>It does something that may decide what this caller is allowed, though no refusal was seen.</summary>
    MayAuthorize,

    /// <summary>It compares the caller with the owner of something.</summary>
    ComparesOwner,
    VerifiesPassword,

    /// <summary>It checks a signature, or takes a token, by which a caller needs no login.</summary>
    VerifiesSecret,
    LimitsAttempts,
    ChecksCsrf,
    ReadsJson,
    ValidatesInput,
    WritesSession,
    RenewsSession,
    RunsCode,
    WipesData,

    /// <summary>It takes the client's word for who the caller is, or for a role.</summary>
    TrustsClient,
    SaysUnknownUser,
    SaysWrongPassword,

    /// <summary>It gives a field that grants privileges a value of its own.</summary>
    FixesPrivilege,

    /// <summary>It tests a privilege that the client asked for against a list.</summary>
    LimitsPrivilege,

    /// <summary>Some of its code was not followed, so it may do more.</summary>
    ExceedsBudget,
}

/// <summary>Input that reaches a field which grants privileges, or all the fields of a record that has one.</summary>
internal sealed record PrivilegeWrite(RequestPart Input, Step Write);

/// <summary>What one route does that bears on access control.</summary>
internal sealed class Behaviour(Route route)
{
    private readonly Dictionary<Act, Step> _acts = [];

    public Route Route => route;

    public List<RecordAccess> Accesses { get; } = [];

    public List<PrivilegeWrite> PrivilegeWrites { get; } = [];

    /// <summary>The route as a note names it, such as <c>GET /orders/{id}</c>.</summary>
    public string Title => $"{string.Join(',', route.Methods)} {route.Path}".Trim();

    public bool IsGuarded => !route.IsPublic && (Does(Act.RequiresLogin) || Does(Act.RequiresRole));

    /// <summary>A login refuses callers too, but shows nothing of how other routes should be guarded.</summary>
    public bool IsLogin => Does(Act.VerifiesPassword);

    /// <summary>Whether anything, seen or suspected, decides which of the logged-in callers may go on.</summary>
    public bool MayLimitUsers =>
        Does(Act.RequiresRole) || Does(Act.MayAuthorize) || Does(Act.ComparesOwner) || Does(Act.ExceedsBudget);

    /// <summary>The first of the handler's changes that does the most harm, or null if it changes nothing.</summary>
    public RecordAccess? MainChange =>
        Accesses.Where(access => access.IsChange && !access.IsInGuard).MaxBy(access => access.Action);

    /// <summary>Where it was first seen to do something, or null if it was not.</summary>
    public Step? this[Act act] => _acts.GetValueOrDefault(act);

    public bool Takes(string method) => route.Methods.Length == 0 || route.Methods.Contains(method);

    public bool Does(Act act) => _acts.ContainsKey(act);

    public void Note(Act act, Site site, string note = "") => _acts.TryAdd(act, new Step(site, note));
}
