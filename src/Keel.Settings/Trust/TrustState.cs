namespace Keel.Settings.Trust;

/// <summary>Where a project stands with the user.</summary>
public enum TrustState
{
    /// <summary>The user has never trusted the project, or has taken that back.</summary>
    Untrusted,

    /// <summary>The project asks for something that it did not ask for when the user trusted it.</summary>
    Lapsed,

    /// <summary>The user has accepted everything that the project asks for.</summary>
    Trusted,
}
