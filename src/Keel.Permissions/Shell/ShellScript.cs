using Keel.Platform.Files;

namespace Keel.Permissions.Shell;

/// <summary>Every command and file redirection in a piece of shell code, wherever it is nested.</summary>
/// <param name="Unreadable">Why the lists may be incomplete, if they may be.</param>
public sealed record ShellScript(
    string Text,
    IReadOnlyList<ShellCommand> Commands,
    IReadOnlyList<Redirection> Redirections,
    string? Unreadable
)
{
    /// <param name="folder">Where the script starts.</param>
    public static ShellScript Parse(string text, string folder, string home) =>
        new ScriptReader(Paths.Slashed(home)).Read(text, folder);
}

/// <param name="Folders">Each folder that the shell may be in at that point; null where that cannot be known.</param>
/// <param name="IsWrapped">It belongs to code that another command runs, as in <c>sh -c</c>.</param>
public sealed record Redirection(Word Target, bool Writes, IReadOnlyList<string>? Folders, bool IsWrapped);
