namespace Keel.Audit.Workflows;

/// <summary>
/// Paths in a context, such as <c>github.event.commits.*.author.name|email</c>. A step lists names, or is <c>*</c> for
/// any item. A path that is tested may also have a <c>*</c>, where an expression filters or computes its key.
/// </summary>
internal sealed class ContextPattern(string text)
{
    public const string AnyKey = "*";

    private readonly string[][] _steps = Array.ConvertAll(text.Split('.'), step => step.Split('|'));

    /// <summary>Whether the path certainly leads to one of the pattern's values.</summary>
    public bool Covers(IReadOnlyList<string> path) => MayMatch(path) && !path.Contains(AnyKey);

    /// <summary>Whether the path may lead to one of the pattern's values.</summary>
    public bool MayMatch(IReadOnlyList<string> path) => path.Count == _steps.Length && MayBeInside(path);

    /// <summary>Whether the path may lead to one of the pattern's values, or to an object that holds one.</summary>
    public bool MayBeInside(IReadOnlyList<string> path) =>
        path.Count <= _steps.Length && path.Zip(_steps, MayBeOneOf).All(matches => matches);

    private static bool MayBeOneOf(string key, string[] names) =>
        key == AnyKey || names is [AnyKey] || names.Contains(key, StringComparer.OrdinalIgnoreCase);
}
