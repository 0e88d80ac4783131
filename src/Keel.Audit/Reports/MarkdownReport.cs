using System.Text;
using System.Text.RegularExpressions;
using Keel.Audit.Rules;
using Keel.Platform.Text;

namespace Keel.Audit.Reports;

/// <summary>Paths and code come from the scanned tree, so they appear only inside code spans and fences that they cannot close.</summary>
public static partial class MarkdownReport
{
    public static string Render(AuditResult result)
    {
        var text = new StringBuilder($"# Keel audit\n\n{Summary.Of(result)}\n");
        text.AppendJoin("", result.Failures.Concat(result.Notes).Select(note => $"\n> {Prose(note)}\n"));
        var findings = result
            .Findings.Where(finding => finding.Suppression is null)
            .OrderBy(finding => !finding.IsOpen)
            .ToList();
        if (findings.Count > 0)
        {
            text.AppendLine("\n| # | Severity | Finding | Location |\n|--:|---|---|---|");
            foreach (var (index, finding) in findings.Index())
            {
                text.AppendLine(
                    $"| {index + 1} | {finding.Severity.Name()} | {Cell(Prose(finding.Rule.Title))}{(finding.IsOpen ? "" : " (rejected)")} | {Cell(Location(finding.Place))} |"
                );
            }
        }

        foreach (var (index, finding) in findings.Index())
        {
            var rule = finding.Rule;
            var code = string.Join(
                '\n',
                finding.Place.Frame.Select(line =>
                    $"{(line.MarkLength > 0 ? '>' : ' ')}{line.Number, 5} | {SafeText.OneLine(line.Text)}".TrimEnd()
                )
            );
            var fence = Fence(code, atLeast: 3);
            text.AppendLine($"\n## {index + 1}. {Prose(rule.Title)}\n");
            text.AppendLine(
                $"**{finding.Severity.Name()}** · {Location(finding.Place)} · {Code(rule.Id)} · [{rule.CweId}]({Summary.CweAddress(rule)}) · {Code(finding.Id)}\n"
            );
            text.AppendLine($"{fence}text\n{code}\n{fence}\n");
            text.AppendJoin(
                    "",
                    finding.Flow.Select((step, number) => $"{number + 1}. {Location(step.Place)}: {Code(step.Note)}\n")
                )
                .Append(finding.Flow.Count > 0 ? "\n" : "");
            text.AppendLine($"{Prose(rule.Message)}\n\n**Fix:** {Prose(finding.Advice)}");
            text.AppendJoin(
                "",
                Summary.Remarks(finding).Select(remark => $"\n**{remark.Label}** {Prose(remark.Text)}\n")
            );
        }

        if (result.Skipped.Count > 0)
        {
            text.AppendLine("\n## Skipped\n\n| Reason | Count | Paths |\n|---|--:|---|");
            foreach (var (reason, count, paths) in Summary.Skips(result, examples: 20, Code))
            {
                text.AppendLine($"| {reason} | {count} | {Cell(paths)} |");
            }
        }

        return text.ToString();
    }

    /// <summary>Models and advisories write some of the prose, so it cannot be markup, a link or an image.</summary>
    internal static string Prose(string text) => Markup().Replace(SafeText.OneLine(text), @"\$0");

    private static string Location(Place place) => Code($"{place.Path}:{place.Start.Line}");

    private static string Code(string text)
    {
        var (fence, padding) = (Fence(text, atLeast: 1), text.Contains('`') ? " " : "");
        return $"{fence}{padding}{SafeText.OneLine(text)}{padding}{fence}";
    }

    // A table is split at bars before code spans are read, so a backslash before a bar must not undo its escape.
    private static string Cell(string text) => SafeText.OneLine(text).Replace("\\|", "\\ |").Replace("|", "\\|");

    private static string Fence(string text, int atLeast) =>
        new('`', Backticks().Matches(text).Select(run => run.Length + 1).Append(atLeast).Max());

    [GeneratedRegex(@"[\\`*<\[\]&~]|\b_|_\b|^[#>+-]|:(?=//)|(?<=www)\.")]
    private static partial Regex Markup();

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();
}
