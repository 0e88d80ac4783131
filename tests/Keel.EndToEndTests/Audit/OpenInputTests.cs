namespace Keel.EndToEndTests.Audit;

/// <summary>Open input, and the confidence that reports give each flow.</summary>
public sealed class OpenInputTests : IDisposable
{
    private const string Archiver = """
        import os

        def pack(folder):
            os.system("tar cf out.tar " + folder)

        """;

    private const string CallerWithConstant = """
        from archiver import pack

        pack("/srv/logs")

        """;

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void The_severity_of_a_flow_follows_its_confidence()
    {
        WriteOneFlowOfEachConfidence();

        var findings = _world.Audit().Rows("findings", "path severity confidence");

        Assert.Equal(["view.py critical traced", "archiver.py medium open", "tool.py low local"], findings);
    }

    [Fact]
    public void A_finding_that_needs_no_input_has_no_confidence()
    {
        _world.Write("hash.py", AuditWorld.WeakPython);

        var finding = Assert.Single(_world.Audit()["findings"]!.AsArray());

        Assert.False(finding!.AsObject().ContainsKey("confidence"));
    }

    [Fact]
    public void The_text_report_says_what_is_not_known()
    {
        _world.Write("archiver.py", Archiver);

        var text = _world.Keel("audit").Output;

        Assert.Contains("whatever callers pass as folder", text);
        Assert.Contains("Open input: Outsiders may supply this value", text);
    }

    [Fact]
    public void Sarif_gives_the_confidence_as_a_property_of_the_result()
    {
        _world.Write("archiver.py", Archiver);

        var log = _world.Keel("audit", "--format", "sarif").Json();

        Assert.Equal("open", $"{log["runs"]![0]!["results"]![0]!["properties"]!["confidence"]}");
    }

    [Fact]
    public void Merged_shards_keep_the_confidence()
    {
        WriteOneFlowOfEachConfidence();
        var first = _world.PathOf("~/first.json");
        var second = _world.PathOf("~/second.json");
        _world.Keel("audit", "--shard", "1/2", "--out", first).Exits(0);
        _world.Keel("audit", "--shard", "2/2", "--out", second).Exits(0);

        var merged = _world.Keel("audit", "merge", first, second, "--json").Json();

        Assert.Equal(["traced", "open", "local"], merged.Rows("findings", "confidence"));
    }

    [Fact]
    public void A_rescan_sees_a_function_lose_and_regain_its_last_caller()
    {
        _world.Write("archiver.py", Archiver);
        _world.Write("nightly.py", CallerWithConstant);
        AssertRescanReports();

        _world.Write("nightly.py", "from archiver import pack\n");
        AssertRescanReports("archiver.py");

        _world.Write("nightly.py", CallerWithConstant);
        AssertRescanReports();
    }

    [Fact]
    public void A_rescan_sees_a_package_become_public()
    {
        _world.Write(
            "index.js",
            """
            const { exec } = require('child_process');
            function pack(folder) { exec('tar cf out.tar ' + folder); }
            pack('/srv/logs');
            module.exports = { pack };

            """
        );
        _world.Write("package.json", """{"name": "packer", "private": true}""");
        AssertRescanReports();

        _world.Write("package.json", """{"name": "packer"}""");
        AssertRescanReports("index.js");
    }

    [Fact]
    public void A_call_from_a_test_does_not_make_the_callers_known()
    {
        _world.Write("archiver.py", Archiver);
        _world.Write("tests/test_archiver.py", CallerWithConstant);

        Assert.Equal(["archiver.py open"], _world.Audit().Rows("findings", "path confidence"));
    }

    [Theory]
    [InlineData("never", new int[0])]
    [InlineData("joined-to-base", new[] { 4 })]
    [InlineData("joined", new[] { 4, 5 })]
    [InlineData("whole", new[] { 4, 5, 6 })]
    public void A_rule_says_how_a_parameter_must_be_joined(string policy, int[] reportedLines)
    {
        _world.Write(
            ".keel/rules/journal.yaml",
            $"""
            version: 1
            rules:
              - id: journal-injection
                sink: journal
                calls:
                  - match: journal.write
                open_input: {policy}
                title: Journal injection
                cwe: 117
                severity: high
                message: Input forges entries.
                fix: Remove line breaks.
            """
        );
        _world.Write(
            "notes.py",
            """
            import journal

            def note(topic, text):
                journal.write("note: " + text)
                journal.write(topic + text)
                journal.write(text)

            """
        );

        var lines = _world.Audit().Rows("findings", "line").ConvertAll(int.Parse);

        Assert.Equal(reportedLines, lines);
    }

    private void WriteOneFlowOfEachConfidence()
    {
        _world.Write("archiver.py", Archiver);
        _world.Write("tool.py", "import os, sys\nos.system('ls ' + sys.argv[1])\n");
        _world.Write("view.py", "import os\nfrom flask import request\nos.system('ls ' + request.args['a'])\n");
    }

    private void AssertRescanReports(params string[] flawedFiles)
    {
        var cached = _world.Audit();
        var uncached = _world.Audit("--no-cache");

        Assert.Equal(flawedFiles, cached.Rows("findings", "path"));
        Assert.Equal(uncached.ToJsonString(), cached.ToJsonString());
    }
}
