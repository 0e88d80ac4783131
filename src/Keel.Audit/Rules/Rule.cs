using System.Buffers;
using System.Runtime.CompilerServices;
using Keel.Audit.Matching;
using Keel.Platform.Documents;

namespace Keel.Audit.Rules;

/// <summary>
/// One kind of flaw: what the report says of it, and how it is found. A rule matches in one way, so at most one of
/// <see cref="Sink"/>, <see cref="Setting"/>, <see cref="Regex"/>, <see cref="Query"/> and <see cref="Pattern"/> is
/// set.
/// </summary>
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
    /// <summary>The pack of the rules that are created for the findings of a language model's review.</summary>
    public const string ReviewPack = "review";

    /// <summary>The pack of the user's own rules.</summary>
    public const string CustomPack = "custom";

    public string CweId => $"CWE-{Cwe}";

    /// <summary>One of <see cref="RuleBook.Packs"/>, or <see cref="ReviewPack"/>.</summary>
    public string Pack { get; init; } = "";

    /// <summary>Empty for a rule that applies to any text.</summary>
    public string[] Languages { get; init; } = [];

    /// <summary>Globs of the paths that the rule applies to. Empty means all paths.</summary>
    public string[] Files { get; init; } = [];

    /// <summary>How the rule finds flaws, as reports name it.</summary>
    public string Method =>
        this switch
        {
            { Sink: not null } or { Narrowing: not null } or { Exposure: not null } => "data-flow",
            { Setting: not null } => "setting",
            { Regex: not null } => "regex",
            { Query: not null } or { Pattern: not null } => "syntax",
            { Files.Length: > 0, Calls.Count: 0 } => "setting",
            _ => "call",
        };

    public bool HasRewrite => Rewrite is not null;

    /// <summary>Samples of code that the rule must report.</summary>
    public string[] MustMatch { get; init; } = [];

    /// <summary>Samples of code that the rule must not report.</summary>
    public string[] MustNotMatch { get; init; } = [];

    /// <summary>Text that surrounds each sample. The sample takes the place of <c>&lt;&lt;code&gt;&gt;</c>.</summary>
    internal string? SampleTemplate { get; init; }

    internal bool IsCustom => Pack == CustomPack;

    /// <summary>
    /// The rule runs only on text that contains one of these keywords. Case is ignored, with one exception: in a query
    /// rule, a keyword that contains a capital letter must match exactly.
    /// </summary>
    internal string[] Keywords { get; init; } = [];

    /// <summary>
    /// Searches for all of <see cref="Keywords"/> at once. It takes a while to build, so ask for it only after a <see
    /// cref="TextSketch"/> has shown that a keyword may be in the text.
    /// </summary>
    internal SearchValues<string> KeywordSearch => field ??= CreateKeywordSearch();

    internal RegexPattern? Regex { get; init; }

    /// <summary>A tree-sitter query. Its <c>@finding</c> capture is what gets reported.</summary>
    internal string? Query { get; init; }

    internal PatternRule? Pattern { get; init; }

    internal SettingRule? Setting { get; init; }

    /// <summary>For a data-flow rule, the kind of sink that library models name.</summary>
    internal string? Sink { get; init; }

    /// <summary>Null if all remote sources are equally dangerous for the rule.</summary>
    internal WeakSources? WeakSources { get; init; }

    /// <summary>Null unless the rule follows sensitive data.</summary>
    internal Exposure? Exposure { get; init; }

    /// <summary>Null unless the rule takes over some findings of another data-flow rule.</summary>
    internal Narrowing? Narrowing { get; init; }

    /// <summary>The ids that this rule's findings once had. Baselines and comments that name them still apply.</summary>
    internal string[] FormerIds { get; init; } = [];

    /// <summary>
    /// Library functions, in the syntax of library models. If the rule has a <see cref="Sink"/>, they are its own
    /// sinks. Otherwise every call to them is reported, whatever data it receives.
    /// </summary>
    internal IReadOnlyList<DataNode> Calls { get; init; } = [];

    /// <summary>Whether only remote input at the sink is a flaw, and local input is not.</summary>
    internal bool NeedsRemote { get; init; }

    /// <summary>
    /// When input that outsiders may supply, but that is not known to be remote, is a flaw at the sink.
    /// </summary>
    internal OpenInputPolicy OpenInput { get; init; }

    /// <summary>
    /// The automatic fix: a regular expression to search for in the finding's code, and the replacement for its first
    /// match.
    /// </summary>
    internal (string Pattern, string Replacement)? Rewrite { get; init; }

    /// <summary>Whether the rule finds secrets, which reports must mask.</summary>
    internal bool IsSecret => MayBeWord || (Regex is not null && Regex.Pattern.Contains("(?<secret>"));

    /// <summary>
    /// Whether the rule finds secrets that may be ordinary words. Such a word is masked only where it was found.
    /// </summary>
    internal bool MayBeWord { get; init; }

    /// <summary>
    /// Whether a finding in a test or in prose is low. By default it is, except for a secret in a provider's known
    /// format, since that is leaked in any file.
    /// </summary>
    internal bool IsLoweredInTests => LoweredInTests ?? !(IsSecret && Precision == "high");

    /// <summary>What the rule's file says of <see cref="IsLoweredInTests"/>, if anything.</summary>
    internal bool? LoweredInTests { private get; init; }

    /// <summary>A query's finding is one level lower in a branch whose condition matches this.</summary>
    internal Lazy<System.Text.RegularExpressions.Regex>? LoweredIf { get; init; }

    /// <summary>A finding is low if its line matches this.</summary>
    internal Lazy<System.Text.RegularExpressions.Regex>? LowIfLine { get; init; }

    /// <summary>A finding is low if the code of any file has one of these names.</summary>
    internal string[] LowIfProjectUses { get; init; } = [];

    // A rule equals only itself. Comparing every member would be slow, and KeywordSearch is initialised lazily.
    public bool Equals(Rule? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    private SearchValues<string> CreateKeywordSearch()
    {
        var hasLetters = Keywords.Any(keyword => keyword.Any(char.IsLetter));
        var comparison = hasLetters ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return SearchValues.Create(Keywords, comparison);
    }
}
