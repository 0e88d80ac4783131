using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Audit;

public sealed class HtmlReportTests
{
    [Fact]
    public void In_Chromium_markup_in_the_source_stays_text_and_the_filters_work()
    {
        using var world = new World();
        const string Markup = "</pre></script><img src=x onerror=\"document.title='ran'\">";
        world.Write("<i>a.py", $"import os, flask\nname = flask.request.args['a']  # {Markup}\nos.system(name)\n");
        world.Write("b.py", AuditWorld.WeakPython);
        world.Keel("audit", "--out", "../report.html").Exits(0);

        // The report's policy lets no other script into it, so a page around it does the typing.
        world.Write(
            "../driver.html",
            """
            <iframe src="report.html" onload="
              const page = this.contentDocument, seen = [page.title, page.querySelectorAll('img, script').length, page.querySelectorAll('figure').length, page.querySelectorAll('ol li pre').length];
              for (const [id, value] of [['search', 'CWE-328'], ['search', ''], ['severity', 'critical'], ['rule', 'python.weak-hash']]) {
                const field = page.getElementById(id);
                field.value = value;
                field.dispatchEvent(new Event('input', {bubbles: true}));
                seen.push([...page.querySelectorAll('details')].filter(card => card.checkVisibility()).map(card => card.dataset.severity).join('+'));
              }
              document.body.textContent = `[${seen}] ${page.querySelector('pre').textContent.includes('</pre></script><img')}`"></iframe>
            """
        );
        var page = world.Shell(
            $"chromium --headless --no-sandbox --disable-gpu --disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND' --allow-file-access-from-files --dump-dom 'file://{world.PathOf("../driver.html")}' 2>/dev/null"
        );

        Assert.Matches(@"\[Keel audit,1,3,[23],medium,critical\+medium,critical,\] true", page);
        var links = Regex.Matches(world.Text("../report.html"), "<[^>]* (?:href|src)=\"([^\"]*)");
        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.StartsWith("https://cwe.mitre.org/", link.Groups[1].Value));
    }
}
