namespace Keel.Agent;

/// <summary>
/// The limit on the warnings that are shown when a session opens. A large set-up can have dozens, which would bury the
/// prompt at every start.
/// </summary>
public static class OpeningWarnings
{
    public const int MaxShown = 5;

    /// <summary>The line that stands for the warnings beyond the limit, or null if there are none.</summary>
    public static string? DescribeOmitted(int total) =>
        total > MaxShown ? $"And {total - MaxShown} more, which 'keel doctor' lists." : null;
}
