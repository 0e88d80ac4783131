using System.Text;

namespace Keel.EndToEndTests.Audit;

/// <summary>
/// <c>keel audit --fix</c>, which applies the rules' own rewrites, and <c>keel audit fix</c>, which asks the agent.
/// </summary>
public sealed class FixTests : IDisposable
{
    private const string Flawed = """
        import os
        from flask import request

        def view():
            os.system('ls ' + request.args['a'])

        """;

    private const string FlawedLine = "os.system('ls ' + request.args['a'])";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("a.py", "data = yaml.load(text, Loader=yaml.Loader)", "data = yaml.safe_load(text)")]
    [InlineData(
        "a.py",
        "import yaml, flask; yaml.load(flask.request.data)",
        "import yaml, flask; yaml.safe_load(flask.request.data)"
    )]
    [InlineData("a.py", "app.run(host='0.0.0.0', debug=True)", "app.run(host='0.0.0.0', debug=False)")]
    [InlineData(
        "a.c",
        "void f() { fprintf(out, p->name); printf(text); }",
        "void f() { fprintf(out, \"%s\", p->name); printf(\"%s\", text); }"
    )]
    [InlineData(
        "a.c",
        "void f() { char b[9]; sprintf(b, \"%s\", s); }",
        "void f() { char b[9]; snprintf(b, sizeof b, \"%s\", s); }"
    )]
    [InlineData(
        "a.c",
        "void f() { p = malloc(strlen(s)); if (p) strcpy(p, s); }",
        "void f() { p = malloc(strlen(s) + 1); if (p) strcpy(p, s); }"
    )]
    [InlineData("a.c", "void f() { b[sizeof(b)] = 0; }", "void f() { b[sizeof(b) - 1] = 0; }")]
    [InlineData("a.sh", "rm -rf \"$OUT\"/*", "rm -rf \"${OUT:?}\"/*")]
    [InlineData(
        "a.php",
        "<?php if (hash('sha256', $a) == $b) { go(); }",
        "<?php if (hash('sha256', $a) === $b) { go(); }"
    )]
    [InlineData(
        "a.rb",
        "validates :name, format: { with: /^\\w+$/ }",
        "validates :name, format: { with: /\\A\\w+\\z/ }"
    )]
    [InlineData(
        "environments/production.rb",
        "config.consider_all_requests_local = true",
        "config.consider_all_requests_local = false"
    )]
    [InlineData(".npmrc", "registry=http://registry.npmjs.org/", "registry=https://registry.npmjs.org/")]
    public void A_safe_rewrite_removes_its_finding(string path, string before, string after)
    {
        _world.Write(path, before);

        var report = _world.Audit("--fix");

        Assert.Empty(report.Rows("findings", "rule"));
        Assert.Equal(after, _world.Text(path));
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-8")]
    [InlineData("latin1")]
    public void It_keeps_every_other_byte_and_a_dry_run_shows_the_diff_with_secrets_masked(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string[] lines =
        [
            "# Größe \r\n",
            $"key = '{AuditWorld.Token}'\r\n",
            "a = yaml.load(text)\t\n",
            "b = yaml.load(text)  # keel:ignore python.unsafe-yaml it builds our own classes\r\n",
            "c = yaml.unsafe_load(text)",
        ];
        var original = string.Concat(lines);
        _world.Write("a.py", Encode(original));

        var dryRun = _world.Keel("audit", "--fix", "--dry-run").Exits(0);

        Assert.Contains("+a = yaml.safe_load(text)", dryRun.Output);
        Assert.DoesNotContain(AuditWorld.Token, dryRun.Output);
        Assert.Equal(Encode(original), _world.Bytes("a.py"));

        var realRun = _world.Keel("audit", "--fix").Exits(0);

        Assert.Contains("Fixed 1 finding in 1 file", realRun.Error);
        Assert.Equal(Encode(original.Replace("a = yaml.load", "a = yaml.safe_load")), _world.Bytes("a.py"));

        byte[] Encode(string text) => [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
    }

    [Theory]
    [InlineData("safer((")]
    [InlineData("risky( ")]
    [InlineData("hashlib.md5(")]
    public void A_rewrite_that_breaks_the_file_or_leaves_or_adds_a_finding_is_not_applied(string replacement)
    {
        _world.Write(
            "../own.yaml",
            $$"""
            rules:
              - id: own
                title: T
                cwe: 1
                severity: low
                message: M
                fix: F
                language: python
                pattern: 'risky($X)'
                rewrite: {from: 'risky\(', to: '{{replacement}}'}
            """
        );
        _world.Write("a.py", "risky(data)\n");

        var report = _world.Audit("--fix", "--rules", "../own.yaml");

        Assert.Equal(["own"], report.Rows("findings", "rule"));
        Assert.Equal("risky(data)\n", _world.Text("a.py"));
    }

    [Theory]
    [InlineData("os.listdir('.')", 0, "Fixed: ")]
    [InlineData("os.system('dir ' + request.args['a'])", 1, "the scan still finds it at a.py:5")]
    [InlineData($"{FlawedLine}  # keel:ignore command-injection it is fine", 1, "finds it suppressed")]
    [InlineData("os.listdir((", 1, "a.py no longer parses")]
    public void The_agents_fix_counts_only_if_a_new_scan_agrees(string replacement, int exitCode, string outcome)
    {
        _world.WithFakeModel().Write("a.py", Flawed);
        _world.Write("other.py", AuditWorld.WeakPython);
        _world.Model.Play(Read("a.py"), Edit("a.py", FlawedLine, replacement), Say("It is fixed."), Say("It is."));
        var injectionId = _world.Audit().Rows("findings", "id")[0];

        var run = _world.Keel("audit", "fix", injectionId).Exits(exitCode);

        Assert.Contains(outcome, run.Output);
        var prompt = _world.Model.Requests.First().UserTexts[0];
        Assert.Matches("(?s)Command injection.*a.py:5", prompt);
        Assert.DoesNotContain("other.py", prompt);
    }

    [Fact]
    public void Hiding_a_file_from_the_scan_is_no_fix()
    {
        _world.WithFakeModel().Write("a.py", Flawed);
        _world.Model.Play(Write(".keelignore", "a.py\n"), Say("Done."));

        var report = _world.Keel("audit", "fix", "--json").Exits(1).Json();

        Assert.Equal(["false a.py is no longer scanned in full"], report.Rows("findings", "fixed reason"));
    }

    [Fact]
    public void An_unknown_id_is_named()
    {
        _world.WithFakeModel().Write("a.py", Flawed);

        var run = _world.Keel("audit", "fix", "xss").Exits(2);

        Assert.Contains("No finding has the id or rule 'xss'", run.Error);
    }
}
