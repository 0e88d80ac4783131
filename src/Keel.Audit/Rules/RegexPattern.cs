namespace Keel.Audit.Rules;

/// <summary>What a rule with a <c>regex</c> looks for.</summary>
/// <param name="Pattern">If it has a group named <c>secret</c>, that group is reported, and it is masked.</param>
/// <param name="Unless">A match is dropped if its reported text matches this.</param>
/// <param name="MinEntropy">A match is dropped if its reported text has fewer bits for each character.</param>
/// <param name="SpansLines">Whether it runs over the whole file, instead of on the lines that hold a keyword.</param>
internal sealed record RegexPattern(string Pattern, string? Unless, double MinEntropy, bool SpansLines)
{
    /// <summary>The pattern that finds a token of some format as a secret, but not inside a longer word.</summary>
    public static string ForToken(string format) => $"(?<![A-Za-z0-9_+-])(?<secret>{format})(?![A-Za-z0-9_+-])";
}
