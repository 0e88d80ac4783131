using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Audit;

/// <summary>What the text, Markdown, JSON and SARIF reports hold, and what they must never hold.</summary>
public sealed class ReportTests
{
    public static TheoryData<string> Formats => ["text", "markdown", "json", "sarif"];

    [Fact]
    public void The_text_report_has_a_code_frame_and_advice()
    {
        using var world = new World();
        world.Write("src/a.py", "import hashlib\n\ndef f(名):\n\treturn 名, hashlib.md5(名)\n");

        var run = world.Keel("audit", "src").Exits(0);

        var withoutId = Regex.Replace(run.Output, "  [0-9a-f]{8}\n", "  ID\n");
        Assert.StartsWith(
            """
            MEDIUM  Broken hash function  python.weak-hash  CWE-328  ID
              src/a.py:4:12
                2 │
                3 │ def f(名):
              > 4 │     return 名, hashlib.md5(名)
                  │                ^^^^^^^^^^^^^^^
              Collisions can be made
            """,
            withoutId
        );
        Assert.Matches(@"(?s)\n  Fix: Use hashlib.sha256.*\n1 finding \(1 medium\) in 1 file, 4 lines.\n$", run.Output);
        Assert.Equal("", run.Error);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("NO_COLOR=1", false)]
    public void A_terminal_gets_a_progress_bar_and_colour_unless_it_asks_for_none(string variable, bool isColoured)
    {
        using var world = new World();
        world.Write("a.py", AuditWorld.WeakPython);

        var terminal = world.Start("script", ["-qec", $"TERM=xterm {variable} {World.Binary} audit", "/dev/null"]);
        var screen = terminal.Finish(closeInput: false).Exits(0).Output;

        Assert.Matches("(?s)Auditing.*%.*MEDIUM", screen);
        var hasColourCode = Regex.IsMatch(screen, @"\e\[[\d;]*[1-9][\d;]*m");
        Assert.Equal(isColoured, hasColourCode);
    }

    [Fact]
    public void Sarif_is_valid_and_has_what_GitHub_requires()
    {
        using var world = new World();
        world.Write("app/a b#é.py", AuditWorld.WeakPython + "digest = hashlib.md5(data)\n");
        world.Write("app/x.min.js", "");
        world.Shell("git init -q; ln -s app alias");

        var run = world.Keel("audit", "alias", "--out", "reports/keel.sarif").Exits(0);

        Assert.Equal("", run.Output);
        Assert.Contains("2 findings", run.Error);
        var sarif = world.Text("reports/keel.sarif");
        Sarif.AssertValid(sarif);

        var rules = Sarif.ParseRun(sarif)["tool"]!["driver"]!["rules"]!.AsArray();
        Assert.All(rules, rule => AssertGitHubAcceptsRule(rule!));

        var results = Sarif.ParseResults(sarif);
        var firstResult = results[0]!;
        var ruleIndex = (int)firstResult["ruleIndex"]!;
        Assert.Equal("python.weak-hash", rules[ruleIndex]!.TextAt("id"));

        var location = Assert.Single(firstResult["locations"]!.AsArray())!;
        var place = location["physicalLocation"]!.AsObject();
        Assert.Equal(["artifactLocation", "region"], place.Select(member => member.Key));
        Assert.Equal(
            """{"uri":"app/a%20b%23%C3%A9.py","uriBaseId":"%SRCROOT%"}""",
            place["artifactLocation"]!.ToJsonString()
        );
        Assert.Equal(
            """{"startLine":2,"startColumn":10,"endLine":2,"endColumn":27}""",
            place["region"]!.ToJsonString()
        );

        var fingerprints = results.Select(result => result!.TextAt("partialFingerprints.primaryLocationLineHash"));
        Assert.Equal(2, fingerprints.Distinct().Count());
    }

