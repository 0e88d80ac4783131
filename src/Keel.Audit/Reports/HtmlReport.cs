using System.Net;
using System.Text;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Text;

namespace Keel.Audit.Reports;

/// <summary>
/// The report as one web page that loads nothing: charts, filters, a card for each finding and the routes. All scanned
/// text is escaped, and the content policy would stop it from running even if it were not.
/// </summary>
public static class HtmlReport
{
    /// <summary>
    /// The hash of report.js, so that no other script may run. It is a constant because computing it at run time would
    /// load OpenSSL. A test checks that it matches the file.
    /// </summary>
    private const string ScriptHash = "sha256-0PjNvpf7DPT8o6+llZBQ/uuAwoXjqlC7vKDFkV2/H3U=";

    private const string ContentPolicy =
        $"default-src 'none'; style-src 'unsafe-inline'; script-src '{ScriptHash}'; "
        + "base-uri 'none'; form-action 'none'";

    /// <summary>
    /// The most bars in a chart. The charts stand side by side, so none should be much taller than the chart of
    /// severities, which has four bars.
    /// </summary>
    private const int MaxBars = 6;

    public static string Render(AuditResult result)
    {
        var page = new StringBuilder();
        page.Append(Header(result));
        page.Append(Charts([.. result.Open]));
        page.Append(Filters(result.Findings));
        var openFirst = result.Findings.OrderBy(finding => !finding.IsOpen);
        foreach (var (index, finding) in openFirst.Index())
        {
            page.Append(Card(finding, isUnfolded: index == 0));
        }

        page.Append(HtmlRoutes.Section(result.Surface));
        foreach (var group in UnanalysedGroup.AllOf(result))
        {
            page.Append($"<p class=\"dim\">{Escape(group.Describe(showPath: path => path))}</p>\n");
        }

        foreach (var group in Summary.GroupSkipped(result, Summary.SkippedExamples, showPath: path => path))
        {
            page.Append($"<p class=\"dim\">Skipped {group.Count:N0} ({group.Reason}): {Escape(group.Examples)}</p>\n");
        }

        page.Append(Footer());
        return page.ToString();
    }

    internal static string Escape(string text) => WebUtility.HtmlEncode(SafeText.OneLine(text));

