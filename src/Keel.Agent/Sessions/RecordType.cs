namespace Keel.Agent.Sessions;

/// <summary>The values of <c>type</c> in a session's log. docs/formats.md lists the members of each.</summary>
internal static class RecordType
{
    /// <summary>The first record, which holds the format and the system prompt.</summary>
    public const string Header = "session";

    /// <summary>A message from the user.</summary>
    public const string Prompt = "prompt";

    /// <summary>A message from Keel to the model.</summary>
    public const string Note = "note";

    /// <summary>A message from the model, with any tool calls.</summary>
    public const string Reply = "reply";

    /// <summary>The result of one tool call.</summary>
    public const string Result = "result";

    /// <summary>Older messages lose their images, and their results may be cut.</summary>
    public const string Trim = "trim";

    /// <summary>A summary takes the place of older messages.</summary>
    public const string Compaction = "compaction";

    /// <summary>The files, the conversation or both go back to an earlier record.</summary>
    public const string Rewind = "rewind";
}