    [Fact]
    public void Sarif_keeps_the_most_severe_25000_results()
    {
        using var world = new World();
        var mediumFindings = string.Concat(Enumerable.Repeat("md5($a);\n", 25_001));
        world.Write("a.php", $"<?php\n{mediumFindings}system($_GET['a']);");

        var run = world.Keel("audit", "--format", "sarif").Exits(0);

        var results = Sarif.ParseResults(run.Output);
        Assert.Equal(25_000, results.Count);
        Assert.Equal("error", results[0]!.TextAt("level"));
    }

    [Fact]
    public void A_fingerprint_survives_moved_and_reindented_lines()
    {
        using var world = new World();
        world.Write("a.py", AuditWorld.WeakPython);
        var before = world.Audit().Rows("findings", "fingerprint");

        world.Write(
            "a.py",
            """
            import hashlib

            if True:
                digest = hashlib.md5(data)

            """
        );
        var after = world.Audit().Rows("findings", "fingerprint");

        Assert.Equal(before.Single(), after.Single());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Secrets_are_masked_also_in_the_frames_of_other_findings(string format)
    {
        using var world = new World();
        const string KeyLine = "MIIEvQIBADANBgkqhkiG9w0BAQEFAASCBKcwggSjAgEAAoIBAQC7VJTUt9Us8cKj";
        world.Write(
            "a.py",
            $"""
            token = '{AuditWorld.Token}'
            hashlib.md5(token)
            password = 'Tr0ub4dor&3x'

            """
        );
        world.Write("b.py", "hashlib.md5(b'Tr0ub4dor&3x')\n");
        world.Write(
            "key.pem",
            $"-----BEGIN PRIVATE {"KEY"}-----\r\n{KeyLine}\r\n{KeyLine[..40]}zzTail==\r\n-----END PRIVATE KEY-----\r\n"
        );

        var report = world.Keel("audit", "--format", format).Exits(0).Output;

        Assert.Contains("key.pem", report);
        string[] partsOfSecrets = [AuditWorld.Token[4..12], "Tr0ub4", KeyLine[8..16], "zzTail"];
        Assert.All(partsOfSecrets, part => Assert.DoesNotContain(part, report));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_same_tree_gives_the_same_bytes_on_any_number_of_cores(string format)
    {
        using var world = new World();
        for (var i = 0; i < 60; i++)
        {
            world.Write($"d{i % 7}/f{i}.py", $"{AuditWorld.WeakPython}pickle.loads(x{i})\n");
        }

        var onOneCore = ReportOnCores("1");
        var onEightCores = ReportOnCores("8");

        Assert.Equal(onOneCore, onEightCores);
        Assert.Contains("f59.py", onEightCores);

        string ReportOnCores(string count)
        {
            world.Environment["DOTNET_PROCESSOR_COUNT"] = count;
            world.Keel("audit", "--format", format, "--out", "report").Exits(0);
            return world.Text("report");
        }
    }

    [Fact]
    public void Hostile_names_and_code_stay_text()
    {
        using var world = new World();
        world.Write("a|`<b>\e[2J\n.py", "hashlib.md5(x) # \e]0;title\a\n'''\n```\n<script>'''");

        var text = world.Keel("audit").Output;
        var markdown = world.Keel("audit", "--format", "markdown").Output;

        Assert.DoesNotMatch("[\e\a]", text + markdown);
        Assert.Contains("| `` a\\|`<b>␛[2J .py:1 `` |", markdown);
        Assert.Matches("(?s)\n````text\n.*```.*\n````\n", markdown);
    }

    private static void AssertGitHubAcceptsRule(JsonNode rule)
    {
        const int MaxTextLength = 1024;
        Assert.InRange(rule.TextAt("shortDescription.text")!.Length, 1, MaxTextLength);
        Assert.InRange(rule.TextAt("fullDescription.text")!.Length, 1, MaxTextLength);
        Assert.InRange(rule.TextAt("help.text")!.Length, 1, MaxTextLength);

        var properties = rule["properties"]!;
        Assert.InRange(double.Parse((string)properties["security-severity"]!), 0.1, 10);
        Assert.Matches("""^\["security","external/cwe/cwe-\d{3,}"\]$""", properties["tags"]!.ToJsonString());
    }
}
