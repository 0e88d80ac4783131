using Keel.Audit.Access.Handlers;

namespace Keel.Audit.Access.Checks;

/// <summary>
/// Finds a route that any logged-in user can call, while its siblings ask for a role. A route that ties its records
/// to the caller serves users on purpose, and is left to <see cref="MissingOwnerCheck"/>.
/// </summary>
internal sealed class MissingRoleCheck(Surface surface)
{
    public Flaw? Find(Behaviour route)
    {
        if (!route.IsGuarded || route.MayLimitUsers || route.IsLogin)
        {
            return null;
        }

        var access = route.MainChange ?? route.Accesses.Find(read => read is { IsReturned: true, IsInGuard: false });
        var servesCaller = route.Accesses.Exists(other => other.TiedToUser is not null && !IsOwnAccount(other));
        if (access is not { TiedToUser: null } || servesCaller)
        {
            return null;
        }

        if ((FindInAdministration(route) ?? CheckOf(FindAmongWriters(route, access))) is not { } evidence)
        {
            return null;
        }

        var registration = new Step(route.Route.Site, $"{route.Title} asks only for a login");
        var use = new Step(access.Site, $"it {access.Description} for any user");
        return new Flaw("missing-role-check", [evidence, registration, use]);
    }

    private static Step? CheckOf(Behaviour? sibling) =>
        sibling?[Act.RequiresRole] is { } check
            ? check with
            {
                Note = $"{sibling.Title} is limited by {check.Note}",
            }
            : null;

    /// <summary>A sibling that admits either a role or the owner shows that ordinary users belong there too.</summary>
    private static bool IsOnlyForRole(Behaviour route) =>
        route.Does(Act.RequiresRole) && !route.Does(Act.ComparesOwner);

    private bool IsOwnAccount(RecordAccess access) =>
        access is { IsScoped: true, IsChange: false } && surface.IsAccount(access);

    /// <summary>If accounts have no roles, every user is an administrator, and a login is enough.</summary>
    private Step? FindInAdministration(Behaviour route)
    {
        if (!surface.IsInAdministration(route))
        {
            return null;
        }

        var limited = surface.Routes.FindAll(other => IsOnlyForRole(other) && !other.IsLogin);
        if ((limited.Find(surface.IsInAdministration) ?? limited.FirstOrDefault()) is { } sibling)
        {
            return CheckOf(sibling);
        }

        var entities = surface.Project.Entities;
        if (
            entities.FindClass(Entities.User) is not { } account
            || entities.FindPrivilegeField(account) is not { } field
        )
        {
            return null;
        }

        return route[Act.RequiresLogin]! with
        {
            Note = $"the path is for administrators, and this does not test {field}",
        };
    }

    /// <summary>
    /// At least half of the other routes that change the same records must ask for a role. Users often create what only
    /// staff may change or delete, so a route that creates is not compared.
    /// </summary>
    private Behaviour? FindAmongWriters(Behaviour route, RecordAccess access)
    {
        if (!access.ChangesExisting)
        {
            return null;
        }

        var others = surface.OtherAccesses(route, access.Entity).ToList();
        var hasOwners = others.Exists(other => other.Access is { TiedToUser: not null, IsChange: true });
        if (hasOwners)
        {
            return null;
        }

        var writers = others
            .Where(other => other.Access.IsChange && other.Route.IsGuarded)
            .Select(other => other.Route)
            .Distinct()
            .ToList();
        var limited = writers.FindAll(IsOnlyForRole);
        return limited.Count * 2 >= writers.Count ? limited.FirstOrDefault() : null;
    }
}
