using System.Text;

namespace Keel.EndToEndTests.Audit;

/// <summary>
/// How findings in templates are reported, cached and accepted. What each engine means is tested by the cases named
/// <c>app-template-*</c>.
/// </summary>
public sealed class TemplateTests : IDisposable
{
    private const string Handler = """
        from flask import render_template, request

        def home():
            return render_template("home.html", name=request.args["name"])

        """;

    private const string Escaped = "<p>{{ name }}</p>\n";
    private const string Unescaped = "<p>{{ name|safe }}</p>\n";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_finding_stands_in_the_template_and_is_traced_from_the_request()
    {
        _world.Write("app.py", Handler);
        _world.Write("templates/home.html", $"<h1>Hello</h1>\n{Unescaped}");

        var report = _world.Audit();

        Assert.Equal(["xss high templates/home.html 2"], report.Rows("findings", "rule severity path line"));
        Assert.Equal(
            [
                "app.py remote input from request.args",
                "app.py passed to the template as name",
                "templates/home.html reaches the page without escaping",
            ],
            report["findings"]![0]!.Rows("flow", "path note")
        );
    }

    [Fact]
    public void A_filter_that_is_not_known_lowers_a_finding()
    {
        _world.Write("app.py", Handler);
        _world.Write("templates/home.html", "<p>{{ name|pretty|safe }}</p>\n");

        Assert.Equal(["xss medium"], _world.Audit().Rows("findings", "rule severity"));
    }

    [Fact]
    public void A_rescan_follows_templates_that_are_edited_added_and_removed()
    {
        _world.Write("app.py", Handler);
        _world.Write("other.py", "x = 1\n");
        _world.Write("templates/home.html", Escaped);
        AssertRescanFinds();

        _world.Write("templates/home.html", Unescaped);
        AssertRescanFinds("templates/home.html 1");

        _world.Write("templates/home.html", "{% include 'part.html' %}\n");
        AssertRescanFinds();

        _world.Write("templates/part.html", Unescaped);
        AssertRescanFinds("templates/part.html 1");

        _world.Write("templates/part.html", $"\n{Unescaped}");
        AssertRescanFinds("templates/part.html 2");

        File.Delete(_world.PathOf("templates/part.html"));
        AssertRescanFinds();
    }

    [Fact]
    public void A_rescan_follows_a_template_that_no_code_renders()
    {
        _world.Write("greet.jsp", "<p>Hello</p>\n");
        AssertRescanFinds();

        _world.Write("greet.jsp", "<% String name = request.getParameter(\"name\"); %>\n<%= name %>\n");
        AssertRescanFinds("greet.jsp 2");
        AssertRescanFinds("greet.jsp 2");
        Assert.Equal(1, (int)_world.Audit()["summary"]!["files"]!);
    }

    [Fact]
    public void A_rescan_follows_the_setting_that_turns_escaping_off()
    {
        _world.Write("app.js", "exports.home = (req, res) => res.render('home', { name: req.query.name });\n");
        _world.Write("setup.js", "exports.start = () => require('swig').setDefaults({ autoescape: false });\n");
        _world.Write("views/home.html", Escaped);
        AssertRescanFinds("views/home.html 1");

        _world.Write("views/home.html", $"\n{Escaped}");
        AssertRescanFinds("views/home.html 2");

        _world.Write("setup.js", "exports.start = () => require('swig').setDefaults({ autoescape: true });\n");
        AssertRescanFinds();
    }

    [Fact]
    public void A_rescan_follows_a_helper_that_only_a_template_calls()
    {
        const string Helpers = "app/helpers/notes_helper.rb";
        _world.Write("app/views/notes/show.html.erb", "<%= quoted(params[:text]) %>\n");
        _world.Write(Helpers, "module NotesHelper\nend\n");
        AssertRescanFinds();

        _world.Write(Helpers, "module NotesHelper\n  def quoted(text)\n    text.html_safe\n  end\nend\n");
        AssertRescanFinds($"{Helpers} 3");

        _world.Write(Helpers, "module NotesHelper\n  def quoted(text)\n    h(text)\n  end\nend\n");
        AssertRescanFinds();
    }