    private static string Header(AuditResult result)
    {
        var failures = string.Concat(result.Failures.Select(text => $"<p class=\"failure\">{Escape(text)}</p>"));
        var notes = string.Concat(result.Notes.Select(text => $"<p class=\"dim\">{Escape(text)}</p>"));
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{ContentPolicy}">
            <title>Keel audit</title>
            <style>{ReadResource("report.css")}</style>
            </head>
            <body>
            <header><h1>Keel audit</h1><p>{Escape(Summary.Headline(result))}</p>
            {HtmlRoutes.Link(result.Surface)}{failures}{notes}
            </header>
            <main>

            """;
    }

    private static string Footer() =>
        $"""
            </main>
            <footer class="dim">Keel {Escape(Product.Version)}</footer>
            <script>{ReadResource("report.js")}</script>
            </body>
            </html>

            """;

    private static string Charts(List<Finding> open)
    {
        if (open.Count == 0)
        {
            return "";
        }

        var severities = Chart("Severity", SeverityBars(open));
        var rules = Chart("Most frequent", MostFrequent(open, finding => finding.Rule.Title));
        var files = Chart("Files", MostFrequent(open, finding => finding.Place.Path));
        return $"<section class=\"charts\" aria-label=\"Summary\">{severities}{rules}{files}</section>\n";
    }

    private static List<Bar> SeverityBars(List<Finding> findings)
    {
        List<Bar> bars = [];
        foreach (var severity in Enum.GetValues<Severity>().OrderDescending())
        {
            var count = findings.Count(finding => finding.Severity == severity);
            bars.Add(new Bar(severity.Name(), count, CssClass: severity.Name()));
        }

        return bars;
    }

    private static List<Bar> MostFrequent(List<Finding> findings, Func<Finding, string> labelOf)
    {
        var bars = findings.CountBy(labelOf).Select(count => new Bar(count.Key, count.Value, CssClass: ""));
        return [.. bars.OrderByDescending(bar => bar.Count).Take(MaxBars)];
    }

    private static string Chart(string title, List<Bar> bars)
    {
        var largest = bars.Max(bar => bar.Count);
        var chart = new StringBuilder($"<figure><figcaption>{title}</figcaption>");
        foreach (var bar in bars)
        {
            var label = Escape(bar.Label);
            var percent = 100 * bar.Count / largest;
            chart.Append($"<div class=\"bar {bar.CssClass}\"><span title=\"{label}\">{label}</span>");
            chart.Append($"<b>{bar.Count:N0}</b><i style=\"width:{percent}%\"></i></div>");
        }

        chart.Append("</figure>");
        return chart.ToString();
    }

    private static string Filters(IReadOnlyList<Finding> findings)
    {
        if (findings.Count == 0)
        {
            return "";
        }

        const string SearchHint = "Filter by text, path or CWE";
        var severities = findings.Select(finding => finding.Severity.Name());
        var rules = findings.Select(finding => finding.Rule.Id).Order(StringComparer.Ordinal);
        var states = findings.Select(Summary.StateOf);
        return $"""
            <section class="filters" aria-label="Filters">
            <input id="search" type="search" placeholder="{SearchHint}" aria-label="{SearchHint}">
            {Dropdown("severity", "All severities", severities)}
            {Dropdown("rule", "All rules", rules)}
            {Dropdown("state", "All states", states)}
            <output id="shown" class="dim"></output>
            </section>

            """;
    }

    private static string Dropdown(string name, string labelForAll, IEnumerable<string> values)
    {
        var all = $"<option value=\"\">{labelForAll}</option>";
        var options = string.Concat(values.Distinct().Select(value => $"<option>{Escape(value)}</option>"));
        return $"<select id=\"{name}\" aria-label=\"Filter by {name}\">{all}{options}</select>";
    }

    private static string Card(Finding finding, bool isUnfolded)
    {
        var rule = finding.Rule;
        var severity = finding.Severity.Name();
        var ruleId = Escape(rule.Id);
        var state = Summary.StateOf(finding);
        var filterData = $"data-severity=\"{severity}\" data-rule=\"{ruleId}\" data-state=\"{state}\"";
        var openAttribute = isUnfolded ? " open" : "";
        var title = $"<span class=\"title\">{Escape(rule.Title)}</span>";
        var stateNote = finding.IsOpen ? "" : $"<i>{state}</i> ";
        var code = finding.Flow.Count == 0 ? Frame(finding.Place) : FlowList(finding.Flow);
        var remarks = string.Concat(Summary.RemarksOn(finding).Select(RemarkParagraph));
        var cweLink = $"<a href=\"{Summary.CweAddress(rule)}\" rel=\"noreferrer\">{rule.CweId}</a>";
        return $"""
            <details class="finding {severity}" {filterData}{openAttribute}>
            <summary><b class="badge">{severity}</b> {title} {stateNote}{Location(finding.Place)}</summary>
            <p>{Escape(rule.Message)}</p>
            {code}
            <p><b>Fix:</b> {Escape(finding.Advice)}</p>{remarks}
            <p class="dim">{ruleId} · {cweLink} · {Escape(finding.Id)}</p>
            </details>

            """;
    }

    private static string RemarkParagraph(Remark remark) => $"<p><b>{remark.Label}</b> {Escape(remark.Text)}</p>";

    private static string FlowList(IReadOnlyList<FlowStep> flow) => $"<ol>{string.Concat(flow.Select(FlowItem))}</ol>";

    private static string FlowItem(FlowStep step) =>
        $"<li><p>{Escape(step.Note)} {Location(step.Place)}</p>{Frame(step.Place)}</li>";

    private static string Frame(Place place)
    {
        var lines = string.Join('\n', place.CodeExcerpt.Select(NumberedLine));
        return $"<pre tabindex=\"0\">{lines}</pre>";
    }

    private static string NumberedLine(ExcerptLine line)
    {
        var number = $"<span class=\"number\">{line.Number}</span>";
        if (line.MarkLength == 0)
        {
            return number + Escape(line.Text);
        }

        var markEnd = line.MarkStart + line.MarkLength;
        var before = Escape(line.Text[..line.MarkStart]);
        var marked = Escape(line.Text[line.MarkStart..markEnd]);
        var after = Escape(line.Text[markEnd..]);
        return $"{number}{before}<mark>{marked}</mark>{after}";
    }

    private static string Location(Place place)
    {
        var location = $"{place.Path}:{place.Start.Line}";
        return $"<code>{Escape(location)}</code>";
    }

    private static string ReadResource(string name) =>
        EmbeddedText.Read(typeof(HtmlReport), name).ReplaceLineEndings("\n");

    private sealed record Bar(string Label, int Count, string CssClass);
}
