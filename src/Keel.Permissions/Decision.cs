namespace Keel.Permissions;

/// <summary>
/// What happens to a call. The values go from the mildest to the strictest, so the decision on a whole call is the
/// greatest of the decisions on its parts.
/// </summary>
public enum Decision
{
    /// <summary>The call runs. It is known to change nothing, so it may run beside other such calls.</summary>
    ReadOnly,

    /// <summary>The call runs.</summary>
    Allow,

    /// <summary>The call waits for approval. <see cref="Grounds"/> says who can give it.</summary>
    Ask,

    /// <summary>The call is refused, and nobody can approve it.</summary>
    Deny,
}