    [Fact]
    public void A_template_that_cannot_be_read_whole_is_partly_analysed()
    {
        _world.Write("app.py", Handler);
        _world.Write("templates/home.html", $"{Unescaped}{{% if name %}}\n");
        _world.Write("app/views/broken.html.erb", "<% if shown %>\n");

        AssertRescanFinds("templates/home.html 1");

        Assert.Equal(
            [
                "app/views/broken.html.erb partly-analysed part of the template could not be read",
                "templates/home.html partly-analysed part of the template could not be read",
            ],
            _world.Audit().Rows("skipped", "path reason cause")
        );
    }

    [Fact]
    public void A_flow_takes_over_the_finding_of_a_text_rule_and_its_place_in_a_baseline()
    {
        // Outside a folder of templates, and with no code that renders it, only the text rule sees the file.
        _world.Write("home.html", "<p>{{ request.args.name|safe }}</p>\n");
        Assert.Equal(["template.request-unescaped"], _world.Audit().Rows("findings", "rule"));
        _world.Keel("audit", "--write-baseline").Exits(0);

        _world.Write("app.py", Handler);
        var report = _world.Audit();

        Assert.Empty(report.Rows("findings", "rule"));
        Assert.Equal(["xss home.html"], report.Rows("suppressed", "rule path"));
    }

    [Theory]
    [InlineData("<p>{{ name|safe }}</p> {# keel:ignore xss the name is one of ours #}\n")]
    [InlineData("<!-- keel:ignore xss the name is one of ours -->\n<p>{{ name|safe }}</p>\n")]
    public void A_comment_in_the_template_accepts_a_finding(string template)
    {
        _world.Write("app.py", Handler);
        _world.Write("templates/home.html", template);

        Assert.Equal(["xss"], _world.Audit().Rows("suppressed", "rule"));
    }

    [Fact]
    public void Since_reports_a_new_handler_for_an_old_template()
    {
        _world.Write("templates/home.html", Unescaped);
        _world.Commit();
        _world.Write("app.py", Handler);

        Assert.Equal(["templates/home.html"], _world.Audit("--since", "HEAD").Rows("findings", "path"));
    }

    [Fact]
    public void Shards_merge_to_the_whole_scan()
    {
        _world.Write("app.py", Handler);
        _world.Write("templates/home.html", $"{Unescaped}{{% if name %}}\n");
        _world.Write("greet.jsp", "<input value=\"${param.name}\">\n");
        var whole = _world.Audit().ToJsonString();
        _world.Keel("audit", "--shard", "1/2", "--out", "1.json").Exits(0);
        _world.Keel("audit", "--shard", "2/2", "--out", "2.json").Exits(0);

        var merged = _world.Keel("audit", "merge", "1.json", "2.json", "--json").Exits(0).Json();

        Assert.Equal(whole, merged.ToJsonString());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_template_may_have_a_byte_order_mark_and_carriage_returns(string encoding)
    {
        _world.Write("app.js", "exports.home = (req, res) => res.render('home', { name: req.query.name });\n");
        var template = _world.Write("views/home.pug", "");
        File.WriteAllText(template, "if name\r\n  p= name\r\n  p!= name\r\n", Encoding.GetEncoding(encoding));

        var report = _world.Audit();

        Assert.Equal(["views/home.pug 3"], report.Rows("findings", "path line"));
        Assert.Empty(report.Rows("skipped", "path"));
    }

    private void AssertRescanFinds(params string[] places)
    {
        var cached = _world.Audit();
        var uncached = _world.Audit("--no-cache");

        Assert.Equal(places, cached.Rows("findings", "path line"));
        Assert.Equal(uncached.ToJsonString(), cached.ToJsonString());
    }
}
