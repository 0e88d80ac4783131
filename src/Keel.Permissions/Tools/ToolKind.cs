namespace Keel.Permissions.Tools;

/// <summary>What a tool is mainly for. The gate still judges each call by its own <see cref="Effect"/>.</summary>
public enum ToolKind
{
    /// <summary>None of the kinds below. Every tool of an MCP server is of this kind.</summary>
    Other,

    /// <summary>Shows a file, a folder or the history of a repository.</summary>
    Read,

    /// <summary>Looks for something in many files.</summary>
    Search,

    /// <summary>Changes files. A rule for <c>Edit</c> covers every tool of this kind.</summary>
    Edit,

    /// <summary>Runs a command and waits for it.</summary>
    Execute,

    /// <summary>Gets something from the web.</summary>
    Fetch,

    /// <summary>Plans the work, or hands a part of it to a subagent.</summary>
    Think,

    /// <summary>Changes the permission mode.</summary>
    SwitchMode,
}
