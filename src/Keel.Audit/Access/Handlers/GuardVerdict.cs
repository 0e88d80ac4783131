using Keel.Audit.Routes;

namespace Keel.Audit.Access.Handlers;

/// <summary>
/// Says what one guard adds to a route's behaviour. A model's word comes first, then what the guard's code was seen
/// to enforce, and last what its name suggests.
/// </summary>
internal sealed class GuardVerdict(Vocabulary vocabulary, Behaviour behaviour, RouteGuard guard)
{
    private readonly Meaning _named = vocabulary.Of(
        guard.Name.Split('.', ':', '\\').Aggregate(vocabulary.Root, vocabulary.Extend)
    );

    private string Label => guard.Name.Length > 0 ? guard.Name : "a guard";

    /// <param name="enforced">The traits of what the guard's code tested, if it also refused.</param>
    public void Record(Meaning enforced)
    {
        if (guard.Kind is GuardKind.Public or GuardKind.CsrfExempt)
        {
            return;
        }

        NoteIf(Act.ChecksCsrf, guard.Kind == GuardKind.Csrf || IsNamed(Meaning.ChecksCsrf));
        NoteIf(Act.LimitsAttempts, guard.Kind == GuardKind.RateLimit || IsNamed(Meaning.LimitsAttempts));
        NoteIf(Act.VerifiesSecret, IsNamed(Meaning.VerifiesSignature));
        NoteIf(Act.ValidatesInput, IsNamed(Meaning.Validates));
        NoteIf(Act.ReadsCookieUser, guard.Definition is null && IsNamed(Meaning.CookieUser));
        if (guard.Kind is not (GuardKind.Csrf or GuardKind.RateLimit))
        {
            RecordAccessRule(enforced);
        }
    }

    private void RecordAccessRule(Meaning enforced)
    {
        var isGuessed = guard.Kind == GuardKind.Unknown && enforced == Meaning.None;
        var requiresRole =
            guard.Kind == GuardKind.Authorization
            || enforced.HasFlag(Meaning.User | Meaning.Role)
            || (isGuessed && IsNamed(Meaning.Administration));
        var isKnownLogin = guard.Kind == GuardKind.Authentication || enforced.HasFlag(Meaning.User);
        NoteIf(Act.RequiresLogin, requiresRole || isKnownLogin || (isGuessed && IsNamedLikeLogin()));
        NoteIf(Act.MayRequireLogin, isGuessed && IsPartOfAuthentication());
        if (AdmitsOrdinaryUsers(vocabulary, guard))
        {
            return;
        }

        NoteIf(Act.RequiresRole, requiresRole);
        var isUnknownLibrary = guard is { Kind: GuardKind.Unknown, Definition: null, Level: GuardLevel.Route };
        var isUnexplained = isUnknownLibrary && _named == Meaning.None;
        var hasRuleOfItsOwn = guard.Kind == GuardKind.Unknown && IsNamed(Meaning.Authorizes);
        NoteIf(Act.MayAuthorize, isUnexplained || hasRuleOfItsOwn);
    }

    /// <summary>Whether one of the roles that a guard is given is one which every user has.</summary>
    public static bool AdmitsOrdinaryUsers(Vocabulary vocabulary, RouteGuard guard) =>
        Array.Exists(guard.Arguments, role => vocabulary.Means(role.Split('.')[^1], Meaning.OrdinaryRole));

    /// <summary>
    /// Middleware for the whole application that only loads the user is often named after authentication. So its name
    /// counts only if its code is unknown.
    /// </summary>
    private bool IsNamedLikeLogin()
    {
        if (guard.Definition is null)
        {
            return IsNamed(Meaning.Authenticates | Meaning.User);
        }

        var isGlobalFunction = guard is { Level: GuardLevel.Global, Definition.Function: not null };
        return IsNamed(Meaning.Authenticates) && !isGlobalFunction;
    }

    /// <summary>Whether the guard is a member of an object or a module such as <c>auth</c>.</summary>
    private bool IsPartOfAuthentication() =>
        guard.Name.Split('.').SkipLast(1).Any(name => vocabulary.Means(name, Meaning.Authenticates));

    private bool IsNamed(Meaning meaning) => (_named & meaning) != 0;

    private void NoteIf(Act act, bool holds)
    {
        if (holds)
        {
            behaviour.Note(act, guard.Site, Label);
        }
    }
}
