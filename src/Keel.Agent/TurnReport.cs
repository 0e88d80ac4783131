using Keel.Platform.Text;

namespace Keel.Agent;

/// <summary>What a turn has done, from its calls and results and not from the model's words.</summary>
/// <param name="FailedEdits">Files whose last edit did not land.</param>
/// <param name="FailedCommands">Commands that failed, or were refused, the last time that they were tried.</param>
/// <param name="Findings">Security findings that the turn introduced and that are still there.</param>
public sealed record TurnReport(
    IReadOnlyList<string> Files,
    IReadOnlyList<string> FailedEdits,
    IReadOnlyList<string> FailedCommands,
    IReadOnlyList<string> Findings
)
{
    private const int MaxNamed = 10;

    public IEnumerable<(string Label, string Text)> Lines =>
        [
            .. Files.Count == 0
                ? []
                : ((string, string)[])
                    [
                        (
                            "Changed",
                            string.Join(", ", Files.Take(MaxNamed))
                                + (Files.Count > MaxNamed ? $" and {Files.Count - MaxNamed} more" : "")
                        ),
                    ],
            .. FailedEdits.Select(file => ("Edit failed", file)),
            .. FailedCommands.Select(command => ("Failed", SafeText.OneLine(command, 200))),
            .. Findings.Select(finding => ("Finding", finding)),
        ];
}
