using Keel.Audit.Access.Handlers;

namespace Keel.Audit.Access.Checks;

/// <summary>
/// Finds a route that anyone can call, and that should not be open. The evidence is a sibling that asks for a login
/// before doing the like, or else that the route does what no application offers to strangers.
/// </summary>
internal sealed class MissingLoginCheck(Surface surface)
{
    private const string RuleId = "missing-authentication";

    public Flaw? Find(Behaviour route)
    {
        if (!IsOpen(route) || surface.IsPublicOnPurpose(route) || surface.HasUnplacedGuard)
        {
            return null;
        }

        return FindUnlikeSiblings(route) ?? FindPrivileged(route);
    }

    /// <summary>A route that uses its caller's identity has one, so something that was not seen may guard it.</summary>
    private static bool IsOpen(Behaviour route) =>
        !route.IsGuarded && !route.MayLimitUsers && !route.Does(Act.ReadsUser);

    private static Step GuardOf(Behaviour sibling)
    {
        var guard = sibling[Act.RequiresLogin] ?? sibling[Act.RequiresRole]!;
        return guard with { Note = $"{sibling.Title} is guarded by {guard.Note}" };
    }

    private static Step Registration(Behaviour route) => new(route.Route.Site, $"{route.Title} has no guard");

    private Flaw? FindUnlikeSiblings(Behaviour route)
    {
        var change = route.MainChange;
        var access = change
            ?? route.Accesses.Find(read => read.IsReturned && FindGuardedReader(route, read) is not null);
        if (access is null || IsSignUp(route, access))
        {
            return null;
        }

        var sibling = change is null ? FindGuardedReader(route, access) : FindGuardedWriter(route, access);
        if (sibling is null)
        {
            return null;
        }

        var use = new Step(access.Site, $"it {access.Description} for anyone");
        return new Flaw(RuleId, [GuardOf(sibling), Registration(route), use]);
    }

    private bool IsSignUp(Behaviour route, RecordAccess access) =>
        access.Action == RecordAction.Create
        && route.Accesses.Exists(made => made.Action == RecordAction.Create && surface.IsAccount(made));

    /// <summary>A guarded route that changes the same records, or else any records beside this route.</summary>
    private Behaviour? FindGuardedWriter(Behaviour route, RecordAccess change)
    {
        // A page that counts its visits changes records too.
        var isSideEffect = route.Route.Methods is ["GET"] && change.Action != RecordAction.Delete;
        if (isSideEffect)
        {
            return null;
        }

        var sameEntity = surface.OtherAccesses(route, change.Entity).Where(other => !other.Access.IsInGuard).ToList();
        var writer = sameEntity.Find(other => other.Route.IsGuarded && other.Access.IsChange)?.Route;
        if (writer is not null || change.Action == RecordAction.Create)
        {
            return writer;
        }

        var reader = sameEntity.Find(other => other.Route.IsGuarded && other.Access.IsReturned)?.Route;
        return reader
            ?? surface.Siblings(route).FirstOrDefault(other => other.IsGuarded && other.MainChange is not null);
    }

    /// <summary>
    /// Many sites let anyone read what only members may write. So only other readers count, and only if this route is
    /// the one exception among them.
    /// </summary>
    private Behaviour? FindGuardedReader(Behaviour route, RecordAccess read)
    {
        var readers = surface
            .OtherAccesses(route, read.Entity)
            .Where(other => other.Access is { IsReturned: true, IsInGuard: false } && other.Route.MainChange is null)
            .Where(other => !surface.IsPublicOnPurpose(other.Route))
            .ToList();
        if (read.IsInGuard || readers.Exists(other => IsOpen(other.Route)))
        {
            return null;
        }

        // An administrator's list says nothing of who may see the same records elsewhere, and nor does one's own profile.
        var alike = readers.Where(other => other.Route.IsGuarded && !surface.IsInAdministration(other.Route));
        return alike.FirstOrDefault(other => !(surface.IsAccount(read) && other.Access.IsScoped))?.Route;
    }

    private Flaw? FindPrivileged(Behaviour route)
    {
        if (!route.Route.IsMounted)
        {
            return null;
        }

        var harm = FindDestruction(route);
        if (surface.FirstGuarded is { } guarded)
        {
            var act = harm ?? FindAdministration(route);
            return act is null ? null : new Flaw(RuleId, [GuardOf(guarded), Registration(route), act]);
        }

        if (harm is null)
        {
            return null;
        }

        if (surface.FirstLogin is { } login)
        {
            var check = new Step(login[Act.VerifiesPassword]!.Site, $"users log in at {login.Title}");
            return new Flaw(RuleId, [check, Registration(route), harm]);
        }

        var doubt = $"{harm.Note} (lowered, since no route has a login, so a gateway may guard them all)";
        return new Flaw(RuleId, [Registration(route), harm with { Note = doubt }]) { IsDoubtful = true };
    }

    private Step? FindDestruction(Behaviour route)
    {
        if (route[Act.WipesData] is { } wipe)
        {
            return wipe with { Note = $"it {wipe.Note} for anyone" };
        }

        var change = route.Accesses.Find(access =>
            access.ChangesExisting && !access.IsInGuard && surface.IsAccount(access)
        );
        return change is null ? null : new Step(change.Site, $"it {change.Description} for anyone");
    }

    private Step? FindAdministration(Behaviour route)
    {
        var accounts = route.Accesses.Find(access =>
            access is { IsReturned: true, IsFiltered: false, IsChange: false, IsInGuard: false }
            && surface.IsAccount(access)
        );
        if (accounts is not null)
        {
            return new Step(accounts.Site, "it returns every account to anyone");
        }

        if (!surface.IsInAdministration(route))
        {
            return null;
        }

        if (route[Act.RunsCode] is { } run)
        {
            return run with { Note = $"it is for administrators by its path, and {run.Note} for anyone" };
        }

        var access = route.MainChange ?? route.Accesses.Find(read => read.IsReturned);
        return access is null
            ? null
            : new Step(access.Site, $"it is for administrators by its path, and {access.Description} for anyone");
    }
}
