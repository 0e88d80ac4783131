namespace Keel.Permissions.Tools;

/// <summary>What stands between the parentheses where a person writes a call as <c>Tool(argument)</c>.</summary>
public enum ToolTarget
{
    /// <summary>The argument has no special meaning.</summary>
    None,

    /// <summary>A shell command.</summary>
    Command,

    /// <summary>One file or folder.</summary>
    Path,

    /// <summary>One file or folder. If it is left out, the call is judged for the whole workspace.</summary>
    OptionalPath,

    /// <summary>A web address or a host.</summary>
    Url,

    /// <summary>The name of something inside the conversation, such as a subagent. It may be left out.</summary>
    Conversation,
}
