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
        foreach (var route in surface.Routes)
        {
            // A route that lacks a login also lacks a role and an owner's check. That is one flaw.
            flaws.Add(missingLogin.Find(route) ?? missingRole.Find(route) ?? missingOwner.Find(route));
            flaws.Add(ClientPrivilegeChecks.FindMassAssignment(route));
            flaws.Add(ClientPrivilegeChecks.FindTrustedClaim(route));
            flaws.AddRange(login.FindAll(route));
        }

        foreach (var flaw in flaws.OfType<Flaw>())
        {
            reporter.Report(flaw.RuleId, flaw.Steps.Select(step => (step.Site, step.Note)), flaw.IsDoubtful);
        }

        return reporter.Hits;
    }
}
