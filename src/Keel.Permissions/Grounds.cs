namespace Keel.Permissions;

/// <summary>
/// Why a call needs approval, which decides who can give it. The values go from the easiest to approve to the hardest.
/// </summary>
public enum Grounds
{
    /// <summary>Neither the mode nor a rule allows the call. Any hook can approve it.</summary>
    Mode,

    /// <summary>The call is dangerous. The user can approve it, or a hook that answers in the user's place.</summary>
    Guard,

    /// <summary>A rule says to ask, or might apply. Only the user can approve the call.</summary>
    Rule,
}
