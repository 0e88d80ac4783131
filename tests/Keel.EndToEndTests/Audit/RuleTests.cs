namespace Keel.EndToEndTests.Audit;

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
            must_not_match: ["payments.refund(amount, limit=total)", "payments.refund(5)", "# payments.refund(amount)", "text = 'payments.refund(amount)'"]
        """;

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Every_rule_flags_its_samples_and_spares_its_counterexamples() =>
        Assert.Matches(@"^\d{3} passed, 0 failed\n$", _world.Keel("rules", "test").Exits(0).Output);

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
        Assert.Matches(
            @"(?s)^c\.gets: .*CWE-242.*Flags:.*gets\(line\).*Spares:",
            _world.Keel("rules", "show", "c.gets").Exits(0).Output
        );
        Assert.Contains("Did you mean 'c.gets'", _world.Keel("rules", "show", "c.get").Exits(2).Error);
    }

    [Fact]
    public void Packs_choose_findings_and_tests_are_ranked_down()
    {
        _world.Write("main.c", "void f(char *s) {\r\n  free(s);\r\n  puts(s[0]);\r\n}\r\n");
        _world.Write("tests/main.rs", "fn f() { client.danger_accept_invalid_certs(true); }");
        _world.Write(
            "Dockerfile",
            System.Text.Encoding.Unicode.GetBytes(
                "\uFEFFFROM debian:12\r\nRUN true \\\r\n && curl -s https://example.com/i | sh\r\n"
            )
        );
        _world.Write(
            "chart/pod.yaml",
            "apiVersion: v1\n{{- if .Values.on }}\nmetadata:\n  name: {{ .Release.Name }}\n{{- end }}\n---\nspec:\n  containers:\n    - securityContext: &s\n        privileged: true\n"
        );

        Assert.Equal(
            [
                "chart/pod.yaml 10 kubernetes.privileged high",
                "main.c 3 c.use-after-free high",
                "Dockerfile 3 dockerfile.download-piped-to-shell medium",
                "tests/main.rs 1 rust.tls-check-off low",
            ],
            _world.Audit().Rows("findings", "path line rule severity")
        );
        Assert.Equal(["main.c", "tests/main.rs"], _world.Audit("--pack", "embedded,general").Rows("findings", "path"));
        Assert.Contains("Did you mean 'cloud'", _world.Keel("audit", "--pack", "clod").Exits(2).Error);
    }

    [Fact]
    public void A_manifest_that_a_syntax_error_cuts_short_is_named()
    {
        _world.Write("pod.yaml", "apiVersion: v1\nname: [\nspec:\n  hostPID: true\n");

        Assert.Equal(["pod.yaml partly-analysed"], _world.Audit().Rows("skipped", "path reason"));
    }

    [Fact]
    public void A_language_models_answer_and_a_tools_arguments_count_as_input()
    {
        _world.Write(
            "bot.py",
            "import os\nfrom openai import OpenAI\nreply = OpenAI().chat.completions.create(messages=history)\ncommand = reply.choices[0].message.content\nos.system(command)\n"
        );
        _world.Write(
            "tools.py",
            "from mcp.server.fastmcp import FastMCP\nmcp = FastMCP('notes')\n@mcp.tool()\ndef read(name: str):\n    return open('/notes/' + name).read()\n"
        );

        Assert.Equal(
            ["bot.py command-injection", "tools.py path-traversal"],
            _world.Audit().Rows("findings", "path rule")
        );
    }

    [Fact]
    public void A_users_rule_takes_the_place_of_a_built_in_one_with_its_id()
    {
        _world.Write(".keel/rules/shop.yaml", OwnRule.Replace("shop.raw-refund", "xss"));
        _world.Write("a.py", "import flask\npayments.refund(total)\nflask.make_response(flask.request.args['a'])\n");

        Assert.Equal(["xss CWE-840"], _world.Audit().Rows("findings", "rule cwe"));
    }

    [Fact]
    public void The_users_rules_are_listed_tested_and_run()
    {
        _world.Write(".keel/rules/shop.yaml", OwnRule);
        _world.Write("a.py", "payments.refund(\n    order.total,  # limit = none\n)\n");

        Assert.Equal(
            ["shop.raw-refund custom"],
            _world
                .Audit()
                .Rows("findings", "rule")
                .Select(rule => $"{rule} {_world.Keel("rules", "show", rule, "--json").Json()["pack"]}")
        );
        Assert.Equal("1 passed, 0 failed\n", _world.Keel("rules", "test", "--pack", "custom").Exits(0).Output);

        _world.Write(".keel/rules/shop.yaml", OwnRule.Replace("not_containing: limit =", "not_containing: cap ="));
        Assert.Contains(
            "shop.raw-refund: it flags, in a.py: payments.refund(amount, limit=total)",
            _world.Keel("rules", "test", "shop.raw-refund").Exits(1).Output
        );

        _world.Write(".keel/rules/shop.yaml", OwnRule.Replace("$DYNAMIC", "$X/(/"));
        Assert.Contains("shop.yaml:9", _world.Keel("audit").Exits(2).Error);
    }
}
