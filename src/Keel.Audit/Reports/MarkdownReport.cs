using System.Text;
using System.Text.RegularExpressions;
using Keel.Audit.Rules;
using Keel.Platform.Text;

namespace Keel.Audit.Reports;

/// <summary>
/// The report in Markdown: a table of the findings, and then a section for each. Paths and code come from the scanned
/// tree, which is untrusted. They appear only in code spans and code blocks, whose fences are longer than any run of
/// backticks inside.
/// </summary>
public static partial class MarkdownReport
{
    private const int MinBlockFenceLength = 3;

    public static string Render(AuditResult result)
    {
        var text = new StringBuilder($"# Keel audit\n\n{Summary.Headline(result)}\n");
        foreach (var note in result.Failures.Concat(result.Notes))
        {
            text.Append($"\n> {EscapeProse(note)}\n");
        }

        // Findings that a model has rejected come last.
        var unsuppressed = result.Findings.Where(finding => finding.Suppression is null);
        var findings = unsuppressed.OrderBy(finding => !finding.IsOpen).ToList();
        AppendTable(text, findings);
        foreach (var (index, finding) in findings.Index())
        {
            AppendSection(text, index + 1, finding);
        }

        AppendUnanalysed(text, result);
        AppendSkipped(text, result);
        return text.ToString();
    }

    /// <summary>
    /// Escapes prose so that it cannot become markup, a link or an image. Some prose is untrusted, because it comes
    /// from a language model or an advisory.
    /// </summary>
    internal static string EscapeProse(string text) => Markup().Replace(SafeText.OneLine(text), @"\$0");

    private static void AppendTable(StringBuilder text, List<Finding> findings)
    {
        if (findings.Count == 0)
        {
            return;
        }

        text.AppendLine("\n| # | Severity | Finding | Location |\n|--:|---|---|---|");
        foreach (var (index, finding) in findings.Index())
        {
            var title = EscapeCell(EscapeProse(finding.Rule.Title));
            var state = finding.IsOpen ? "" : " (rejected)";
            var location = EscapeCell(Location(finding.Place));
            text.AppendLine($"| {index + 1} | {finding.Severity.Name()} | {title}{state} | {location} |");
        }
    }

    private static void AppendSection(StringBuilder text, int number, Finding finding)
    {
        var rule = finding.Rule;
        string[] facts =
        [
            $"**{finding.Severity.Name()}**",
            Location(finding.Place),
            CodeSpan(rule.Id),
            $"[{rule.CweId}]({Summary.CweAddress(rule)})",
            CodeSpan(finding.Id),
        ];
        text.AppendLine($"\n## {number}. {EscapeProse(rule.Title)}\n");
        text.AppendLine($"{string.Join(" · ", facts)}\n");
        AppendCodeExcerpt(text, finding.Place);
        AppendFlow(text, finding.Flow);
        text.AppendLine($"{EscapeProse(rule.Message)}\n\n**Fix:** {EscapeProse(finding.Advice)}");
        foreach (var remark in Summary.RemarksOn(finding))
        {
            text.Append($"\n**{remark.Label}** {EscapeProse(remark.Text)}\n");
        }
    }

    private static void AppendCodeExcerpt(StringBuilder text, Place place)
    {
        var code = string.Join('\n', place.CodeExcerpt.Select(NumberedLine));
        var fence = FenceFor(code, MinBlockFenceLength);
        text.AppendLine($"{fence}text\n{code}\n{fence}\n");
    }

    private static string NumberedLine(ExcerptLine line)
    {
        var marker = line.MarkLength > 0 ? '>' : ' ';
        return $"{marker}{line.Number, 5} | {SafeText.OneLine(line.Text)}".TrimEnd();
    }

    private static void AppendFlow(StringBuilder text, IReadOnlyList<FlowStep> flow)
    {
        if (flow.Count == 0)
        {
            return;
        }

        foreach (var (index, step) in flow.Index())
        {
            text.Append($"{index + 1}. {Location(step.Place)}: {CodeSpan(step.Note)}\n");
        }

        text.Append('\n');
    }

    private static void AppendUnanalysed(StringBuilder text, AuditResult result)
    {
        if (result.Unanalysed.Count == 0)
        {
            return;
        }

        text.Append("\n## Source files without data-flow analysis\n\n");
        foreach (var group in UnanalysedGroup.AllOf(result))
        {
            text.Append($"- {group.Describe(CodeSpan)}\n");
        }
    }

    private static void AppendSkipped(StringBuilder text, AuditResult result)
    {
        if (result.Skipped.Count == 0)
        {
            return;
        }

        text.AppendLine("\n## Skipped\n\n| Reason | Count | Paths |\n|---|--:|---|");
        foreach (var group in Summary.GroupSkipped(result, Summary.SkippedExamples, CodeSpan, EscapeProse))
        {
            text.AppendLine($"| {group.Reason} | {group.Count} | {EscapeCell(group.Examples)} |");
        }
    }

    private static string Location(Place place) => CodeSpan($"{place.Path}:{place.Start.Line}");

    private static string CodeSpan(string text)
    {
        var fence = FenceFor(text, minLength: 1);

        // The spaces keep a backtick at either end of the text from joining the fence.
        var padding = text.Contains('`') ? " " : "";
        return $"{fence}{padding}{SafeText.OneLine(text)}{padding}{fence}";
    }

    /// <summary>
    /// Escapes each <c>|</c> in a table cell. Markdown splits a row into cells before it reads code spans, so this
    /// applies to code too. If a backslash already precedes the bar, a space is put between them, so that the backslash
    /// cannot cancel the escape.
    /// </summary>
    private static string EscapeCell(string text) => SafeText.OneLine(text).Replace("\\|", "\\ |").Replace("|", "\\|");

    /// <summary>A run of backticks that is longer than any in the text.</summary>
    private static string FenceFor(string text, int minLength)
    {
        var length = minLength;
        foreach (var run in Backticks().EnumerateMatches(text))
        {
            length = Math.Max(length, run.Length + 1);
        }

        return new string('`', length);
    }

    /// <summary>
    /// Matches what Markdown would interpret: a character that is special anywhere, an underscore at the edge of a
    /// word, a character that begins a block, and the colon or dot that would make an address a link.
    /// </summary>
    [GeneratedRegex(@"[\\`*<\[\]&~]|\b_|_\b|^[#>+-]|:(?=//)|(?<=www)\.")]
    private static partial Regex Markup();

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();
}
