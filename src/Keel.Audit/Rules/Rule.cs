using System.Buffers;

namespace Keel.Audit.Rules;

public enum Severity
{
    Low,
    Medium,
    High,
    Critical,
}

/// <param name="Precision">How seldom the rule is wrong: <c>high</c> or <c>medium</c>.</param>
/// <param name="Message">What is wrong and why it matters.</param>
/// <param name="Fix">What to do instead.</param>
public sealed record Rule(
    string Id,
    string Title,
    int Cwe,
    Severity Severity,
    string Precision,
    string Message,
    string Fix
)
{
    /// <summary>Of the rules that stand for what a model reported.</summary>
    public const string ReviewPack = "review";

    // A rule is its own identity. Comparing every member would be slow, and one of them is filled in late.
    public bool Equals(Rule? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(this);

    public string CweId => $"CWE-{Cwe}";

    /// <summary>One of <see cref="RuleBook.Packs"/>.</summary>
    public string Pack { get; init; } = "";

    /// <summary>Empty for a rule that applies to any text.</summary>
    public string[] Languages { get; init; } = [];

    /// <summary>Globs of the paths that it applies to. Empty for all.</summary>
    public string[] Files { get; init; } = [];

    public string Method =>
        this switch
        {
            { Sink: not null } => "data-flow",
            { Setting: not null } => "setting",
            { Regex: not null } => "regex",
            { Query: null, Pattern: null } => "call",
            _ => "syntax",
        };

    internal bool IsCustom => Pack == "custom";

    public bool HasRewrite => Rewrite is not null;

    /// <summary>The rule runs only where one of these occurs, in any letter case.</summary>
    internal string[] Keywords { get; init; } = [];

    /// <summary>It takes a while to build, so ask only once a <see cref="Matching.TextSketch"/> allows a keyword.</summary>
    internal SearchValues<string> KeywordSearch =>
        field ??= SearchValues.Create(
            Keywords,
            Keywords.Any(keyword => keyword.Any(char.IsLetter))
                ? StringComparison.OrdinalIgnoreCase
                : StringComparison.Ordinal
        );

    internal RegexPattern? Regex { get; init; }

    /// <summary>A tree-sitter query. Its <c>@finding</c> capture is what gets reported.</summary>
    internal string? Query { get; init; }

    internal PatternRule? Pattern { get; init; }

    internal SettingRule? Setting { get; init; }

    /// <summary>The library functions that are this rule's own sinks or, without a <see cref="Sink"/>, are reported whatever the data.</summary>
    internal IReadOnlyList<Platform.Documents.DataNode> Calls { get; init; } = [];

    /// <summary>A regular expression in the finding's text, and what replaces its first match.</summary>
    internal (string Pattern, string Replacement)? Rewrite { get; init; }

    /// <summary>For a data-flow rule, the kind of sink that library models name.</summary>
    internal string? Sink { get; init; }

    /// <summary>Local input at the sink is no flaw.</summary>
    internal bool NeedsRemote { get; init; }

    internal bool IsSecret => Regex?.Pattern.Contains("(?<secret>") == true;

    public string[] MustMatch { get; init; } = [];

    public string[] MustNotMatch { get; init; } = [];

    /// <summary>What surrounds each sample, which takes the place of <c>&lt;&lt;code&gt;&gt;</c>.</summary>
    internal string? SampleFrame { get; init; }
}

/// <param name="Pattern">If it has a group named <c>secret</c>, that group is what gets reported, and it is masked.</param>
/// <param name="Unless">Rejects a match whose reported text matches this.</param>
/// <param name="MinEntropy">Rejects reported text with fewer bits for each character.</param>
/// <param name="SpansLines">Run over the whole file, instead of on the lines that hold a keyword.</param>
internal sealed record RegexPattern(string Pattern, string? Unless, double MinEntropy, bool SpansLines);

/// <summary>Code patterns. Of each list, one must be found or none may be.</summary>
/// <param name="Context">By the key in the rule's file, such as <c>function_lacks</c>.</param>
/// <param name="IsStatement">The match's value must be thrown away.</param>
internal sealed record PatternRule(
    string[] Patterns,
    Dictionary<string, string[]> Context,
    string? Unless,
    bool IsStatement
)
{
    public static readonly string[] ContextKeys =
    [
        "containing",
        "not_containing",
        "function_has",
        "function_lacks",
        "file_has",
        "file_lacks",
        "followed_by",
        "unless_between",
    ];
}

/// <summary>One of <paramref name="Paths"/> leads to a setting, from which all of <paramref name="Has"/> lead somewhere and none of <paramref name="Lacks"/>.</summary>
internal sealed record SettingRule(string[] Paths, string[] Has, string[] Lacks);

public static class Severities
{
    public static string Name(this Severity severity) => severity.ToString().ToLowerInvariant();

    public static Severity Read(Platform.Documents.DataNode node) =>
        Enum.Parse<Severity>(node.AsChoice("low", "medium", "high", "critical"), ignoreCase: true);
}
