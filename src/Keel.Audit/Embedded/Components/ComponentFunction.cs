namespace Keel.Audit.Embedded.Components;

/// <summary>
/// The frame of every component. A component is written as a function of its props, which its file exports as the
/// default. The function runs the component's script, and then its markup in a loop, since what an event handler
/// changes is rendered again. An importer's markup calls that function.
/// </summary>
internal static class ComponentFunction
{
    public const string Props = "$props";

    /// <summary>
    /// The function has no name, so it is never taken for an entry point whose props outsiders supply.
    /// </summary>
    public const string Start = $"export default ({Props}) => {{\n";

    public const string StartOfRendering = "while ($mounted) {\n";

    public const string End = "\n}\n};\n";
}
