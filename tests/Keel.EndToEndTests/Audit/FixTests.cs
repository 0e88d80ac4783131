using System.Text;

namespace Keel.EndToEndTests.Audit;

public sealed class FixTests : IDisposable
{
    private const string Flawed =
        "import os\nfrom flask import request\n\ndef view():\n    os.system('ls ' + request.args['a'])\n";
    private const string Line = "os.system('ls ' + request.args['a'])";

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

        Assert.Empty(_world.Audit("--fix").Rows("findings", "rule"));
        Assert.Equal(after, _world.Text(path));
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-8")]
    [InlineData("latin1")]
    public void It_keeps_every_other_byte_and_a_dry_run_shows_the_diff_with_secrets_masked(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var text =
            $"# Größe \r\nkey = '{AuditWorld.Token}'\r\na = yaml.load(text)\t\nb = yaml.load(text)  # keel:ignore python.unsafe-yaml it builds our own classes\r\nc = yaml.unsafe_load(text)";
        _world.Write("a.py", Bytes(text));

        var diff = _world.Keel("audit", "--fix", "--dry-run").Exits(0).Output;
        Assert.Contains("+a = yaml.safe_load(text)", diff);
        Assert.DoesNotContain(AuditWorld.Token, diff);
        Assert.Equal(Bytes(text), _world.Bytes("a.py"));

        Assert.Contains("Fixed 1 finding in 1 file", _world.Keel("audit", "--fix").Exits(0).Error);
        Assert.Equal(Bytes(text.Replace("a = yaml.load", "a = yaml.safe_load")), _world.Bytes("a.py"));

        byte[] Bytes(string content) => [.. encoding.GetPreamble(), .. encoding.GetBytes(content)];
    }

    [Theory]
    [InlineData("safer((")]
    [InlineData("risky( ")]
    [InlineData("hashlib.md5(")]
    public void A_rewrite_that_breaks_the_file_or_leaves_or_adds_a_finding_is_not_applied(string to)
    {
        _world.Write(
            "../own.yaml",
            $$$"""rules: [{id: own, title: T, cwe: 1, severity: low, message: M, fix: F, language: python, pattern: 'risky($X)', rewrite: {from: 'risky\(', to: '{{{to}}}'}}]"""
        );
        _world.Write("a.py", "risky(data)\n");

        Assert.Equal(["own"], _world.Audit("--fix", "--rules", "../own.yaml").Rows("findings", "rule"));
        Assert.Equal("risky(data)\n", _world.Text("a.py"));
    }

    [Theory]
    [InlineData("os.listdir('.')", 0, "Fixed: ")]
    [InlineData("os.system('dir ' + request.args['a'])", 1, "the scan still finds it at a.py:5")]
    [InlineData($"{Line}  # keel:ignore command-injection it is fine", 1, "finds it suppressed")]
    [InlineData("os.listdir((", 1, "a.py no longer parses")]
    public void The_agents_fix_counts_only_if_a_new_scan_agrees(string replacement, int code, string outcome)
    {
        _world.Using().Write("a.py", Flawed);
        _world.Write("other.py", AuditWorld.WeakPython);
        _world.Model.Play(Read("a.py"), Edit("a.py", Line, replacement), Say("It is fixed."), Say("It is."));

        Assert.Contains(
            outcome,
            _world.Keel("audit", "fix", _world.Audit().Rows("findings", "id")[0]).Exits(code).Output
        );
        Assert.Matches("(?s)Command injection.*a.py:5", _world.Model.Requests.First().UserTexts[0]);
        Assert.DoesNotContain("other.py", _world.Model.Requests.First().UserTexts[0]);
    }

    [Fact]
    public void Hiding_a_file_from_the_scan_is_no_fix_and_an_unknown_id_is_named()
    {
        _world.Using().Write("a.py", Flawed);
        _world.Model.Play(Write(".keelignore", "a.py\n"), Say("Done."));

        Assert.Contains("No finding has the id or rule 'xss'", _world.Keel("audit", "fix", "xss").Exits(2).Error);
        Assert.Equal(
            ["false a.py is no longer scanned in full"],
            _world.Keel("audit", "fix", "--json").Exits(1).Json().Rows("findings", "fixed reason")
        );
    }
}
