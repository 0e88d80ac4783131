using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Audit;

/// <summary>What a report says of a slow regular expression. The cases show which patterns are reported.</summary>
public sealed class RegexTests : IDisposable
{
    private const string Handler = """
        const { SLUG } = require('./patterns');
        require('express')().get('/', (req, res) => {
          res.json(SLUG.test(req.query.slug));
        });
        """;

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void An_exponential_pattern_is_medium_and_names_its_part_and_its_attack()
    {
        _world.Write("patterns.js", "exports.SLUG = /^id(-?[a-z]+)+$/;\n");

        var report = _world.Audit();

        Assert.Equal(["regex-exponential-backtracking medium"], report.Rows("findings", "rule severity"));
        Assert.Equal(
            """has the ambiguous part `(-?[a-z]+)+`, which takes exponential time on "ida" + "a" * n + "0" """.Trim(),
            LastNote(report)
        );
    }

    [Fact]
    public void Remote_input_makes_it_high_and_the_flow_shows_the_match_also_after_the_pattern_moves()
    {
        _world.Write("patterns.js", "exports.SLUG = /^(-?[a-z]+)+$/;\n");
        _world.Write("app.js", Handler);
        var first = _world.Audit();

        _world.Write("patterns.js", "// The names in addresses.\nexports.SLUG = /^(-?[a-z]+)+$/;\n");
        var moved = _world.Audit();

        Assert.Equal(["patterns.js 1 high traced"], first.Rows("findings", "path line severity confidence"));
        Assert.Equal(["patterns.js 2 high traced"], moved.Rows("findings", "path line severity confidence"));
        Assert.Contains("app.js 3 matched by test", moved["findings"]![0]!.Rows("flow", "path line note"));
    }

    [Fact]
    public void A_finding_goes_when_the_pattern_is_fixed_in_another_file_than_the_match()
    {
        _world.Write("patterns.js", "exports.SLUG = /-+$/;\n");
        _world.Write("app.js", Handler);
        var before = _world.Audit();

        _world.Write("patterns.js", "exports.SLUG = /(?<!-)-+$/;\n");
        var after = _world.Audit();

        Assert.Equal(["regex-polynomial-backtracking"], before.Rows("findings", "rule"));
        Assert.Empty(after.Rows("findings", "rule"));
    }

    [Fact]
    public void A_pattern_that_current_engines_defend_against_is_low_and_says_why()
    {
        _world.Write("patterns.rb", "SLUG = /\\A(-?[a-z]+)+\\z/\n");

        var report = _world.Audit();

        Assert.Equal(["regex-backtracking-on-older-engines low"], report.Rows("findings", "rule severity"));
        Assert.EndsWith("(Ruby 3.3 and later take linear time on this pattern)", LastNote(report));
    }

    [Fact]
    public void A_polynomial_pattern_is_medium_for_a_parameter_and_low_for_a_field_of_one()
    {
        _world.Write(
            "index.js",
            """
            exports.trim = text => text.replace(/-+$/, '');
            exports.label = node => node.title.replace(/-+$/, '');
            """
        );

        Assert.Equal(["1 medium open", "2 low open"], _world.Audit().Rows("findings", "line severity confidence"));
    }

    [Fact]
    public void A_long_pattern_that_is_joined_from_pieces_is_analysed_whole()
    {
        var words = string.Join('|', Enumerable.Range(100, 200).Select(number => $"w{number}"));
        _world.Write("patterns.js", $"const WORDS = '{words}';\nnew RegExp('^(?:' + WORDS + ')(a+)+$');\n");

        Assert.Equal(["regex-exponential-backtracking 2"], _world.Audit().Rows("findings", "rule line"));
    }

    [Fact]
    public void A_secret_in_a_pattern_is_masked_in_its_attack()
    {
        _world.Write("patterns.js", $"exports.SIGNED = /^{AuditWorld.Token} (a+)+$/;\n");

        var report = _world.Audit().ToJsonString();

        Assert.Contains("takes exponential time", report);
        Assert.DoesNotContain(AuditWorld.Token, report);
    }

    [Fact]
    public void A_pattern_that_is_too_large_to_analyse_is_listed()
    {
        _world.Write("patterns.js", "exports.GRID = /^(?:(?:a{200}b?){200}c?)+$/;\n");

        Assert.Equal(
            ["patterns.js a budget ran out: steps for a regular expression"],
            _world.Audit().Rows("skipped", "path cause")
        );
    }

    private static string LastNote(JsonNode report) => report["findings"]![0]!.Rows("flow", "note")[^1];
}
