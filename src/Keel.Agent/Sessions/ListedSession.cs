namespace Keel.Agent.Sessions;

/// <summary>A session as a listing shows it.</summary>
/// <param name="Written">When its log was last written to.</param>
/// <param name="Size">The size of its log in bytes.</param>
/// <param name="Root">Its workspace, or null if that is not recorded.</param>
public sealed record ListedSession(
    StoredSession Session,
    string Title,
    DateTimeOffset Written,
    long Size,
    string? Root
);
