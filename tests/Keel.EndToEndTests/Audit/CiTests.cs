using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Audit;

public sealed class CiTests : IDisposable
{
    private const string Commit = "git add -A; git -c user.name=T -c user.email=t@example.com commit -qm step";
    private const string Store = "import os\n\ndef run(name):\n    os.system('ls ' + name)\n";
    private const string Caller =
        "from flask import request\nfrom store import run\n\ndef view():\n    run(request.args['name'])\n";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void It_exits_with_1_for_findings_at_the_level_and_2_when_the_scan_fails()
    {
        Assert.Contains("nothing to scan", _world.Keel("audit-ci").Exits(2).Error);
        _world.Write("a.py", AuditWorld.WeakPython);

        Assert.Contains("Broken hash function", _world.Keel("audit-ci").Exits(0).Output);
        Sarif.AssertValid(_world.Text("keel.sarif"));
        Assert.Contains(
            "1 finding is at or above medium",
            _world.Keel("audit-ci", "--fail-on", "medium").Exits(1).Error
        );
        _world.Keel("audit", "--fail-on", "low").Exits(1);
        _world.Keel("audit-ci", "missing").Exits(2);
        _world.Keel("audit-ci", "--out", "a.py/report.sarif").Exits(2);
        Assert.Contains("not in a git repository", _world.Keel("audit-ci", "--since", "main").Exits(2).Error);
    }

    [Fact]
    public void Since_reports_a_new_flow_into_an_unchanged_file_and_nothing_that_only_moved()
    {
        _world.Write("app/store.py", Store);
        _world.Write("app/old.py", AuditWorld.WeakPython);
        _world.Shell(
            $"git init -qb main; {Commit}; git switch -qc work; git mv app/old.py app/moved.py; sed -i '1i # A new line.' app/moved.py; {Commit}"
        );
        Assert.Empty(_world.Audit("--since", "main").Rows("findings", "path"));

        _world.Write("app/view.py", Caller);
        Assert.Equal(
            ["store.py command-injection"],
            _world.Audit("app", "--since", "main").Rows("findings", "path rule")
        );

        // A second way into a sink that is already known is new too, and is the one shown.
        _world.Shell(Commit);
        _world.Write("app/zone.py", Caller);
        Assert.Equal(
            "app/zone.py",
            (string?)_world.Audit("--since", "HEAD")["findings"]!.AsArray().Single()!["flow"]![0]!["path"]
        );
        Assert.Contains("fetch-depth", _world.Keel("audit-ci", "--since", "origin/main").Exits(2).Error);
    }

    [Fact]
    public void A_baseline_survives_moved_lines_and_does_not_cover_a_new_finding()
    {
        _world.Write("a.py", AuditWorld.WeakPython);
        _world.Keel("audit", "--write-baseline").Exits(0);
        _world.Write("a.py", "import hashlib\n\nif ready:\n    digest = hashlib.md5(data)\n");
        Assert.Contains("1 in the baseline", _world.Keel("audit-ci", "--fail-on", "low").Exits(0).Output);
        Assert.Equal("external", (string?)Results()[0]!["suppressions"]![0]!["kind"]);

        _world.Write("a.py", $"{_world.Text("a.py")}other = hashlib.sha1(data)\n");
        Assert.Equal(["5"], _world.Audit().Rows("findings", "line"));
        Assert.Equal(["4", "5"], _world.Audit("--baseline", "none").Rows("findings", "line"));
    }

    [Fact]
    public void A_baseline_of_format_1_keeps_its_meaning_and_a_newer_one_is_refused()
    {
        _world.Write("a.py", AuditWorld.WeakPython);
        _world.Write(
            "old.json",
            """{"format": 1, "findings": [{"path": "a.py", "rule": "python.weak-hash", "severity": "medium", "fingerprint": "01476b2665e65c11:1"}]}"""
        );
        Assert.Equal(["a.py"], _world.Audit("--baseline", "old.json").Rows("suppressed", "path"));

        _world.Write("new.json", """{"format": 2}""");
        Assert.Contains("format 2", _world.Keel("audit", "--baseline", "new.json").Exits(2).Error);
    }

