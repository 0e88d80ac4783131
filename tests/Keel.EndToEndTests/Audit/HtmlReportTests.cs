using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Audit;

/// <summary>The HTML report, opened in a real browser.</summary>
public sealed class HtmlReportTests
{
    /// <summary>The report's policy lets no other script into it, so this page around it does the typing.</summary>
    private const string DriverPage = """
        <script>
          function inspect(report) {
            const count = selector => report.querySelectorAll(selector).length;

            // Returns the severities of the findings that stay visible.
            function filter(id, value) {
              const field = report.getElementById(id);
              field.value = value;
              field.dispatchEvent(new Event('input', {bubbles: true}));
              const visible = [...report.querySelectorAll('details')].filter(card => card.checkVisibility());
              return visible.map(card => card.dataset.severity).join('+');
            }

            document.body.textContent = JSON.stringify({
              title: report.title,
              imagesAndScripts: count('img, script'),
              figures: count('figure'),
              flowFrames: count('ol li pre'),
              afterSearch: filter('search', 'CWE-328'),
              afterClearingSearch: filter('search', ''),
              afterSeverity: filter('severity', 'critical'),
              afterSeverityAndRule: filter('rule', 'python.weak-hash'),
              markupIsText: report.querySelector('pre').textContent.includes('</pre><\/script><img'),
            });
          }
        </script>
        <iframe src="report.html" onload="inspect(this.contentDocument)"></iframe>
        """;

    [Fact]
    public void In_Chromium_markup_in_the_source_stays_text_and_the_filters_work()
    {
        using var world = new World();
        const string Markup = "</pre></script><img src=x onerror=\"document.title='ran'\">";
        world.Write(
            "<i>a.py",
            $"""
            import os, flask
            name = flask.request.args['a']  # {Markup}
            os.system(name)

            """
        );
        world.Write("b.py", AuditWorld.WeakPython);
        world.Keel("audit", "--out", "../report.html").Exits(0);

        var seen = RunInChromium(world, world.Write("../driver.html", DriverPage));

        Assert.Equal("Keel audit", seen.TextAt("title"));
        Assert.Equal(1, (int)seen["imagesAndScripts"]!);
        Assert.Equal(3, (int)seen["figures"]!);
        Assert.InRange((int)seen["flowFrames"]!, 2, 3);
        Assert.True((bool)seen["markupIsText"]!);

        Assert.Equal("medium", seen.TextAt("afterSearch"));
        Assert.Equal("critical+medium", seen.TextAt("afterClearingSearch"));
        Assert.Equal("critical", seen.TextAt("afterSeverity"));
        Assert.Equal("", seen.TextAt("afterSeverityAndRule"));

        var links = Regex.Matches(world.Text("../report.html"), "<[^>]* (?:href|src)=\"(?<address>[^\"]*)");
        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.StartsWith("https://cwe.mitre.org/", link.Groups["address"].Value));
    }

    /// <summary>Loads a page, and returns the JSON that it leaves as its body.</summary>
    private static JsonNode RunInChromium(World world, string page)
    {
        var dom = world.Shell(
            $"""
            chromium --headless --no-sandbox --disable-gpu --disable-background-networking \
              --host-resolver-rules='MAP * ~NOTFOUND' --allow-file-access-from-files \
              --dump-dom 'file://{page}' 2>/dev/null
            """
        );
        var body = Regex.Match(dom, "<body>(?<json>.*)</body>").Groups["json"].Value;
        return JsonNode.Parse(body)!;
    }
}
