using Keel.Audit.Access.Handlers;
using Keel.Audit.Routes;

namespace Keel.Audit.Access.Checks;

/// <summary>
/// Finds changes that another site can make a visitor's browser ask for. That takes a route which knows its caller by
/// a cookie, and a request that a link or a form can send: a GET, or a POST whose body need not be JSON.
/// </summary>
internal sealed class CsrfCheck(Surface surface, ProjectSigns signs)
{
    private const string RuleId = "missing-csrf-protection";

    public IEnumerable<Flaw> FindAll()
    {
        List<Behaviour> unprotected = [];
        foreach (var route in surface.Routes.Where(IsForgeable))
        {
            if ((FindChangeByLink(route) ?? FindExemption(route) ?? FindUnlikeSiblings(route)) is { } flaw)
            {
                yield return flaw;
            }
            else if (route.Takes("POST") && route.Does(Act.ReadsCookieUser) && !route.Does(Act.ChecksCsrf))
            {
                unprotected.Add(route);
            }
        }

        if (unprotected.Count > 0 && !signs.HasCsrfProtection && signs.ParsesForms)
        {
            yield return DescribeWholeApplication(unprotected);
        }
    }

    private static Step Cookie(Behaviour route) =>
        route[Act.ReadsCookieUser]! with
        {
            Note = "a cookie identifies the caller",
        };

    private static Step Change(Behaviour route, string how) =>
        new(route.MainChange!.Site, $"{route.Title} {route.MainChange.Description} {how}");

    private static bool IsForgeable(Behaviour route)
    {
        var actsAsCaller = route.IsGuarded || route.MainChange?.TiedToUser is not null;
        var needsSecret = route.Does(Act.VerifiesSecret) || route.Does(Act.VerifiesPassword);
        return route.MainChange is not null && actsAsCaller && !needsSecret && !route.Does(Act.ReadsJson);
    }

    /// <summary>No framework checks a token on GET, and SameSite=Lax lets a link carry the cookie.</summary>
    private static Flaw? FindChangeByLink(Behaviour route)
    {
        var isDeletion = route.MainChange is { Action: RecordAction.Delete, Key: not null };
        if (route.Route.Methods is not ["GET"] || !isDeletion || !route.Does(Act.ReadsCookieUser))
        {
            return null;
        }

        return new Flaw(RuleId, [Cookie(route), Change(route, "on a GET, which any link can cause")]);
    }

    private static Flaw? FindExemption(Behaviour route)
    {
        var mark = Array.Find(route.Route.Guards, guard => guard.Kind == GuardKind.CsrfExempt);
        if (mark is null || !route.Takes("POST") || !route.Does(Act.ReadsCookieUser))
        {
            return null;
        }

        var exemption = new Step(mark.Site, $"{mark.Name} turns the check of tokens off");
        return new Flaw(RuleId, [Cookie(route), Change(route, "for the caller"), exemption]);
    }

    /// <summary>
    /// A sibling that asks for a token shows that cookies authenticate, and that nothing global asks for one.
    /// </summary>
    private Flaw? FindUnlikeSiblings(Behaviour route)
    {
        if (!route.Route.Methods.Contains("POST") || route.Does(Act.ChecksCsrf) || route.Route.IsCsrfExempt)
        {
            return null;
        }

        var sibling = surface.Siblings(route).FirstOrDefault(HasOwnCheck);
        if (sibling?[Act.ChecksCsrf] is not { } check)
        {
            return null;
        }

        var evidence = check with { Note = $"{sibling.Title} is protected by {check.Note}" };
        return new Flaw(RuleId, [evidence, Change(route, "without a token")]);
    }

    private static bool HasOwnCheck(Behaviour route) =>
        Array.Exists(route.Route.Guards, guard =>
            guard.Level == GuardLevel.Route && guard.Site == route[Act.ChecksCsrf]?.Site
        );

    /// <summary>
    /// One missing middleware is one flaw. It is shown at the route where a forgery does the most harm.
    /// </summary>
    private Flaw DescribeWholeApplication(List<Behaviour> routes)
    {
        var worst = routes.MaxBy(route => (surface.IsAccount(route.MainChange!), route.MainChange!.Action))!;
        var others = routes.Count > 1 ? $" (one of {routes.Count} such routes)" : "";
        var change = Change(worst, $"with no token and no SameSite cookie in the application{others}");
        return new Flaw(RuleId, [Cookie(worst), change]);
    }
}
