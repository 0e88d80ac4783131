using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Sessions;

/// <summary>The samples were recorded from Claude Code 2.1.353, Codex 0.177.3 and OpenCode 1.19.5, each talking to a scripted model.</summary>
public sealed class ImportTests : IDisposable
{
    private static readonly string Samples = Repository.PathOf("tests/Keel.EndToEndTests/Samples/import");

    private readonly World _world = new();

    public static TheoryData<string> Files =>
        [
            .. Directory
                .GetFiles(Samples, "*.json*", SearchOption.AllDirectories)
                .Where(file => !file.Contains(".expected."))
                .Select(file => Path.GetRelativePath(Samples, file)),
        ];

    public void Dispose() => _world.Dispose();

    [Theory]
    [MemberData(nameof(Files))]
    public void A_real_file_gives_the_expected_conversation_which_resumes_on_every_protocol(string file)
    {
        var expected = JsonNode
            .Parse(File.ReadAllText(Path.Join(Samples, Path.ChangeExtension(file, "expected.json"))))!
            .AsArray();

        _world
            .Keel("import", file.Split('/')[0], Path.Join(Samples, file), "--reasoning", "visible", "--sid", "mine")
            .Exits(0);

        Assert.Equal(expected.Select(Plain), Messages().Select(Plain));
        foreach (var protocol in World.Protocols.Select(row => row.Data))
        {
            _world.Using(protocol).Ask("Go on", Say("Yes."), "--resume", "mine", "--fork-session");
            Assert.Contains(((string)expected[^1]!["text"]!).Split(['\n', '"', '('])[0], _world.Model.Last.Raw);
        }
    }

    [Theory]
    [InlineData(
        "claude",
        "--reasoning",
        "strict",
        "user reasoning assistant tool reasoning assistant compaction user assistant"
    )]
    [InlineData("claude", "--reasoning", "off", "user assistant tool assistant compaction user assistant")]
    [InlineData("codex", "--reasoning", "strict", "user assistant tool tool assistant compaction user assistant")]
    [InlineData(
        "codex",
        "--tool-mode",
        "text",
        "user assistant assistant assistant assistant compaction user assistant"
    )]
    public void The_policies_decide_what_is_kept(string source, string flag, string value, string kinds)
    {
        _world.Keel("import", source, $"{Samples}/{source}/subagent.jsonl", flag, value, "--sid", "mine").Exits(0);

        Assert.Equal(kinds, string.Join(' ', Messages().Select(message => message!["kind"])));
    }

    [Theory]
    [InlineData(
        "auto",
        "user: Read both|tool: A True|tool: B False|user: Again|assistant: [I called C with: {}]\n[It has no result.]"
    )]
    [InlineData("structured", "user: Read both|tool: A True|tool: B False|user: Again|tool: C True")]
    public void Parallel_calls_stay_while_abandoned_branches_sidechains_and_the_unknown_are_counted(
        string mode,
        string expected
    )
    {
        string[] lines =
        [
            Record("u1", null, "user", "Read both"),
            Record("a1", "u1", "assistant", Use("A"), "m1"),
            Record("a2", "a1", "assistant", Use("B"), "m1"),
            Record("r1", "a1", "user", Answer("A", true)),
            Record("r2", "a2", "user", Answer("B", false)),
            """{"type":"from-the-future","uuid":"f","parentUuid":"r2"}""",
            Record("x1", "f", "user", "Abandoned"),
            Record("x2", "x1", "assistant", "Abandoned", "m2"),
            "{\"cut",
            Record("u2", "f", "user", "Again"),
            Record("a3", "u2", "assistant", Use("C"), "m3"),
            """{"type":"user","uuid":"s","isSidechain":true,"agentId":"helper","message":{"content":"Aside \ud83d"}}""",
            Record("stub", null, "user", "<command-name>/exit</command-name>"),
        ];
        _world.Write(
            "~/.claude/projects/-app/abc.jsonl",
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(string.Join("\r\n", lines))]
        );

        var report = _world
            .Keel("import", "claude", "--id", "abc", "--tool-mode", mode, "--sid", "mine", "--json")
            .Exits(0)
            .Json();

