using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Audit;

/// <summary>
/// The audit in CI: exit codes, <c>--since</c>, baselines, ignore comments, shards, the commit hook and the action.
/// </summary>
public sealed class CiTests : IDisposable
{
    private const string Commit = "git add -A; git -c user.name=T -c user.email=t@example.com commit -qm step";

    private const string Sink = """
        import os

        def run(name):
            os.system('ls ' + name)

        """;

    private const string Caller = """
        from flask import request
        from store import run

        def view():
            run(request.args['name'])

        """;

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void An_empty_folder_is_a_failed_scan()
    {
        var run = _world.Keel("audit-ci").Exits(2);

        Assert.Contains("nothing to scan", run.Error);
    }

    [Fact]
    public void It_exits_with_1_only_for_findings_at_the_level()
    {
        _world.Write("a.py", AuditWorld.WeakPython);

        var atDefaultLevel = _world.Keel("audit-ci").Exits(0);

        Assert.Contains("Broken hash function", atDefaultLevel.Output);
        Sarif.AssertValid(_world.Text("keel.sarif"));

        var atMedium = _world.Keel("audit-ci", "--fail-on", "medium").Exits(1);

        Assert.Contains("1 finding is at or above medium", atMedium.Error);
        _world.Keel("audit", "--fail-on", "low").Exits(1);
    }

    [Fact]
    public void It_exits_with_2_when_the_scan_fails()
    {
        _world.Write("a.py", AuditWorld.WeakPython);

        _world.Keel("audit-ci", "missing").Exits(2);
        _world.Keel("audit-ci", "--out", "a.py/report.sarif").Exits(2);
        var withoutGit = _world.Keel("audit-ci", "--since", "main").Exits(2);

        Assert.Contains("not in a git repository", withoutGit.Error);
    }

    [Fact]
    public void Since_reports_a_new_flow_into_an_unchanged_file_and_nothing_that_only_moved()
    {
        _world.Write("app/store.py", Sink);
        _world.Write("app/old.py", AuditWorld.WeakPython);
        _world.Shell(
            $"""
            git init -qb main
            {Commit}
            git switch -qc work
            git mv app/old.py app/moved.py
            sed -i '1i # A new line.' app/moved.py
            {Commit}
            """
        );

        Assert.Empty(_world.Audit("--since", "main").Rows("findings", "path"));

        _world.Write("app/view.py", Caller);
        var withCaller = _world.Audit("app", "--since", "main");

        Assert.Equal(["store.py command-injection"], withCaller.Rows("findings", "path rule"));

        // A second way into a sink that is already known is new too, and is the one shown.
        _world.Shell(Commit);
        _world.Write("app/zone.py", Caller);
        var withSecondCaller = _world.Audit("--since", "HEAD");

        var finding = Assert.Single(withSecondCaller["findings"]!.AsArray())!;
        Assert.Equal("app/zone.py", finding.TextAt("flow.0.path"));

        var unknownRevision = _world.Keel("audit-ci", "--since", "origin/main").Exits(2);

        Assert.Contains("fetch-depth", unknownRevision.Error);
    }

    [Fact]
    public void A_baseline_survives_moved_lines_and_does_not_cover_a_new_finding()
    {
        _world.Write("a.py", AuditWorld.WeakPython);
        _world.Keel("audit", "--write-baseline").Exits(0);
        _world.Write(
            "a.py",
            """
            import hashlib

            if ready:
                digest = hashlib.md5(data)

            """
        );

        var afterMove = _world.Keel("audit-ci", "--fail-on", "low").Exits(0);

        Assert.Contains("1 in the baseline", afterMove.Output);
        Assert.Equal("external", SarifResults().TextAt("0.suppressions.0.kind"));

        _world.Write("a.py", $"{_world.Text("a.py")}other = hashlib.sha1(data)\n");

        Assert.Equal(["5"], _world.Audit().Rows("findings", "line"));
        Assert.Equal(["4", "5"], _world.Audit("--baseline", "none").Rows("findings", "line"));
    }

    [Fact]
    public void A_baseline_of_format_1_keeps_its_meaning()
    {
        _world.Write("a.py", AuditWorld.WeakPython);
        _world.Write(
            "old.json",
            """
            {"format": 1, "findings": [
              {"path": "a.py", "rule": "python.weak-hash", "severity": "medium", "fingerprint": "01476b2665e65c11:1"}
            ]}
            """
        );

        var report = _world.Audit("--baseline", "old.json");

        Assert.Equal(["a.py"], report.Rows("suppressed", "path"));
    }

    [Fact]
    public void A_baseline_of_a_newer_format_is_refused()
    {
        _world.Write("a.py", AuditWorld.WeakPython);
        _world.Write("new.json", """{"format": 2}""");

        var run = _world.Keel("audit", "--baseline", "new.json").Exits(2);

        Assert.Contains("format 2", run.Error);
    }

    [Fact]
    public void An_ignore_comment_needs_the_rule_and_a_reason_and_becomes_a_suppression()
    {
        _world.Write(
            "a.py",
            """
            import hashlib
            a = hashlib.md5(data)  # keel:ignore python.weak-hash it names a colour
            # keel:ignore xss,python.weak-hash the peer's protocol requires it
            b = hashlib.md5(data)
            c = hashlib.md5(data)  # keel:ignore python.weak-hash
            d = hashlib.md5(data)  # keel:ignore xss another rule
            """
        );

        _world.Keel("audit-ci").Exits(0);

        Sarif.AssertValid(_world.Text("keel.sarif"));
        var results = SarifResults();
        Assert.Equal(
            ["inSource", "inSource", null, null],
            results.Select(result => result!.TextAt("suppressions.0.kind"))
        );
        Assert.Equal(
            ["it names a colour", "the peer's protocol requires it", null, null],
            results.Select(result => result!.TextAt("suppressions.0.justification"))
        );
    }

