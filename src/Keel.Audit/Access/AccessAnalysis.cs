using Keel.Audit.Access.Checks;
using Keel.Audit.Access.Handlers;
using Keel.Audit.Routes;
using Keel.Audit.Rules;
using Keel.Audit.Shapes;

namespace Keel.Audit.Access;

/// <summary>
/// Finds flaws of access control in one application. They have no sink, but show as something that a route does not
/// do. So each route's behaviour is worked out first, and then the checks compare the routes with each other.
/// </summary>
internal static class AccessAnalysis
{
    /// <summary>
    /// A forgotten check is an exception among its siblings. If more routes than this seem to lack the same check, the
    /// application more likely makes it in one central place that was not recognised.
    /// </summary>
    private const int MaxRoutesLackingOneCheck = 6;

    public static List<Hit> FindHits(RuleBook book, Application application)
    {
        var routes = application.Routes.Where(route => route.Handler is not null).ToList();
        if (routes.Count == 0)
        {
            return [];
        }

        var project = new Project(application);
        var surface = new Surface(project, routes.ConvertAll(route => RouteRun.Describe(project, route)));
        var reporter = new ShapeReporter(book);
        var signs = new ProjectSigns(application, project.Vocabulary);
        var missingLogin = new MissingLoginCheck(surface, signs);
        var missingRole = new MissingRoleCheck(surface);
        var missingOwner = new MissingOwnerCheck(surface);
        var login = new LoginChecks(surface, signs);

        List<Flaw?> flaws = [.. new CsrfCheck(surface, signs).FindAll()];
        List<Flaw?> missingChecks = [];
        foreach (var route in surface.Routes)
        {
            // A route that lacks a login also lacks a role and an owner's check. That is one flaw.
            missingChecks.Add(missingLogin.Find(route) ?? missingRole.Find(route) ?? missingOwner.Find(route));
            flaws.Add(ClientPrivilegeChecks.FindMassAssignment(route));
            flaws.Add(ClientPrivilegeChecks.FindTrustedClaim(route));
            flaws.AddRange(login.FindAll(route));
        }

        flaws.AddRange(missingChecks.OfType<Flaw>().GroupBy(flaw => flaw.RuleId).SelectMany(DoubtIfWidespread));
        foreach (var flaw in flaws.OfType<Flaw>())
        {
            reporter.Report(flaw.RuleId, flaw.Steps.Select(step => (step.Site, step.Note)), flaw.IsDoubtful);
        }

        return reporter.Hits;
    }

    private static IEnumerable<Flaw> DoubtIfWidespread(IEnumerable<Flaw> flawsOfOneRule)
    {
        var flaws = flawsOfOneRule.ToList();
        if (flaws.Count <= MaxRoutesLackingOneCheck)
        {
            return flaws;
        }

        return flaws.Select(flaw =>
            flaw.Doubted($"{flaws.Count} routes are alike, so one central check may cover them")
        );
    }
}