    [Fact]
    public void An_ignore_comment_needs_the_rule_and_a_reason_and_becomes_a_suppression()
    {
        _world.Write(
            "a.py",
            """
            import hashlib
            a = hashlib.md5(data)  # keel:ignore python.weak-hash only a cache key
            # keel:ignore xss,python.weak-hash the peer's protocol requires it
            b = hashlib.md5(data)
            c = hashlib.md5(data)  # keel:ignore python.weak-hash
            d = hashlib.md5(data)  # keel:ignore xss another rule
            """
        );
        _world.Keel("audit-ci").Exits(0);

        Sarif.AssertValid(_world.Text("keel.sarif"));
        Assert.Equal(
            ["inSource only a cache key", "inSource the peer's protocol requires it", " ", " "],
            Results()
                .Select(result =>
                    $"{result!["suppressions"]?[0]!["kind"]} {result["suppressions"]?[0]!["justification"]}"
                )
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
        string[] parts = [.. Enumerable.Range(1, 3).Select(index => $"../parts/{index}.json")];
        Assert.All(parts.Index(), part =>
            _world.Keel("audit", "code", "--shard", $"{part.Index + 1}/3", "--out", part.Item).Exits(0)
        );
        var whole = _world.Keel("audit", "code", "--format", format).Exits(0).Output;
        Assert.All(parts, part => Assert.NotEmpty(JsonNode.Parse(_world.Text(part))!.Rows("findings", "id")));

        _world.Write("code/late.py", "x = 1\n");
        _world.Keel("audit", "code", "--shard", "3/3", "--out", "../parts/late.json").Exits(0);
        _world.Shell("rm -r code");

        Assert.Equal(whole, _world.Keel(["audit", "merge", .. parts.Reverse(), "--format", format]).Exits(0).Output);
        _world.Keel(["audit", "merge", .. parts, "--fail-on", "high"]).Exits(1);
        Assert.Contains("exactly once", _world.Keel("audit", "merge", parts[0], parts[1]).Exits(2).Error);
        Assert.Contains(
            "different scans",
            _world.Keel("audit", "merge", parts[0], parts[1], "../parts/late.json").Exits(2).Error
        );
    }

    [Fact]
    public void Shards_may_be_written_into_the_scanned_folder()
    {
        _world.Write("a.py", AuditWorld.WeakPython);
        var whole = _world.Audit().ToJsonString();
        _world.Keel("audit", "--shard", "1/2", "--out", "1.json").Exits(0);
        _world.Keel("audit", "--shard", "2/2", "--out", "2.json").Exits(0);

        Assert.Equal(whole, _world.Keel("audit", "merge", "1.json", "2.json", "--json").Exits(0).Json().ToJsonString());
    }

    [Fact]
    public void A_link_under_a_default_name_is_not_written_through()
    {
        _world.Write("a.py", AuditWorld.WeakPython);
        _world.Link("keel.sarif", _world.Write("~/notes/mine", "mine"));
        _world.Link(".keel", _world.PathOf("~/notes"));

        Assert.Contains("symbolic link", _world.Keel("audit-ci").Exits(2).Error);
        Assert.Contains("symbolic link", _world.Keel("audit", "--write-baseline").Exits(2).Error);
        Assert.Equal(("mine", false), (_world.Text("~/notes/mine"), _world.Has("~/notes/audit-baseline.json")));
    }

    [Fact]
    public void The_commit_hook_stops_a_commit_that_adds_a_flaw()
    {
        _world.WithKeelOnPath();
        _world.Write("store.py", Store);
        _world.Shell($"git init -qb main; cp '{Repository.PathOf("packaging/ci/pre-commit")}' .git/hooks/; {Commit}");
        _world.Write("view.py", Caller);

        Assert.Matches(
            "(?s)Command injection.*refused\n1\n$",
            _world.Shell($"({Commit}) 2>&1 || echo refused; git rev-list --count HEAD")
        );
    }

    [Fact]
    public void The_actions_script_passes_its_inputs_as_text_and_keeps_the_exit_code()
    {
        _world.Write("my app/store.py", Store);
        _world.Write("my app/view.py", Caller);
        var inputs =
            $"KEEL_PROGRAM='{World.Binary}' INPUT_PATH='my app' INPUT_FAIL_ON=high INPUT_SINCE= INPUT_PACKS= INPUT_DEPS=false INPUT_SARIF='$(touch ran).sarif' GITHUB_OUTPUT=../outputs";

        Assert.EndsWith(
            "code 1\n",
            _world.Shell($"{inputs} '{Repository.PathOf("packaging/ci/action.sh")}' 2>&1 || echo code $?")
        );
        Sarif.AssertValid(_world.Text("$(touch ran).sarif"));
        Assert.Equal("sarif=$(touch ran).sarif\n", _world.Text("../outputs"));
    }

    private JsonArray Results() => JsonNode.Parse(_world.Text("keel.sarif"))!["runs"]![0]!["results"]!.AsArray();
}
