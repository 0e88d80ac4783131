namespace Keel.Agent.Tools;

/// <summary>Puts together the text of a tool's reply.</summary>
public static class ReplyText
{
    /// <summary>Starts each part on a new line, and leaves out those that are null or empty.</summary>
    public static string JoinLines(params IEnumerable<string?> parts) =>
        string.Join('\n', parts.Where(part => !string.IsNullOrEmpty(part)));
}
