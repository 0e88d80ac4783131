namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// Tells the names in the source from those that a front end or the solver made up, such as <c>&lt;init&gt;</c>.
/// </summary>
internal static class SyntheticNames
{
    /// <summary>Starts such a name in code that is generated as text, where it must be an identifier.</summary>
    private const string InGeneratedCode = "__keel_";

    public static bool IsSynthetic(this string name) =>
        name.StartsWith('<') || name.StartsWith(InGeneratedCode, StringComparison.Ordinal);
}
