namespace Keel.Permissions.Shell;

/// <summary>A file that the shell opens for a command, as in <c>&gt; out</c> or <c>&lt; in</c>.</summary>
/// <param name="Folders">Each folder that the shell may be in at that point, or null if that cannot be known.</param>
/// <param name="IsWrapped">It belongs to code that another command runs, as in <c>sh -c</c>.</param>
public sealed record Redirection(Word Target, bool Writes, IReadOnlyList<string>? Folders, bool IsWrapped);
