using Keel.Audit.Access.Handlers;

namespace Keel.Audit.Access.Checks;

/// <summary>
/// Finds a route that anyone can call, and that should not be open. The evidence is a sibling that asks for a login
/// before doing the like, or else that the route does what no application offers to strangers.
/// </summary>
internal sealed class MissingLoginCheck(Surface surface, ProjectSigns signs)
{
    private const string RuleId = "missing-authentication";

    public Flaw? Find(Behaviour route)
    {
        // A route that believes the client has a check, and that is reported as the flaw.
        if (route.Does(Act.TrustsClient))
        {
            return null;
        }

        if (!IsOpen(route) || surface.IsPublicOnPurpose(route) || surface.HasUnplacedGuard)
        {
            return null;
        }

        var flaw = FindUnlikeSiblings(route) ?? FindPrivileged(route);
        return flaw is null || HasUnreadRules() ? null : flaw;
    }

    /// <summary>A route that uses its caller's identity has one, so something that was not seen may guard it.</summary>
    private static bool IsOpen(Behaviour route) =>
        !route.IsGuarded && !route.MayLimitUsers && !route.Does(Act.ReadsUser) && !route.Does(Act.MayRequireLogin);

    private static Step GuardOf(Behaviour sibling)
    {
        var guard = sibling[Act.RequiresLogin] ?? sibling[Act.RequiresRole]!;
        return guard with { Note = $"{sibling.Title} is guarded by {guard.Note}" };
    }

    private static Step Registration(Behaviour route) => new(route.Route.Site, $"{route.Title} has no guard");

    /// <summary>Whether the application guards its routes centrally, in a way that was tied to none of them.</summary>
    private bool HasUnreadRules() => !surface.HasGlobalRule && signs.HasCentralRules;

    private Flaw? FindUnlikeSiblings(Behaviour route)
    {
        if (route.MainChange is { } change)
        {
            var isSignUp = change.Action == RecordAction.Create && surface.CreatesAccount(route);
            return isSignUp ? null : Describe(route, change, FindGuardedWriter(route, change));
        }

        var reads = route.Accesses.Where(access => access.IsReturned);
        var flaws = reads.Select(read => Describe(route, read, FindGuardedReader(route, read)));
        return flaws.FirstOrDefault(flaw => flaw is not null);
    }

    private static Flaw? Describe(Behaviour route, RecordAccess access, Behaviour? sibling)
    {
        // A router that was not seen to be mounted may be given guards there, which its own routes all share.
        if (sibling is null || (!route.Route.IsMounted && sibling.Route.Group != route.Route.Group))
        {
            return null;
        }

        var use = new Step(access.Site, $"it {access.Description} for anyone");
        return new Flaw(RuleId, [GuardOf(sibling), Registration(route), use]);
    }

    /// <summary>A guarded route that changes the same records, or else any records beside this route.</summary>
    private Behaviour? FindGuardedWriter(Behaviour route, RecordAccess change)
    {
        // A page that counts its visits changes records too.
        var isOnGet = route.Route.Methods is ["GET"] && change.Action != RecordAction.Delete;
        if (isOnGet || change is { Action: RecordAction.Create, TakesInput: false })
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

        return readers.Find(other => other.Route.IsGuarded && IsAlike(other, read))?.Route;
    }

    /// <summary>
    /// A list is compared with a list, and one record with one record. What staff see says nothing of who may see the
    /// same records elsewhere, and nor does the caller's own profile.
    /// </summary>
    private bool IsAlike(RouteAccess other, RecordAccess read)
    {
        var isForStaff = other.Route.Does(Act.RequiresRole) || surface.IsInAdministration(other.Route);
        var isOwnProfile = surface.IsAccount(read) && other.Access.IsScoped;
        var choosesOne = other.Access.Key is not null;
        return !isForStaff && !isOwnProfile && choosesOne == (read.Key is not null);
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
