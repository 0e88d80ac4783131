using Keel.Audit.Access.Handlers;

namespace Keel.Audit.Access.Checks;

/// <summary>
/// Finds the two ways in which a client gives itself privileges: by storing them, or by claiming them.
/// </summary>
internal static class ClientPrivilegeChecks
{
    /// <summary>
    /// Those who manage users may set roles, so a route that tests its caller's privileges is left out.
    /// </summary>
    public static Flaw? FindMassAssignment(Behaviour route)
    {
        if (route.Does(Act.RequiresRole) || route.Does(Act.MayAuthorize) || route.Does(Act.LimitsPrivilege))
        {
            return null;
        }

        var write = route.PrivilegeWrites.Find(write => !write.Input.IsWhole || !MayLimitFields(route, write.Input));
        return write is null ? null : new Flaw("mass-assignment", [write.Input.Step, write.Write]);
    }

    public static Flaw? FindTrustedClaim(Behaviour route)
    {
        if (route[Act.TrustsClient] is not { } claim || route.Does(Act.VerifiesSecret))
        {
            return null;
        }

        return new Flaw("authorization-by-client", [claim]);
    }

    /// <summary>Where the input has a class, that says which fields pass its validation.</summary>
    private static bool MayLimitFields(Behaviour route, RequestPart input) =>
        route.Does(Act.FixesPrivilege) || (route.Does(Act.ValidatesInput) && input.Shape is null);
}
