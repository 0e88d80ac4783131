using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Audit;

/// <summary>A flaw of access control is in one file, while its evidence may be in another.</summary>
public sealed class AccessControlTests : IDisposable
{
    private const string Application = """
        from flask import Flask
        app = Flask(__name__)
        """;

    private const string Imports = """
        from flask import request
        from flask_login import login_required
        from app import app
        """;

    private const string Removal = $"""
        {Imports}

        @app.delete("/notes/<id>")
        def remove(id):
            Note.query.filter_by(id=id).delete()
        """;

    private const string GuardedRenaming = $"""
        {Imports}

        @app.put("/notes/<id>")
        @login_required
        def rename(id):
            Note.query.filter_by(id=id).update(title=request.json["title"])
        """;

    private readonly World _world = new();

    public AccessControlTests()
    {
        _world.Write("app.py", Application);
        _world.Write("removal.py", Removal);
        _world.Write("renaming.py", GuardedRenaming);
    }

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_finding_shows_the_sibling_that_has_the_guard()
    {
        var report = _world.Audit();

        Assert.Equal(["removal.py 7 CWE-306 medium"], report.Rows("findings", "path line cwe severity"));
        Assert.Equal(
            ["renaming.py 6", "removal.py 5", "removal.py 7"],
            report["findings"]![0]!.Rows("flow", "path line")
        );
    }

    [Theory]
    [InlineData(5, "medium")]
    [InlineData(6, "low")]
    public void A_check_that_many_routes_lack_may_be_made_centrally(int furtherRoutes, string severity)
    {
        for (var number = 0; number < furtherRoutes; number++)
        {
            _world.Write($"removal{number}.py", Removal.Replace("/notes/", $"/notes{number}/"));
        }

        var severities = _world.Audit().Rows("findings", "severity");

        Assert.Equal(Enumerable.Repeat(severity, furtherRoutes + 1), severities);
    }

    [Fact]
    public void A_rescan_follows_a_change_to_the_sibling()
    {
        AssertRescanFlags("removal.py");

        _world.Write("renaming.py", GuardedRenaming.Replace("@login_required", ""));
        AssertRescanFlags();

        _world.Write("renaming.py", GuardedRenaming);
        AssertRescanFlags("removal.py");
    }

    [Fact]
    public void Shards_merge_to_the_same_report()
    {
        var whole = _world.Audit();
        _world.Keel("audit", "--shard", "1/2", "--out", "1.json").Exits(0);
        _world.Keel("audit", "--shard", "2/2", "--out", "2.json").Exits(0);

        var merged = _world.Keel("audit", "merge", "1.json", "2.json", "--json").Exits(0).Json();

        Assert.NotEmpty(whole.Rows("findings", "path"));
        Assert.Equal(whole.ToJsonString(), merged.ToJsonString());
    }

    [Fact]
    public void A_guard_that_was_taken_away_is_a_new_finding()
    {
        _world.Write("removal.py", Removal.Replace("def remove", "@login_required\ndef remove"));
        _world.Shell("git init -q -b main; git add .; git -c user.name=T -c user.email=t@example.com commit -qm Start");
        Assert.Empty(FlaggedFiles(_world.Audit("--since", "main")));

        _world.Write("removal.py", Removal);

        Assert.Equal(["removal.py"], FlaggedFiles(_world.Audit("--since", "main")));
    }

    [Fact]
    public void A_comment_accepts_a_finding()
    {
        _world.Keel("audit", "--fail-on", "medium").Exits(1);

        _world.Write("removal.py", $"{Removal}  # keel:ignore missing-authentication the proxy asks for a login");

        _world.Keel("audit", "--fail-on", "medium").Exits(0);
    }

    private static List<string> FlaggedFiles(JsonNode report) => report.Rows("findings", "path");

    private void AssertRescanFlags(params string[] flawedFiles)
    {
        var cached = _world.Audit();
        var uncached = _world.Audit("--no-cache");

        Assert.Equal(flawedFiles, FlaggedFiles(cached));
        Assert.Equal(uncached.ToJsonString(), cached.ToJsonString());
    }
}
