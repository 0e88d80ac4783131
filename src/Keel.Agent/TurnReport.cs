using Keel.Platform.Text;

namespace Keel.Agent;

/// <summary>
/// What a turn has done, according to its tool calls and their results and not to the model's claims.
/// </summary>
/// <param name="Files">The files that were changed.</param>
/// <param name="FailedEdits">The files whose last edit failed.</param>
/// <param name="FailedCommands">The commands that failed, or were refused, the last time that they were tried.</param>
/// <param name="Findings">The security findings that the turn introduced and that are still there.</param>
public sealed record TurnReport(
    IReadOnlyList<string> Files,
    IReadOnlyList<string> FailedEdits,
    IReadOnlyList<string> FailedCommands,
    IReadOnlyList<string> Findings
)
{
    // These keep each entry to a line or two of a terminal.
    private const int MaxNamedFiles = 10;
    private const int MaxCommandLength = 200;

    /// <summary>The report of a turn that has done nothing.</summary>
    public static TurnReport Empty => new(Files: [], FailedEdits: [], FailedCommands: [], Findings: []);

    /// <summary>The report for display, as labelled lines.</summary>
    public IEnumerable<(string Label, string Text)> Lines
    {
        get
        {
            if (Files.Count > 0)
            {
                yield return ("Changed", DescribeFiles());
            }

            foreach (var file in FailedEdits)
            {
                yield return ("Edit failed", file);
            }

            foreach (var command in FailedCommands)
            {
                yield return ("Failed", SafeText.OneLine(command, MaxCommandLength));
            }

            foreach (var finding in Findings)
            {
                yield return ("Finding", finding);
            }
        }
    }

    private string DescribeFiles()
    {
        var named = string.Join(", ", Files.Take(MaxNamedFiles));
        var unnamedCount = Files.Count - MaxNamedFiles;
        return unnamedCount > 0 ? $"{named} and {unnamedCount} more" : named;
    }
}