    [Theory]
    [InlineData("json")]
    [InlineData("sarif")]
    [InlineData("html")]
    public void Merged_shards_equal_the_whole_scan(string format)
    {
        _world.Shell($"cp -r '{Repository.PathOf("rules/libraries")}' code; mkdir ../parts; git init -q");
        _world.Write("code/keys.txt", $"token = '{AuditWorld.Token}'\n");
        _world.Write("code/uses.py", $"{AuditWorld.WeakPython}# {AuditWorld.Token[..20]}\n");
        _world.Write("code/Dockerfile", "FROM node:latest\n");
        const string First = "../parts/1.json";
        const string Second = "../parts/2.json";
        const string Third = "../parts/3.json";
        const string OfLaterScan = "../parts/late.json";

        _world.Keel("audit", "code", "--shard", "1/3", "--out", First).Exits(0);
        _world.Keel("audit", "code", "--shard", "2/3", "--out", Second).Exits(0);
        _world.Keel("audit", "code", "--shard", "3/3", "--out", Third).Exits(0);
        var whole = _world.Keel("audit", "code", "--format", format).Exits(0);

        Assert.All([First, Second, Third], shard =>
            Assert.NotEmpty(JsonNode.Parse(_world.Text(shard))!.Rows("findings", "id"))
        );

        _world.Write("code/late.py", "x = 1\n");
        _world.Keel("audit", "code", "--shard", "3/3", "--out", OfLaterScan).Exits(0);

        // A merge needs no source code.
        _world.Shell("rm -r code");
        var merged = _world.Keel("audit", "merge", Third, Second, First, "--format", format).Exits(0);
        var incomplete = _world.Keel("audit", "merge", First, Second).Exits(2);
        var mixed = _world.Keel("audit", "merge", First, Second, OfLaterScan).Exits(2);

        Assert.Equal(whole.Output, merged.Output);
        Assert.Contains("exactly once", incomplete.Error);
        Assert.Contains("different scans", mixed.Error);
        _world.Keel("audit", "merge", First, Second, Third, "--fail-on", "high").Exits(1);
    }

    [Fact]
    public void Shards_may_be_written_into_the_scanned_folder()
    {
        _world.Write("a.py", AuditWorld.WeakPython);
        var whole = _world.Audit().ToJsonString();
        _world.Keel("audit", "--shard", "1/2", "--out", "1.json").Exits(0);
        _world.Keel("audit", "--shard", "2/2", "--out", "2.json").Exits(0);

        var merged = _world.Keel("audit", "merge", "1.json", "2.json", "--json").Exits(0).Json();

        Assert.Equal(whole, merged.ToJsonString());
    }

    [Fact]
    public void A_link_under_a_default_name_is_not_written_through()
    {
        _world.Write("a.py", AuditWorld.WeakPython);
        _world.Link("keel.sarif", _world.Write("~/notes/mine", "mine"));
        _world.Link(".keel", _world.PathOf("~/notes"));

        Assert.Contains("symbolic link", _world.Keel("audit-ci").Exits(2).Error);
        Assert.Contains("symbolic link", _world.Keel("audit", "--write-baseline").Exits(2).Error);
        Assert.Equal("mine", _world.Text("~/notes/mine"));
        Assert.False(_world.Has("~/notes/audit-baseline.json"));
    }

    [Fact]
    public void The_commit_hook_stops_a_commit_that_adds_a_flaw()
    {
        _world.WithKeelOnPath();
        _world.Write("store.py", Sink);
        _world.Shell($"git init -qb main; cp '{Repository.PathOf("packaging/ci/pre-commit")}' .git/hooks/; {Commit}");
        _world.Write("view.py", Caller);

        var output = _world.Shell($"({Commit}) 2>&1 || echo refused; git rev-list --count HEAD");

        Assert.Matches("(?s)Command injection.*refused\n1\n$", output);
    }

    [Fact]
    public void The_actions_script_passes_its_inputs_as_text_and_keeps_the_exit_code()
    {
        _world.Write("my app/store.py", Sink);
        _world.Write("my app/view.py", Caller);
        _world.Environment["KEEL_PROGRAM"] = World.Binary;
        _world.Environment["INPUT_PATH"] = "my app";
        _world.Environment["INPUT_FAIL_ON"] = "high";
        _world.Environment["INPUT_SINCE"] = "";
        _world.Environment["INPUT_PACKS"] = "";
        _world.Environment["INPUT_DEPS"] = "false";
        _world.Environment["INPUT_SARIF"] = "$(touch ran).sarif";
        _world.Environment["GITHUB_OUTPUT"] = "../outputs";

        var output = _world.Shell($"'{Repository.PathOf("packaging/ci/action.sh")}' 2>&1 || echo code $?");

        Assert.EndsWith("code 1\n", output);
        Sarif.AssertValid(_world.Text("$(touch ran).sarif"));
        Assert.Equal("sarif=$(touch ran).sarif\n", _world.Text("../outputs"));
    }

    private JsonArray SarifResults() => Sarif.ParseResults(_world.Text("keel.sarif"));
}
