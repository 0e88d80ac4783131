namespace Keel.Audit.Rules;

public enum Severity { Low, Medium, High, Critical }

/// <param name="Precision">How seldom the rule is wrong: <c>high</c> or <c>medium</c>.</param>
/// <param name="Message">What is wrong and why it matters.</param>
/// <param name="Fix">What to do instead.</param>
public sealed record Rule(string Id, string Title, int Cwe, Severity Severity, string Precision, string Message, string Fix)
{
    public string CweId => $"CWE-{Cwe}";

    /// <summary>Null for a rule that applies to every text file.</summary>
    internal string? Language { get; init; }

    /// <summary>The rule runs only where one of these occurs, in any letter case.</summary>
    internal string[] Keywords { get; init; } = [];

    internal RegexPattern? Regex { get; init; }

    /// <summary>A tree-sitter query. Its <c>@finding</c> capture is what gets reported.</summary>
    internal string? Query { get; init; }

    /// <summary>For a data-flow rule, the kind of sink that library models name.</summary>
    internal string? Sink { get; init; }

    /// <summary>Local input at the sink is no flaw.</summary>
    internal bool NeedsRemote { get; init; }

    internal bool IsSecret => Regex?.Pattern.Contains("(?<secret>") == true;

    internal string[] MustMatch { get; init; } = [];

    internal string[] MustNotMatch { get; init; } = [];
}

/// <param name="Pattern">If it has a group named <c>secret</c>, that group is what gets reported, and it is masked.</param>
/// <param name="Unless">Rejects a match whose reported text matches this.</param>
/// <param name="MinEntropy">Rejects reported text with fewer bits for each character.</param>
/// <param name="SpansLines">Run over the whole file, instead of on the lines that hold a keyword.</param>
internal sealed record RegexPattern(string Pattern, string? Unless, double MinEntropy, bool SpansLines);

public static class Severities
{
    public static string Name(this Severity severity) => severity.ToString().ToLowerInvariant();
}
