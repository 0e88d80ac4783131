namespace Keel.EndToEndTests.Audit;

/// <summary>What lowers a finding, and what becomes of a finding that another rule takes over.</summary>
public sealed class RankingTests : IDisposable
{
    private const string SlowPattern = @"export const isTitle = text => /^([a-z]+\s?)*$/.test(text);";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_flow_through_an_unknown_lookup_is_medium_and_says_why()
    {
        _world.Write(
            "view.py",
            """
            import os, registry
            from flask import request

            def restart():
                service = registry.connect().lookup(request.args["name"])
                os.system("systemctl restart " + service.unit)
                os.system("logger " + registry.normalize(request.args["name"]))

            """
        );

        var report = _world.Audit();

        Assert.Equal(["7 critical traced", "6 medium traced"], report.Rows("findings", "line severity confidence"));
        Assert.Contains("only assumed to pass the input on", report["findings"]![1]!.Rows("flow", "note")[^1]);
    }

    [Fact]
    public void A_flow_through_many_functions_is_medium_and_says_why()
    {
        _world.Write(
            "view.py",
            """
            import os
            from flask import request

            def trim(text):
                return text.strip()

            def restart():
                name = request.args["name"]
                os.system("logger " + trim(trim(name)))
                os.system("logger " + trim(trim(trim(name))))

            """
        );

        var report = _world.Audit();

        Assert.Equal(["9 critical", "10 medium"], report.Rows("findings", "line severity"));
        Assert.Contains("many functions on the way", report["findings"]![1]!.Rows("flow", "note")[^1]);
    }

    [Fact]
    public void Another_services_reply_is_low_once_a_step_is_assumed()
    {
        _world.Write(
            "sync.py",
            """
            import os, registry, requests

            def sync():
                name = requests.get("https://example.com/name").text
                os.system("logger " + name)
                os.system("logger " + registry.connect().lookup(name))

            """
        );

        Assert.Equal(["5 medium", "6 low"], _world.Audit().Rows("findings", "line severity"));
    }

    [Theory]
    [InlineData("a.php", "<?php echo $_SERVER['HTTP_X_FORWARDED_HOST'];", "low")]
    [InlineData("a.php", "<?php echo $_COOKIE['theme'];", "low")]
    [InlineData("a.php", "<?php echo $_SERVER['PHP_SELF'];", "high")]
    [InlineData("a.php", "<?php echo $_GET['header'];", "high")]
    [InlineData("a.php", "<?php system($_SERVER['HTTP_X_FORWARDED_HOST']);", "critical")]
    [InlineData("a.js", "app.get('/', (req, res) => res.send('<p>' + req.headers.accept));", "low")]
    [InlineData("a.js", "app.get('/', (req, res) => res.send('<p>' + req.query.host));", "high")]
    public void A_header_that_is_reflected_to_its_sender_is_low(string path, string code, string severity)
    {
        _world.Write(path, code);

        Assert.Equal([severity], _world.Audit().Rows("findings", "severity"));
    }

    [Fact]
    public void A_method_that_is_called_by_an_unknown_name_is_only_assumed_to_return_its_input()
    {
        _world.Write(
            "app/controllers/jobs_controller.rb",
            """
            class JobsController < ApplicationController
              def run
                system(Plugins.first.public_send(Settings.hook, params[:name]))
              end
            end

            """
        );

        Assert.Equal(["3 medium"], _world.Audit().Rows("findings", "line severity"));
    }

    [Theory]
    [InlineData("deploy/server.pem", "critical")]
    [InlineData("tests/server.pem", "low")]
    [InlineData("src/testFixtures/server.pem", "low")]
    [InlineData("e2e/server.pem", "low")]
    public void A_private_key_is_low_among_tests(string path, string severity)
    {
        var body = "MIIEvQIBADANBgkqhkiG9w0BAQEFAASC" + "BKcwggSjAgEAAoIBAQC7VJTUt9Us8cKj";
        _world.Write(path, $"-----BEGIN PRIVATE {"KEY"}-----\n{body}\n-----END PRIVATE {"KEY"}-----\n");

        Assert.Equal([severity], _world.Audit().Rows("findings", "severity"));
    }

    [Fact]
    public void A_baseline_still_accepts_a_finding_that_a_newer_rule_takes_over()
    {
        _world.Write("a.js", $"{SlowPattern}\n");
        _world.Write(
            ".keel/audit-baseline.json",
            """
            {
              "format": 1,
              "findings": [
                {
                  "path": "a.js",
                  "rule": "javascript.nested-repetition",
                  "severity": "medium",
                  "fingerprint": "30db45fb2bd90825:1"
                }
              ]
            }
            """
        );

        AssertAcceptedUnderNewerRule();
    }

    [Fact]
    public void A_comment_still_accepts_a_finding_that_a_newer_rule_takes_over()
    {
        _world.Write("a.js", $"{SlowPattern} // keel:ignore javascript.nested-repetition titles are short\n");

        AssertAcceptedUnderNewerRule();
    }

    private void AssertAcceptedUnderNewerRule()
    {
        var report = _world.Audit();

        Assert.Empty(report.Rows("findings", "rule"));
        Assert.Equal(["regex-exponential-backtracking"], report.Rows("suppressed", "rule"));
    }
}
