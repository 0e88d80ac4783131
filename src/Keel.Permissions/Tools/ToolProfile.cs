namespace Keel.Permissions.Tools;

/// <summary>
/// A tool's name, its kind, and all else that code outside the tool needs to know about it. The profiles of the
/// built-in tools are in <see cref="ToolCatalog"/>. Each default is the safe one for a new tool.
/// </summary>
public sealed class ToolProfile
{
    internal ToolProfile(string name, ToolKind kind)
    {
        Name = name;
        Kind = kind;
    }

    public string Name { get; }

    public ToolKind Kind { get; }

    public ToolTarget Target { get; internal init; }

    /// <summary>
    /// The tool's replies reveal file content, so a <c>Read</c> rule without a path also covers this tool.
    /// </summary>
    public bool ShowsFileContent { get; internal init; }

    /// <summary>
    /// Hooks that guard commands or edits are written for this tool by name. A call of any other tool is also shown to
    /// hooks as the <c>Bash</c> and <c>Edit</c> calls that would do the same.
    /// </summary>
    public bool IsKnownToHooks { get; internal init; }

    /// <summary>A call's arguments hold the old and the new text, so a diff can be made from them alone.</summary>
    public bool HasDiffInArguments { get; internal init; }

    /// <summary>
    /// A failed call of this edit tool counts as a failed edit only if it got as far as naming a file to write. For
    /// example, a replacement that matches nowhere is only a search that found nothing.
    /// </summary>
    public bool IsEditOnlyOncePlanned { get; internal init; }

    /// <summary>The tool only reads, and a client of the HTTP API may call it directly.</summary>
    public bool IsCallableOverHttp { get; internal init; }

    /// <summary>A call is shown to the user as a dialog, and not as a line of the transcript.</summary>
    public bool HasOwnDialog { get; internal init; }

    /// <summary>
    /// The tool whose path rules apply to this tool: <c>Edit</c>, <c>Read</c>, or null for neither. For example,
    /// <c>Edit(src/**)</c> also applies to <c>Write</c>.
    /// </summary>
    public ToolProfile? PathRuleTool
    {
        get
        {
            if (Kind == ToolKind.Edit)
            {
                return ToolCatalog.Edit;
            }

            return Target == ToolTarget.Path ? ToolCatalog.Read : null;
        }
    }
}
