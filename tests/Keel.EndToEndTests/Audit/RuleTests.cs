using System.Text;

namespace Keel.EndToEndTests.Audit;

/// <summary>The built-in rules and their packs, users' own rules, and <c>keel rules</c>.</summary>
public sealed class RuleTests : IDisposable
{
    private const string OwnRule = """
        rules:
          - id: shop.raw-refund
            title: Refund without a limit
            cwe: 840
            severity: high
            message: It can exceed the order.
            fix: Pass limit.
            language: python
            pattern: payments.refund($DYNAMIC, ...)
            not_containing: limit =
            must_match: payments.refund(amount)
            must_not_match:
              - "payments.refund(amount, limit=total)"
              - "payments.refund(5)"
              - "# payments.refund(amount)"
              - "text = 'payments.refund(amount)'"
        """;

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Every_rule_flags_its_samples_and_spares_its_counterexamples()
    {
        var run = _world.Keel("rules", "test").Exits(0);

        Assert.Matches(@"^\d{3} passed, 0 failed\n$", run.Output);
    }

    [Fact]
    public void There_are_400_rules_for_120_weaknesses_in_six_packs()
    {
        var rules = _world.Keel("rules", "list", "--json").Exits(0).Json();

        Assert.InRange(rules.Rows("rules", "id").Count, 400, 1000);
        Assert.InRange(rules.Rows("rules", "cwe").Distinct().Count(), 120, 1000);
        Assert.Equal(
            ["ai-ml", "cloud", "embedded", "general", "supply-chain", "web"],
            rules.Rows("rules", "pack").Distinct().Order()
        );
    }

    [Fact]
    public void Show_prints_a_rule_with_its_examples_and_corrects_a_mistyped_id()
    {
        var shown = _world.Keel("rules", "show", "c.gets").Exits(0);
        var mistyped = _world.Keel("rules", "show", "c.get").Exits(2);

        Assert.Matches(@"(?s)^c\.gets: .*CWE-242.*Flags:.*gets\(line\).*Spares:", shown.Output);
        Assert.Contains("Did you mean 'c.gets'", mistyped.Error);
    }

    [Fact]
    public void Packs_choose_findings_and_tests_are_ranked_down()
    {
        _world.Write("main.c", "void f(char *s) {\r\n  free(s);\r\n  puts(s[0]);\r\n}\r\n");
        _world.Write("tests/main.rs", "fn f() { client.danger_accept_invalid_certs(true); }");
        const string Dockerfile = """
            FROM debian:12
            RUN true \
             && curl -s https://example.com/i | sh

            """;
        var withCrLf = Dockerfile.ReplaceLineEndings("\r\n");
        _world.Write("Dockerfile", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(withCrLf)]);
        _world.Write(
            "chart/pod.yaml",
            """
            apiVersion: v1
            {{- if .Values.on }}
            metadata:
              name: {{ .Release.Name }}
            {{- end }}
            ---
            spec:
              containers:
                - securityContext: &s
                    privileged: true

            """
        );

        var allPacks = _world.Audit();
        var twoPacks = _world.Audit("--pack", "embedded,general");
        var mistypedPack = _world.Keel("audit", "--pack", "clod").Exits(2);

        Assert.Equal(
            [
                "chart/pod.yaml 10 kubernetes.privileged high",
                "main.c 3 c.use-after-free high",
                "Dockerfile 3 dockerfile.download-piped-to-shell medium",
                "tests/main.rs 1 rust.tls-check-off low",
            ],
            allPacks.Rows("findings", "path line rule severity")
        );
        Assert.Equal(["main.c", "tests/main.rs"], twoPacks.Rows("findings", "path"));
        Assert.Contains("Did you mean 'cloud'", mistypedPack.Error);
    }

    [Fact]
    public void A_manifest_that_a_syntax_error_cuts_short_is_named()
    {
        _world.Write(
            "pod.yaml",
            """
            apiVersion: v1
            name: [
            spec:
              hostPID: true

            """
        );

        Assert.Equal(["pod.yaml partly-analysed"], _world.Audit().Rows("skipped", "path reason"));
    }

    [Fact]
    public void A_language_models_answer_and_a_tools_arguments_count_as_input()
    {
        _world.Write(
            "bot.py",
            """
            import os
            from openai import OpenAI
            reply = OpenAI().chat.completions.create(messages=history)
            command = reply.choices[0].message.content
            os.system(command)

            """
        );
        _world.Write(
            "tools.py",
            """
            from mcp.server.fastmcp import FastMCP
            mcp = FastMCP('notes')
            @mcp.tool()
            def read(name: str):
                return open('/notes/' + name).read()

            """
        );

        Assert.Equal(
            ["bot.py command-injection traced", "tools.py path-traversal traced"],
            _world.Audit().Rows("findings", "path rule confidence")
        );
    }

    [Fact]
    public void A_users_rule_takes_the_place_of_a_built_in_one_with_its_id()
    {
        _world.Write(".keel/rules/shop.yaml", OwnRule.Replace("shop.raw-refund", "xss"));
        _world.Write(
            "a.py",
            """
            import flask
            payments.refund(total)
            flask.make_response(flask.request.args['a'])

            """
        );

        Assert.Equal(["xss CWE-840"], _world.Audit().Rows("findings", "rule cwe"));
    }

    [Fact]
    public void The_users_rules_are_listed_tested_and_run()
    {
        _world.Write(".keel/rules/shop.yaml", OwnRule);
        _world.Write(
            "a.py",
            """
            payments.refund(
                order.total,  # limit = none
            )

            """
        );

        var report = _world.Audit();
        var shown = _world.Keel("rules", "show", "shop.raw-refund", "--json").Json();
        var tested = _world.Keel("rules", "test", "--pack", "custom").Exits(0);

        Assert.Equal(["shop.raw-refund"], report.Rows("findings", "rule"));
        Assert.Equal("custom", shown.TextAt("pack"));
        Assert.Equal("1 passed, 0 failed\n", tested.Output);
    }

    [Fact]
    public void A_users_rule_that_flags_its_counterexample_fails_its_test()
    {
        _world.Write(".keel/rules/shop.yaml", OwnRule.Replace("not_containing: limit =", "not_containing: cap ="));

        var run = _world.Keel("rules", "test", "shop.raw-refund").Exits(1);

        Assert.Contains("shop.raw-refund: it flags, in a.py: payments.refund(amount, limit=total)", run.Output);
    }

    [Fact]
    public void A_users_rule_with_a_bad_pattern_is_refused_with_its_line()
    {
        _world.Write(".keel/rules/shop.yaml", OwnRule.Replace("$DYNAMIC", "$X/(/"));

        var run = _world.Keel("audit").Exits(2);

        Assert.Contains("shop.yaml:9", run.Error);
    }
}
