using Keel.Audit.Access.Handlers;

namespace Keel.Audit.Access.Checks;

/// <summary>
/// Finds a route that lets a logged-in caller choose a record, and returns or changes it without asking whose it is.
/// Records have an owner if another route ties them to its caller, if they are accounts, or if the input itself names
/// a user.
/// </summary>
internal sealed class MissingOwnerCheck(Surface surface)
{
    public Flaw? Find(Behaviour route)
    {
        if (!route.IsGuarded || route.MayLimitUsers || route.IsLogin)
        {
            return null;
        }

        var chosen = route.Accesses.Where(access => IsChosenFreely(route, access));
        var flaws = chosen.OrderByDescending(access => access.Action).Select(access => Describe(route, access));
        return flaws.FirstOrDefault(flaw => flaw is not null);
    }

    /// <summary>A query that has both the same input and the caller, as a test of membership does, checks it.</summary>
    private bool IsChosenFreely(Behaviour route, RecordAccess access)
    {
        if (access is not { Key: { } key, TiedToUser: null } || surface.Project.Means(key, Meaning.Secret))
        {
            return false;
        }

        var isCheckedByQuery = route.Accesses.Exists(other =>
            other.IsScoped && other.Action != RecordAction.Create && other.Key?.Name == key.Name
        );
        var isUsed = access.ChangesExisting || (access.IsReturned && OnlyReads(route));
        return isUsed && !isCheckedByQuery;
    }

    private Flaw? Describe(Behaviour route, RecordAccess access)
    {
        if (FindOwnership(route, access) is not { } ownership)
        {
            return null;
        }

        var use = new Step(access.Site, $"{route.Title} {access.Description} without asking whose they are");
        return new Flaw("missing-owner-check", [ownership, access.Key!.Step, use]);
    }

    private Step? FindOwnership(Behaviour route, RecordAccess access)
    {
        var others = surface.OtherAccesses(route, access.Entity).ToList();
        var tied = others.FindAll(other => other.Access.TiedToUser is not null && !other.Access.IsInGuard);
        var isAccount = surface.IsAccount(access);
        if (isAccount)
        {
            // To compare an account with the caller may be to keep administrators from deleting themselves.
            tied.RemoveAll(other => other.Route.Does(Act.RequiresRole));
        }

        if (!access.IsChange)
        {
            if (others.Exists(ListsForEveryone))
            {
                return null;
            }

            // That only the owner may change a record does not make it private, and users see each other's profiles.
            tied.RemoveAll(other => other.Route.MainChange is not null || (isAccount && other.Access.Key is null));
        }

        var sibling = tied.Find(other => other.Access.Key is not null) ?? tied.FirstOrDefault();
        if (sibling is not null)
        {
            return new Step(
                sibling.Access.TiedToUser!.Value,
                $"{sibling.Route.Title} ties {access.Entity} records to its caller"
            );
        }

        var namesUser = !isAccount && surface.Project.Means(access.Key!, Meaning.Owner);
        if (namesUser || (isAccount && access.IsChange))
        {
            var guard = route[Act.RequiresLogin] ?? route[Act.RequiresRole]!;
            return guard with { Note = $"{guard.Note} admits any user, and by its name the input chooses a user" };
        }

        return null;
    }

    /// <summary>
    /// A route that takes no GET may make a change that was not seen, and only refer to what it reads.
    /// </summary>
    private static bool OnlyReads(Behaviour route) => route.MainChange is null && route.Takes("GET");

    /// <summary>Records that any user can list are shared.</summary>
    private static bool ListsForEveryone(RouteAccess other) =>
        other.Access is { IsReturned: true, IsFiltered: false, IsChange: false, TiedToUser: null }
        && !other.Route.MayLimitUsers
        && other.Route.IsGuarded;
}
