namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// Tells the names in the source from those that a front end or the solver made up, such as <c>&lt;init&gt;</c>.
/// </summary>
internal static class SyntheticNames
{
    public static bool IsSynthetic(this string name) => name.StartsWith('<');
}
