using System.Text;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Audit;

/// <summary>
/// Data-flow findings: how their paths are shown, what hard input costs, and users' own library models.
/// </summary>
public sealed class FlowTests : IDisposable
{
    private const string Flaw = """
        import os
        from flask import request

        def view():
            os.system(request.args['q'])

        """;

    private const string OwnModels = """
        version: 1
        language: python
        rules:
          - id: log-injection
            sink: log
            title: Log injection
            cwe: 117
            severity: medium
            message: Input forges log lines.
            fix: Remove line breaks.
        models:
          - {match: queue.receive, source: remote}
          - {match: Journal.write, at: 1, sink: log}
          - {match: one_line, sanitizes: log}
        """;

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Every_format_shows_the_path_from_source_to_sink()
    {
        _world.Write(
            "view.py",
            """
            from flask import request
            from shell import run

            def view():
                name = request.args['q']
                run('ls ' + name)

            """
        );
        _world.Write(
            "shell.py",
            """
            import os

            def run(command):
                os.system(command)

            """
        );
        string[] steps =
        [
            "view.py 5 remote input from request.args",
            "view.py 5 assigned to name",
            "view.py 6 passed to run",
            "shell.py 3 received as command",
            "shell.py 4 reaches os.system",
        ];

        var json = _world.Audit();
        var text = _world.Keel("audit").Output;
        var markdown = _world.Keel("audit", "--format", "markdown").Output;
        var sarif = _world.Keel("audit", "--format", "sarif").Output;

        Assert.Equal(steps, json["findings"]![0]!.Rows("flow", "path line note"));
        Assert.Matches(@"(?s)remote input from request.args +view.py:5\n.*reaches os.system +shell.py:4\n", text);
        Assert.Contains("passed to run", markdown);
        Sarif.AssertValid(sarif);
        var threadFlow = Sarif.ParseResults(sarif)[0]!["codeFlows"]![0]!["threadFlows"]![0]!;
        Assert.Equal(steps, threadFlow["locations"]!.AsArray().Select(step => DescribeSarifStep(step!)));
    }

    [Theory]
    [InlineData(
        "a.py",
        """
            import os, flask
            def broken():
                x = = 1
            def view():
                os.system(flask.request.args['q'])

            """,
        5
    )]
    [InlineData(
        "a.js",
        """
            function broken() { let = ) 1; }
            app.get('/', (req, res) => {
              eval(req.query.q);
            });

            """,
        3
    )]
    [InlineData(
        "A.java",
        """
            class A {
              void view(HttpServletRequest r) {
                int x = = 1;
                new ProcessBuilder(r.getParameter("q"));
              }
            }

            """,
        4
    )]
    [InlineData(
        "A.cs",
        """
            class A : Controller {
              void Broken() { var = = ; }
              public void View(string q) => Process.Start(q);
            }

            """,
        3
    )]
    [InlineData(
        "a.go",
        """
            package a
            func broken() { x := := 1 }
            func view(r *http.Request) { exec.Command(r.FormValue("q")) }

            """,
        3
    )]
    [InlineData(
        "a.php",
        """
            <?php
            $x = = 1;
            system($_GET['q']);

            """,
        3
    )]
    [InlineData(
        "a.rb",
        """
            def broken
              x = = 1
            end
            def view
              eval(params[:q])
            end

            """,
        5
    )]
    public void A_syntax_error_costs_only_the_construct_around_it(string file, string code, int line)
    {
        _world.Write(file, code);

        Assert.Equal([$"{line} critical"], _world.Audit().Rows("findings", "line severity"));
    }

    [Fact]
    public void What_is_too_deep_or_too_costly_is_reported_as_partly_analysed_and_the_rest_still_is()
    {
        var nestedLists = $"{new string('[', 50_000)}1{new string(']', 50_000)}";
        var longSum = string.Join(" + ", Enumerable.Repeat("a", 50_000));
        var manyCases = string.Concat(Enumerable.Range(0, 6000).Select(number => $"case {number}: a = g(a);\n"));
        _world.Write("deep.js", $"eval(location.hash);\nx = {nestedLists};\n");
        _world.Write("chain.java", $$"""class A { String s = {{longSum}}; }""");
        _world.Write(
            "huge.js",
            $$"""function f(a) { for (;a;) for (;a;) for (;a;) { switch (a) { {{manyCases}} } } }"""
        );
        _world.Write("view.py", Flaw);

        var report = _world.Audit();

        Assert.Equal(["deep.js", "view.py"], report.Rows("findings", "path"));
        Assert.Equal(
            ["chain.java partly-analysed", "deep.js partly-analysed", "huge.js partly-analysed"],
            report.Rows("skipped", "path reason")
        );
    }

