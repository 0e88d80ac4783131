using System.Net;
using System.Text;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Text;

namespace Keel.Audit.Reports;

/// <summary>One page that loads nothing. All scanned text is escaped, and the content policy would stop it from running even if it were not.</summary>
public static class HtmlReport
{
    // Of report.js, so that no other script may run. It is a constant to spare an audit the loading of OpenSSL; a test holds it to the file.
    private const string ScriptHash = "sha256-DQ2INxI1J+Rt7bgDw9SQNhipncJkmJcYg9pt8Bf0aRU=";
    private const int MaxBars = 6;

    public static string Render(AuditResult result)
    {
        var open = result.Open.ToList();
        var page = new StringBuilder(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src '{ScriptHash}'; base-uri 'none'; form-action 'none'">
            <title>Keel audit</title>
            <style>{Resource("report.css")}</style>
            </head>
            <body>
            <header><h1>Keel audit</h1><p>{Text(Summary.Of(result))}</p>
            {string.Concat(
                result.Failures.Select(text => $"<p class=\"failure\">{Text(text)}</p>").Concat(
                    result.Notes.Select(text => $"<p class=\"dim\">{Text(text)}</p>")
                )
            )}
            </header>
            <main>

            """
        );
        if (open.Count > 0)
        {
            page.Append("<section class=\"charts\" aria-label=\"Summary\">")
                .Append(
                    Chart(
                        "Severity",
                        Enum.GetValues<Severity>()
                            .OrderDescending()
                            .Select(severity =>
                                (severity.Name(), open.Count(finding => finding.Severity == severity), severity.Name())
                            )
                    )
                )
                .Append(Chart("Most frequent", Top(open, finding => finding.Rule.Title)))
                .Append(Chart("Files", Top(open, finding => finding.Place.Path)))
                .Append("</section>\n");
        }

        page.Append(
            result.Findings.Count == 0
                ? ""
                : $"""
                <section class="filters" aria-label="Filters">
                <input id="search" type="search" placeholder="Filter by text, path or CWE" aria-label="Filter by text, path or CWE">
                {Choice("severity", "All severities", result.Findings.Select(finding => finding.Severity.Name()))}
                {Choice(
                    "rule",
                    "All rules",
                    result.Findings.Select(finding => finding.Rule.Id).Order(StringComparer.Ordinal)
                )}
                {Choice("state", "All states", result.Findings.Select(Summary.StateOf))}
                <output id="shown" class="dim"></output>
                </section>

                """
        );
        page.AppendJoin(
            "",
            result
                .Findings.OrderBy(finding => !finding.IsOpen)
                .Select((finding, index) => Card(finding, isUnfolded: index == 0))
        );
        page.AppendJoin(
            "",
            Summary
                .Skips(result, examples: 20, path => path)
                .Select(skip => $"<p class=\"dim\">Skipped {skip.Count:N0} ({skip.Reason}): {Text(skip.Paths)}</p>\n")
        );
        return page.Append(
                $"</main>\n<footer class=\"dim\">Keel {Text(Product.Version)}</footer>\n<script>{Resource("report.js")}</script>\n</body>\n</html>\n"
            )
            .ToString();
    }

    private static string Card(Finding finding, bool isUnfolded) =>
        $"""
            <details class="finding {finding.Severity.Name()}" data-severity="{finding.Severity.Name()}" data-rule="{Text(
                finding.Rule.Id
            )}" data-state="{Summary.StateOf(finding)}"{(isUnfolded ? " open" : "")}>
            <summary><b class="badge">{finding.Severity.Name()}</b> <span class="title">{Text(
                finding.Rule.Title
            )}</span> {(finding.IsOpen ? "" : $"<i>{Summary.StateOf(finding)}</i> ")}<code>{Where(
                finding.Place
            )}</code></summary>
            <p>{Text(finding.Rule.Message)}</p>
            {(
                finding.Flow.Count == 0
                    ? Frame(finding.Place)
                    : $"<ol>{string.Concat(finding.Flow.Select(step => $"<li><p>{Text(step.Note)} <code>{Where(step.Place)}</code></p>{Frame(step.Place)}</li>"))}</ol>"
            )}
            <p><b>Fix:</b> {Text(finding.Advice)}</p>{string.Concat(
                Summary.Remarks(finding).Select(remark => $"<p><b>{remark.Label}</b> {Text(remark.Text)}</p>")
            )}
            <p class="dim">{Text(finding.Rule.Id)} · <a href="{Summary.CweAddress(
                finding.Rule
            )}" rel="noreferrer">{finding.Rule.CweId}</a> · {Text(finding.Id)}</p>
            </details>

            """;

    private static string Frame(Place place) =>
        $"<pre tabindex=\"0\">{string.Join('\n', place.Frame.Select(line => $"<span class=\"number\">{line.Number}</span>" + (line.MarkLength == 0 ? Text(line.Text)
        : $"{Text(line.Text[..line.MarkStart])}<mark>{Text(line.Text.Substring(line.MarkStart, line.MarkLength))}</mark>{Text(line.Text[(line.MarkStart + line.MarkLength)..])}")))}</pre>";

    private static IEnumerable<(string, int, string)> Top(List<Finding> findings, Func<Finding, string> key) =>
        findings
            .CountBy(key)
            .OrderByDescending(count => count.Value)
            .Take(MaxBars)
            .Select(count => (count.Key, count.Value, ""));

    private static string Chart(string title, IEnumerable<(string Label, int Count, string Class)> bars) =>
        bars.ToList() is var rows
            ? $"<figure><figcaption>{title}</figcaption>{string.Concat(rows.Select(row =>
            $"<div class=\"bar {row.Class}\"><span title=\"{Text(row.Label)}\">{Text(row.Label)}</span><b>{row.Count:N0}</b><i style=\"width:{100 * row.Count / rows.Max(other => other.Count)}%\"></i></div>"))}</figure>"
            : "";

    private static string Choice(string name, string all, IEnumerable<string> values) =>
        $"<select id=\"{name}\" aria-label=\"Filter by {name}\"><option value=\"\">{all}</option>{string.Concat(values.Distinct().Select(value => $"<option>{Text(value)}</option>"))}</select>";

    private static string Where(Place place) => Text($"{place.Path}:{place.Start.Line}");

    private static string Text(string text) => WebUtility.HtmlEncode(SafeText.OneLine(text));

    private static string Resource(string name) => EmbeddedText.Read(typeof(HtmlReport), name).ReplaceLineEndings("\n");
}