        Assert.Equal(
            expected,
            string.Join(
                '|',
                Messages()
                    .Select(message =>
                        $"{message!["kind"]}: {((string?)message["text"])?.Trim() ?? $"{message["name"]} {(bool)message["failed"]!}"}"
                    )
            )
        );
        Assert.Equal(
            """{"abandoned branch":3,"damaged":1,"from-the-future":1,"sidechain":1}""",
            report["skipped"]!.ToJsonString()
        );
        Assert.Contains("\"helper\"", _world.Text($"{report["path"]}/import-report.json"));
        _world.Using().Ask("Go on", Say("Yes."), "-c");

        static string Record(string uuid, string? parentUuid, string type, object content, string? id = null) =>
            JsonSerializer.Serialize(
                new
                {
                    uuid,
                    parentUuid,
                    type,
                    message = new { id, content },
                }
            );

        static object[] Use(string name) =>
            [
                new
                {
                    type = "tool_use",
                    id = name,
                    name,
                    input = new { },
                },
            ];

        static object[] Answer(string id, bool failed) =>
            [
                new
                {
                    type = "tool_result",
                    tool_use_id = id,
                    content = "text",
                    is_error = failed,
                },
            ];
    }

    [Fact]
    public void A_dry_run_writes_nothing_and_an_id_is_replaced_only_by_force()
    {
        _world.Write("logs/2026/rollout-2026-12-20-abc.jsonl", File.ReadAllBytes($"{Samples}/codex/tools.jsonl"));
        string[] import =
        [
            "import",
            "codex",
            "--id",
            "abc",
            "--root",
            "logs",
            "--project",
            _world.Home,
            "--sid",
            "mine",
        ];

        Assert.Contains(
            "Would import: 1 prompts, 3 answers, 5 tool calls",
            _world.Keel([.. import, "--dry-run"]).Exits(0).Output
        );
        Assert.False(_world.Has("~/.local"));
        _world.Keel(import).Exits(0);
        Assert.Contains("--force", _world.Keel(import).Exits(2).Error);
        Assert.Contains(
            "holds no opencode conversation",
            _world.Keel("import", "opencode", $"{Samples}/codex/chat.jsonl", "--sid", "mine", "--force").Exits(2).Error
        );
        _world.Keel([.. import, "--force"]).Exits(0);
        Assert.Equal(
            [_world.Home],
            _world.Keel("sessions", "--all", "--json").Json()["sessions"]!
                .AsArray()
                .Select(session => (string?)session!["project"])
        );
        Assert.Contains("--sid takes", _world.Keel("import", "codex", "--id", "abc", "--sid", "../out").Exits(2).Error);
    }

    [Fact]
    public void A_huge_result_is_set_aside_and_a_secret_is_not_stored()
    {
        var secret = "ghp_" + "aB3dE5gH7jK9mN1pQ3sT5vW7yZ9bC1dE3fG5";
        _world.Write(
            "big.jsonl",
            File.ReadAllText($"{Samples}/codex/tools.jsonl")
                .Replace("Hola, world", $"{secret} {string.Concat(Enumerable.Repeat("a line of output\\n", 700_000))}")
                .Split('\n')
                .Where(line => !line.Contains("\"assistant\""))
                .Aggregate((all, line) => $"{all}\n{line}")
        );

        _world.Keel("import", "codex", "big.jsonl").Exits(0);

        Assert.InRange(new FileInfo(_world.SessionLog()).Length, 1, 100_000);
        Assert.Equal(
            "700000\n",
            _world.Shell(
                $"grep -rl {secret} ~/.local || true; cat ~/.local/state/keel/sessions/*/*/results/* | grep -c 'a line'"
            )
        );
    }

    private static string Plain(JsonNode? item) =>
        ((string?)item!["kind"], (string?)item["text"], item["input"]) switch
        {
            (_, _, { } input) =>
                $"{item["name"]} {(input is JsonObject { Count: 1 } wrapped ? wrapped["input"] ?? input : input).ToJsonString()} {item["failed"]}",
            ("reasoning", var text, _) => $"assistant (Reasoning) {text}",
            (var kind, var text, _) => $"{kind} {text!.Replace("\n\n[instructions removed]", "")}",
        };

    private IEnumerable<JsonNode?> Messages() =>
        _world.Keel("export", "mine", "--json").Exits(0).Json()["messages"]!
            .AsArray()
            .Where(message => (string?)message!["kind"] != "note");
}
