namespace Keel.Audit.Rules;

/// <summary>What a rule with a <c>pattern</c> looks for.</summary>
/// <param name="Patterns">Fragments of code, one of which must match.</param>
/// <param name="Context">
/// Further patterns, grouped by their YAML key. A key such as <c>function_has</c> requires one of its patterns to be
/// found, and a key such as <c>function_lacks</c> requires that none is.
/// </param>
/// <param name="Unless">A match is dropped if its text matches this regular expression.</param>
/// <param name="IsStatement">
/// Whether the code matches only where its value is unused, as in a call that is a statement.
/// </param>
internal sealed record PatternRule(
    string[] Patterns,
    Dictionary<string, string[]> Context,
    string? Unless,
    bool IsStatement
)
{
    /// <summary>The keys that <see cref="Context"/> may have.</summary>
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
