using Keel.Platform.Files;

namespace Keel.Permissions.Shell;

/// <summary>Every command and file redirection in a piece of shell code, wherever it is nested.</summary>
/// <param name="Doubt">The reason why the lists may be incomplete, or null if they are complete.</param>
public sealed record ShellScript(
    string Text,
    IReadOnlyList<ShellCommand> Commands,
    IReadOnlyList<Redirection> Redirections,
    string? Doubt
)
{
    /// <param name="folder">The folder that the script starts in.</param>
    /// <param name="home">The folder that <c>~</c> stands for.</param>
    public static ShellScript Parse(string text, string folder, string home) =>
        new ScriptReader(Paths.Slashed(home)).Read(text, folder);
}
