using System.Text.RegularExpressions;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Platform.Text;

namespace Keel.Tools.Testing;

/// <summary>Shortens the output of a test run to the lines that name a failure or give the totals.</summary>
internal static partial class TestSummary
{
    private const int MaxResultLines = 60;
    private const int MaxResultLineLength = 300;

    /// <summary>A longer line is assumed to be data that a test printed, and is not checked for results.</summary>
    private const int MaxMatchedLineLength = 2000;

    // After a successful run only the totals matter, and they come last. Understanding a failure takes more lines.
    private const int TailLinesOnSuccess = 5;
    private const int TailLinesOnFailure = 40;

    /// <param name="note">A line to show below the verdict.</param>
    public static string Summarise(ToolReply run, string command, string? note)
    {
        var lines = run.Text.Split('\n');
        var results = ResultLines(lines);
        if (!run.IsError)
        {
            results = [.. results.TakeLast(TailLinesOnSuccess)];
        }

        string? tail = null;
        if (run.IsError || results.Count == 0)
        {
            var tailLines = lines.TakeLast(run.IsError ? TailLinesOnFailure : TailLinesOnSuccess);
            tail = $"The output ends with:\n{string.Join('\n', tailLines)}";
        }

        var verdict = run.IsError ? "FAILED" : "Passed";
        var listing = BoundedText.List(results, MaxResultLines, advice: "");

        // If the output was cut, this line says where the full output is saved.
        var omission = lines.FirstOrDefault(line => line.Contains("bytes of output are left out"));
        return ReplyText.JoinLines($"{verdict}: {command}", note, listing, omission, tail);
    }

    private static List<string> ResultLines(string[] lines)
    {
        var results = lines.Where(line => line.Length < MaxMatchedLineLength && ResultLine().IsMatch(line));
        var distinct = results.Select(line => line.Trim()).Distinct();
        return [.. distinct.Select(line => SafeText.Clip(line, MaxResultLineLength))];
    }

    [GeneratedRegex(
        """
            ^\s*(
                FAILED | ERROR | FAIL | ---\ FAIL | Failed | failed | not\ ok | ✖ | ✕ | × | ●   # a failed test
              | E\ \ \  | \[ERROR\] | error(\[|:) | panic: | Error\ Message                     # an error
              | Assert | Expected | Actual | Received | left: | right:                          # an assertion
              | Passed! | ok\ \                                                                 # a suite that passed
            )
            | \.\.\.\ FAILED | panicked\ at | _test\.go:\d+: | :\ error\                        # a failure in mid-line
            | \d+\ (passed|failed|passing|failing) | ^Tests(\ run)?: | ^\S\ (pass|fail)\ \d+    # totals
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex ResultLine();
}
