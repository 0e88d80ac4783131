using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Audit;

public sealed class ReportTests
{
    public static TheoryData<string> Formats => ["text", "markdown", "json", "sarif"];

    [Fact]
    public void The_text_report_has_a_code_frame_and_advice()
    {
        using var world = new World();
        world.Write("src/a.py", "import hashlib\n\ndef f(名):\n\treturn 名, hashlib.md5(名)\n");

        var run = world.Keel("audit", "src").Exits(0);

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
            Regex.Replace(run.Output, "  [0-9a-f]{8}\n", "  ID\n")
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

        var screen = world
            .Start("script", ["-qec", $"TERM=xterm {variable} {World.Binary} audit", "/dev/null"])
            .Finish(closeInput: false)
            .Exits(0)
            .Output;

        Assert.Matches("(?s)Auditing.*%.*MEDIUM", screen);
        Assert.Equal(isColoured, Regex.IsMatch(screen, @"\e\[[\d;]*[1-9][\d;]*m"));
    }

    [Fact]
    public void Sarif_is_valid_and_has_what_GitHub_requires()
    {
        using var world = new World();
        world.Write("app/a b#é.py", AuditWorld.WeakPython + "digest = hashlib.md5(data)\n");
        world.Write("app/x.min.js", "");
        world.Shell("git init -q; ln -s app alias");

        var run = world.Keel("audit", "alias", "--out", "reports/keel.sarif").Exits(0);

        Assert.Equal(("", true), (run.Output, run.Error.Contains("2 findings")));
        Sarif.AssertValid(world.Text("reports/keel.sarif"));
        var sarif = JsonNode.Parse(world.Text("reports/keel.sarif"))!["runs"]![0]!;
        var (rules, results) = (sarif["tool"]!["driver"]!["rules"]!.AsArray(), sarif["results"]!.AsArray());
        Assert.All(rules, rule =>
        {
            Assert.All(["shortDescription", "fullDescription", "help"], name =>
                Assert.InRange(((string)rule![name]!["text"]!).Length, 1, 1024)
            );
            Assert.InRange(double.Parse((string)rule!["properties"]!["security-severity"]!), 0.1, 10);
            Assert.Matches(
                """^\["security","external/cwe/cwe-\d{3,}"\]$""",
                rule["properties"]!["tags"]!.ToJsonString()
            );
        });
        Assert.Equal("python.weak-hash", (string?)rules[(int)results[0]!["ruleIndex"]!]!["id"]);
        Assert.Equal(
            """{"artifactLocation":{"uri":"app/a%20b%23%C3%A9.py","uriBaseId":"%SRCROOT%"},"region":{"startLine":2,"startColumn":10,"endLine":2,"endColumn":27}}""",
            results[0]!["locations"]!.AsArray().Single()!["physicalLocation"]!.ToJsonString()
        );
        Assert.Equal(
            2,
            results
                .Select(result => (string?)result!["partialFingerprints"]!["primaryLocationLineHash"])
                .Distinct()
                .Count()
        );
    }

    [Fact]
    public void Sarif_keeps_the_most_severe_25000_results()
    {
        using var world = new World();
        world.Write("a.php", $"<?php\n{string.Concat(Enumerable.Repeat("md5($a);\n", 25_001))}unserialize($a);");

        var results = world.Keel("audit", "--format", "sarif").Exits(0).Json()["runs"]![0]!["results"]!.AsArray();

        Assert.Equal((25_000, "error"), (results.Count, (string?)results[0]!["level"]));
    }

    [Fact]
    public void A_fingerprint_survives_moved_and_reindented_lines()
    {
        using var world = new World();
        world.Write("a.py", AuditWorld.WeakPython);
        var before = world.Audit().Rows("findings", "fingerprint");
        world.Write("a.py", "import hashlib\n\nif True:\n    digest = hashlib.md5(data)\n");

        Assert.Equal(before.Single(), world.Audit().Rows("findings", "fingerprint").Single());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Secrets_are_masked_also_in_the_frames_of_other_findings(string format)
    {
        using var world = new World();
        const string KeyLine = "MIIEvQIBADANBgkqhkiG9w0BAQEFAASCBKcwggSjAgEAAoIBAQC7VJTUt9Us8cKj";
        world.Write("a.py", $"token = '{AuditWorld.Token}'\nhashlib.md5(token)\npassword = 'Tr0ub4dor&3x'\n");
        world.Write("b.py", "hashlib.md5(b'Tr0ub4dor&3x')\n");
        world.Write(
            "key.pem",
            $"-----BEGIN PRIVATE {"KEY"}-----\r\n{KeyLine}\r\n{KeyLine[..40]}zzTail==\r\n-----END PRIVATE KEY-----\r\n"
        );

        var report = world.Keel("audit", "--format", format).Exits(0).Output;

        Assert.Contains("key.pem", report);
        Assert.All([AuditWorld.Token[4..12], "Tr0ub4", KeyLine[8..16], "zzTail"], secret =>
            Assert.DoesNotContain(secret, report)
        );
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

        string Report(string cores)
        {
            world.Environment["DOTNET_PROCESSOR_COUNT"] = cores;
            world.Keel("audit", "--format", format, "--out", "report").Exits(0);
            return world.Text("report");
        }

        Assert.Equal(Report("1"), Report("8"));
        Assert.Contains("f59.py", world.Text("report"));
    }

    [Fact]
    public void Hostile_names_and_code_stay_text()
    {
        using var world = new World();
        world.Write("a|`<b>\e[2J\n.py", "hashlib.md5(x) # \e]0;title\a\n'''\n```\n<script>'''");

        var (text, markdown) = (world.Keel("audit").Output, world.Keel("audit", "--format", "markdown").Output);

        Assert.DoesNotMatch("[\e\a]", text + markdown);
        Assert.Contains("| `` a\\|`<b>␛[2J .py:1 `` |", markdown);
        Assert.Matches("(?s)\n````text\n.*```.*\n````\n", markdown);
    }
}
