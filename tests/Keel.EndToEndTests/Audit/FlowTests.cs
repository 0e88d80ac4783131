using System.Text;

namespace Keel.EndToEndTests.Audit;

public sealed class FlowTests : IDisposable
{
    private const string Flaw =
        "import os\nfrom flask import request\n\ndef view():\n    os.system(request.args['q'])\n";
    private const string OwnModels = """
        version: 1
        language: python
        rules:
          - {id: log-injection, sink: log, title: Log injection, cwe: 117, severity: medium, message: Input forges log lines., fix: Remove line breaks.}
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
            "from flask import request\nfrom shell import run\n\ndef view():\n    name = request.args['q']\n    run('ls ' + name)\n"
        );
        _world.Write("shell.py", "import os\n\ndef run(command):\n    os.system(command)\n");

        string[] steps =
        [
            "view.py 5 remote input from request.args",
            "view.py 5 assigned to name",
            "view.py 6 passed to run",
            "shell.py 3 received as command",
            "shell.py 4 reaches os.system",
        ];
        Assert.Equal(steps, _world.Audit()["findings"]![0]!.Rows("flow", "path line note"));
        Assert.Matches(
            @"(?s)remote input from request.args +view.py:5\n.*reaches os.system +shell.py:4\n",
            _world.Keel("audit").Output
        );
        Assert.Contains("passed to run", _world.Keel("audit", "--format", "markdown").Output);

        var sarif = _world.Keel("audit", "--format", "sarif");
        Sarif.AssertValid(sarif.Output);
        var locations = sarif.Json()["runs"]![0]!["results"]![0]!["codeFlows"]![0]!["threadFlows"]![0]!["locations"]!
            .AsArray()
            .Select(item => item!["location"]!);
        Assert.Equal(
            steps,
            locations.Select(at =>
                $"{at["physicalLocation"]!["artifactLocation"]!["uri"]} {at["physicalLocation"]!["region"]!["startLine"]} {at["message"]!["text"]}"
            )
        );
    }

    [Theory]
    [InlineData(
        "a.py",
        "import os, flask\ndef broken():\n    x = = 1\ndef view():\n    os.system(flask.request.args['q'])\n",
        5
    )]
    [InlineData(
        "a.js",
        "function broken() { let = ) 1; }\napp.get('/', (req, res) => {\n  eval(req.query.q);\n});\n",
        3
    )]
    [InlineData(
        "A.java",
        "class A {\n  void view(HttpServletRequest r) {\n    int x = = 1;\n    new ProcessBuilder(r.getParameter(\"q\"));\n  }\n}\n",
        4
    )]
    [InlineData(
        "A.cs",
        "class A : Controller {\n  void Broken() { var = = ; }\n  public void View(string q) => Process.Start(q);\n}\n",
        3
    )]
    [InlineData(
        "a.go",
        "package a\nfunc broken() { x := := 1 }\nfunc view(r *http.Request) { exec.Command(r.FormValue(\"q\")) }\n",
        3
    )]
    [InlineData("a.php", "<?php\n$x = = 1;\nsystem($_GET['q']);\n", 3)]
    [InlineData("a.rb", "def broken\n  x = = 1\nend\ndef view\n  eval(params[:q])\nend\n", 5)]
    public void A_syntax_error_costs_only_the_construct_around_it(string file, string code, int line)
    {
        _world.Write(file, code);

        Assert.Equal([$"{line} critical"], _world.Audit().Rows("findings", "line severity"));
    }

    [Fact]
    public void What_is_too_deep_or_too_costly_is_reported_as_partly_analysed_and_the_rest_still_is()
    {
        _world.Write("deep.js", $"eval(location.hash);\nx = {new string('[', 50_000)}1{new string(']', 50_000)};\n");
        _world.Write("chain.java", $"class A {{ String s = {string.Join(" + ", Enumerable.Repeat("a", 50_000))}; }}");
        _world.Write(
            "huge.js",
            $"function f(a) {{ for (;a;) for (;a;) for (;a;) {{ switch (a) {{ {string.Concat(Enumerable.Range(0, 6000).Select(i => $"case {i}: a = g(a);\n"))} }} }} }}"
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
            _world.Write($"m{i}.py", $"import m{i + 1}\ndef step(value):\n    m{i + 1}.step(value + 'x')\n");
        }

        _world.Write("m60.py", "import os\ndef step(value):\n    os.system(value)\n");
        _world.Write("view.py", "import flask, m0\ndef view():\n    m0.step(flask.request.args['q'])\n");

        Assert.Equal(["m60.py command-injection"], _world.Audit().Rows("findings", "path rule"));
        Assert.Equal(_world.Audit().ToJsonString(), _world.Audit().ToJsonString());
    }

    [Fact]
    public void A_flow_is_found_at_the_same_place_in_any_encoding()
    {
        _world.Write("clean.py", Flaw);
        _world.Write(
            "wide.py",
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Flaw.Replace("\n", "\r\n"))]
        );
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
            "class A { void f(Properties p) { MessageDigest.getInstance(p.getProperty(\"digest\")); } }"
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
    [InlineData("models:\n  - {match: a.b, snik: sql}\n", "own.yaml:2", "'sink'")]
    [InlineData("models:\n  - {match: a.b, sink: sqll}\n", "own.yaml:2", "sql")]
    [InlineData("models:\n  - {match: a.b}\n", "own.yaml:2", "says nothing")]
    [InlineData("models:\n  - {match: a.b, sink: sql, when: {0: '('}}\n", "own.yaml:2", "expression")]
    [InlineData("version: 2\n", "own.yaml:1", "1")]
    public void A_bad_model_is_refused_with_its_place(string yaml, string place, string advice)
    {
        _world.Write(".keel/rules/own.yaml", yaml);

        var error = _world.Keel("audit").Exits(2).Error;

        Assert.Contains(place, error);
        Assert.Contains(advice, error);
    }
}