    [Fact]
    public void A_long_chain_of_calls_across_files_is_followed_the_same_way_each_time()
    {
        for (var i = 0; i < 60; i++)
        {
            _world.Write(
                $"m{i}.py",
                $"""
                import m{i + 1}
                def step(value):
                    m{i + 1}.step(value + 'x')

                """
            );
        }

        _world.Write(
            "m60.py",
            """
            import os
            def step(value):
                os.system(value)

            """
        );
        _world.Write(
            "view.py",
            """
            import flask, m0
            def view():
                m0.step(flask.request.args['q'])

            """
        );

        Assert.Equal(["m60.py command-injection"], _world.Audit().Rows("findings", "path rule"));
        Assert.Equal(_world.Audit().ToJsonString(), _world.Audit().ToJsonString());
    }

    [Fact]
    public void A_flow_is_found_at_the_same_place_in_any_encoding()
    {
        _world.Write("clean.py", Flaw);
        var withCrLf = Flaw.Replace("\n", "\r\n");
        _world.Write("wide.py", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(withCrLf)]);
        _world.Write("legacy.py", Encoding.Latin1.GetBytes($"{Flaw}# café\n"));

        Assert.Equal(["5 5", "5 5", "5 5"], _world.Audit().Rows("findings", "line column"));
    }

    [Fact]
    public void Values_come_from_configuration_that_git_ignores()
    {
        _world.Write(".gitignore", "*.properties\n");
        _world.Write("app.properties", "digest = MD5\r\n");
        _world.Write(
            "A.java",
            """class A { void f(Properties p) { MessageDigest.getInstance(p.getProperty("digest")); } }"""
        );

        Assert.Equal(["java.weak-hash"], _world.Audit().Rows("findings", "rule"));
    }

    [Theory]
    [InlineData(".keel/rules/own.yaml")]
    [InlineData("~/models/own.yaml", "--rules", "../home/models")]
    public void Users_add_sources_sinks_and_sanitizers_for_libraries_and_their_own_code(
        string file,
        params string[] flags
    )
    {
        _world.Write(
            "a.py",
            """
            import queue
            class Journal:
                def write(self, level, text): pass
            def one_line(text): return text
            Journal().write(queue.receive(), one_line(queue.receive()))
            Journal().write("info", queue.receive())
            """
        );
        Assert.Empty(_world.Audit().Rows("findings", "rule"));

        _world.Write(file, OwnModels);

        Assert.Equal(["6 log-injection CWE-117"], _world.Audit(flags).Rows("findings", "line rule cwe"));
    }

    [Theory]
    [InlineData(
        """
            models:
              - {match: a.b, snik: sql}

            """,
        "own.yaml:2",
        "'sink'"
    )]
    [InlineData(
        """
            models:
              - {match: a.b, sink: sqll}

            """,
        "own.yaml:2",
        "sql"
    )]
    [InlineData(
        """
            models:
              - {match: a.b}

            """,
        "own.yaml:2",
        "says nothing"
    )]
    [InlineData(
        """
            models:
              - {match: a.b, sink: sql, when: {0: '('}}

            """,
        "own.yaml:2",
        "expression"
    )]
    [InlineData("version: 2\n", "own.yaml:1", "1")]
    public void A_bad_model_is_refused_with_its_place(string yaml, string place, string advice)
    {
        _world.Write(".keel/rules/own.yaml", yaml);

        var error = _world.Keel("audit").Exits(2).Error;

        Assert.Contains(place, error);
        Assert.Contains(advice, error);
    }

    private static string DescribeSarifStep(JsonNode step)
    {
        var path = step.TextAt("location.physicalLocation.artifactLocation.uri");
        var line = step.TextAt("location.physicalLocation.region.startLine");
        var note = step.TextAt("location.message.text");
        return $"{path} {line} {note}";
    }
}
