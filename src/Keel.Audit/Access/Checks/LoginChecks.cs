using Keel.Audit.Access.Handlers;

namespace Keel.Audit.Access.Checks;

/// <summary>Checks a route that verifies a password, or that starts the reset of one.</summary>
internal sealed class LoginChecks(Surface surface, ProjectSigns signs)
{
    public Flaw?[] FindAll(Behaviour route)
    {
        if (route[Act.VerifiesPassword] is not { } check)
        {
            return [FindRevealingReset(route)];
        }

        // A route for users who have logged in asks for the password only to confirm something.
        var isConfirmation = Array.Exists(route.Route.Guards, guard => guard.Site == route[Act.RequiresLogin]?.Site);
        if (isConfirmation && !surface.IsNamed(route, Meaning.PublicPurpose))
        {
            return [];
        }

        // A sign-up may log the new user in, with the password that it has just stored.
        if (surface.CreatesAccount(route))
        {
            return [];
        }

        var login = check with { Note = $"{route.Title} verifies a password" };
        return [FindUnlimited(route, login), FindKeptSession(route, login), FindRevealingLogin(route)];
    }

    private static Flaw? FindRevealingLogin(Behaviour route)
    {
        if (route[Act.SaysUnknownUser] is not { } unknown || route[Act.SaysWrongPassword] is not { } wrong)
        {
            return null;
        }

        return new Flaw(
            "user-enumeration",
            [
                wrong with
                {
                    Note = "one message is for a wrong password",
                },
                unknown with
                {
                    Note = $"{route.Title} has another for an unknown user",
                },
            ]
        );
    }

    private Flaw? FindRevealingReset(Behaviour route)
    {
        var isOpenReset =
            !route.IsGuarded && !route.Does(Act.VerifiesSecret) && surface.IsNamed(route, Meaning.ResetPurpose);
        if (!isOpenReset || route[Act.SaysUnknownUser] is not { } unknown)
        {
            return null;
        }

        var start = new Step(route.Route.Site, $"by its name, {route.Title} starts the reset of a password");
        return new Flaw("user-enumeration", [start, unknown with { Note = "it says when there is no such user" }]);
    }

    private Flaw? FindUnlimited(Behaviour route, Step login)
    {
        if (route.Does(Act.LimitsAttempts) || route.Does(Act.ExceedsBudget) || signs.HasAttemptLimit)
        {
            return null;
        }

        var registration = new Step(route.Route.Site, "no guard limits the rate of requests");
        var check = login with { Note = $"{login.Note}, and tests no count of attempts" };
        return new Flaw("login-without-limit", [registration, check]);
    }

    private Flaw? FindKeptSession(Behaviour route, Step login)
    {
        if (route[Act.WritesSession] is not { } write || route.Does(Act.RenewsSession) || !signs.HasServerSessions)
        {
            return null;
        }

        var kept = write with { Note = "the login is stored in the session that the request came with" };
        return new Flaw("session-not-renewed", [login, kept]);
    }
}
