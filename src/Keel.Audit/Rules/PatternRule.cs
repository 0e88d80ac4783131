namespace Keel.Audit.Rules;

/// <summary>What a rule with a <c>pattern</c> looks for.</summary>
/// <param name="Patterns">Fragments of code, one of which must match.</param>
/// <param name="Context">
/// Further patterns, under their key in the rule's file. Depending on the key, one of them must be found around the
/// match, or none may be.
/// </param>
/// <param name="Unless">A match is dropped if its text matches this regular expression.</param>
/// <param name="IsStatement">Whether the value of the matched code must be thrown away.</param>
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
