using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Sessions;

/// <summary>
/// Covers <c>keel import</c>. The samples were recorded from Claude Code 2.1.353, Codex 0.177.3 and OpenCode 1.19.5,
/// each talking to a scripted model.
/// </summary>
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
        var source = file.Split('/')[0];
        var expectedFile = Path.Join(Samples, Path.ChangeExtension(file, "expected.json"));
        var expected = JsonNode.Parse(File.ReadAllText(expectedFile))!.AsArray();

        _world.Keel("import", source, Path.Join(Samples, file), "--reasoning", "visible", "--sid", "mine").Exits(0);

        Assert.Equal(expected.Select(ComparableText), ImportedMessages().Select(ComparableText));

        // Only the start of the last message is sought, as JSON may escape what follows.
        var lastText = (string)expected[^1]!["text"]!;
        var startOfLastText = lastText.Split(['\n', '"', '('])[0];
        foreach (var protocol in World.Protocols.Select(row => row.Data))
        {
            _world.WithFakeModel(protocol);
            _world.Ask("Go on", Say("Yes."), "--resume", "mine", "--fork-session");
            Assert.Contains(startOfLastText, _world.Model.Last.Raw);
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

        Assert.Equal(kinds, string.Join(' ', ImportedMessages().Select(message => message!["kind"])));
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
            Record("u1", parentUuid: null, "user", "Read both"),
            Record("a1", "u1", "assistant", ToolUse("A"), "m1"),
            Record("a2", "a1", "assistant", ToolUse("B"), "m1"),
            Record("r1", "a1", "user", ToolResult("A", failed: true)),
            Record("r2", "a2", "user", ToolResult("B", failed: false)),
            """{"type":"from-the-future","uuid":"f","parentUuid":"r2"}""",
            Record("x1", "f", "user", "Abandoned"),
            Record("x2", "x1", "assistant", "Abandoned", "m2"),
            "{\"cut",
            Record("u2", "f", "user", "Again"),
            Record("a3", "u2", "assistant", ToolUse("C"), "m3"),
            """{"type":"user","uuid":"s","isSidechain":true,"agentId":"helper","message":{"content":"Aside \ud83d"}}""",
            Record("stub", parentUuid: null, "user", "<command-name>/exit</command-name>"),
        ];
        byte[] utf16 = [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(string.Join("\r\n", lines))];
        _world.Write("~/.claude/projects/-app/abc.jsonl", utf16);

        var run = _world.Keel("import", "claude", "--id", "abc", "--tool-mode", mode, "--sid", "mine", "--json");

        var report = run.Exits(0).Json();
        Assert.Equal(expected, string.Join('|', ImportedMessages().Select(Outline)));
        Assert.Equal(
            """{"abandoned branch":3,"damaged":1,"from-the-future":1,"sidechain":1}""",
            report["skipped"]!.ToJsonString()
        );
        Assert.Contains("\"helper\"", _world.Text($"{report["path"]}/import-report.json"));

        // The fake model refuses a conversation that is not well formed.
        _world.WithFakeModel().Ask("Go on", Say("Yes."), "-c");
    }

    [Fact]
    public void A_dry_run_writes_nothing_and_an_id_is_replaced_only_by_force()
    {
        _world.Write("logs/2026/rollout-2026-12-20-abc.jsonl", File.ReadAllBytes($"{Samples}/codex/tools.jsonl"));
        string[] source = ["codex", "--id", "abc", "--root", "logs"];
        string[] import = ["import", .. source, "--project", _world.Home, "--sid", "mine"];

        var dryRun = _world.Keel([.. import, "--dry-run"]).Exits(0);
        Assert.Contains("Would import: 1 prompts, 3 answers, 5 tool calls", dryRun.Output);
        Assert.False(_world.Has("~/.local"));

        _world.Keel(import).Exits(0);
        var repeated = _world.Keel(import).Exits(2);
        Assert.Contains("--force", repeated.Error);

        var wrongSource = _world.Keel("import", "opencode", $"{Samples}/codex/chat.jsonl", "--sid", "mine", "--force");
        Assert.Contains("holds no opencode conversation", wrongSource.Exits(2).Error);

        _world.Keel([.. import, "--force"]).Exits(0);
        var listing = _world.Keel("sessions", "--all", "--json").Json();
        var session = Assert.Single(listing["sessions"]!.AsArray());
        Assert.Equal(_world.Home, (string?)session!["project"]);
    }

    [Fact]
    public void A_path_is_refused_as_a_session_id()
    {
        var run = _world.Keel("import", "codex", "--id", "abc", "--sid", "../out").Exits(2);

        Assert.Contains("--sid takes", run.Error);
    }

    [Fact]
    public void A_huge_result_is_set_aside_and_a_secret_is_not_stored()
    {
        var secret = "ghp_" + "aB3dE5gH7jK9mN1pQ3sT5vW7yZ9bC1dE3fG5";
        var hugeOutput = string.Concat(Enumerable.Repeat("a line of output\\n", 700_000));
        var sample = File.ReadAllText($"{Samples}/codex/tools.jsonl").Replace("Hola, world", $"{secret} {hugeOutput}");
        var linesWithoutAnswers = sample.Split('\n').Where(line => !line.Contains("\"assistant\""));
        _world.Write("big.jsonl", string.Join('\n', linesWithoutAnswers));

        _world.Keel("import", "codex", "big.jsonl").Exits(0);

        Assert.InRange(new FileInfo(_world.SessionLog()).Length, 1, 100_000);
        Assert.Empty(_world.Shell($"grep -rl {secret} ~/.local || true"));
        Assert.Equal("700000\n", _world.Shell("cat ~/.local/state/keel/sessions/*/*/results/* | grep -c 'a line'"));
    }

    /// <summary>A line of a Claude Code session.</summary>
    private static string Record(string uuid, string? parentUuid, string type, object content, string? id = null)
    {
        var message = new { id, content };
        return JsonSerializer.Serialize(
            new
            {
                uuid,
                parentUuid,
                type,
                message,
            }
        );
    }

    private static object[] ToolUse(string name) =>
        [
            new
            {
                type = "tool_use",
                id = name,
                name,
                input = new { },
            },
        ];

    private static object[] ToolResult(string id, bool failed) =>
        [
            new
            {
                type = "tool_result",
                tool_use_id = id,
                content = "text",
                is_error = failed,
            },
        ];

    /// <summary>A message's kind with its text, or for a call with the tool's name and whether it failed.</summary>
    private static string Outline(JsonNode? message)
    {
        var kind = message!["kind"];
        if ((string?)message["text"] is { } text)
        {
            return $"{kind}: {text.Trim()}";
        }

        return $"{kind}: {message["name"]} {(bool)message["failed"]!}";
    }

    /// <summary>Puts an expected message and an exported one in the same form.</summary>
    private static string ComparableText(JsonNode? message)
    {
        if (message!["input"] is { } input)
        {
            return $"{message["name"]} {Unwrap(input).ToJsonString()} {message["failed"]}";
        }

        var kind = (string?)message["kind"];
        var text = (string?)message["text"];
        if (kind == "reasoning")
        {
            return $"assistant (Reasoning) {text}";
        }

        var withoutNote = text!.Replace("\n\n[instructions removed]", "");
        return $"{kind} {withoutNote}";
    }

    /// <summary>An input that is not an object is stored as the only member, <c>input</c>, of one.</summary>
    private static JsonNode Unwrap(JsonNode input)
    {
        if (input is JsonObject { Count: 1 } wrapper)
        {
            return wrapper["input"] ?? input;
        }

        return input;
    }

    private IEnumerable<JsonNode?> ImportedMessages()
    {
        var export = _world.Keel("export", "mine", "--json").Exits(0).Json();
        return export["messages"]!.AsArray().Where(message => (string?)message!["kind"] != "note");
    }
}
