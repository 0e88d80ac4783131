using System.Net;
using System.Net.Http.Headers;
using System.Text.Json.Nodes;
using Keel.EndToEndTests.Audit;
using Keel.EndToEndTests.Remote;
using Keel.EndToEndTests.Terminal;

namespace Keel.EndToEndTests.Compatibility;

/// <summary>
/// What users stored with a release must open whole in every later one. Each test starts from a copy of a home folder
/// that Keel 0.1.0 wrote, and reads one kind of file through the binary. The samples must never be edited.
/// </summary>
public sealed class ReleasedFormatTests : IDisposable
{
    private const string OriginalHome = "/home/user";
    private const string OriginalProject = $"{OriginalHome}/app";
    private const string State = "~/.local/state/keel";
    private const string Sessions = $"{State}/sessions/HOME-app";

    /// <summary>
    /// A session of three prompts, which changed count.txt from zero to one, two and three. The third was rewound. The
    /// first has reasoning, an image, a refused call, a plan and a subagent.
    /// </summary>
    private const string CountingSession = "20261224175413989";

    private const string SubagentSession = "8a9c06a0";

    /// <summary>A session that was trimmed, compacted, given the title Pictures, and then continued.</summary>
    private const string CompactedSession = "20261224175413472";

    private static readonly string Samples = Repository.PathOf("tests/Keel.EndToEndTests/Samples/release-0.1.0");

    /// <summary>The line and the rule of each finding in the sample project.</summary>
    private static readonly string[] AllFindings =
    [
        "7 python.weak-hash",
        "8 shop.raw-refund",
        "10 journal-injection",
        "13 shop.raw-journal",
    ];

    private readonly World _world = new();

    public ReleasedFormatTests()
    {
        _world.Shell($"cp -r '{Samples}/home/.' ~");

        // Keel wrote its files for their owner alone and refuses a token that others can read, but git keeps no modes.
        _world.Shell("chmod -R go= ~/.cache ~/.config ~/.local");

        // The stored provider has no address of its own.
        _world.Environment["KEEL_API_BASE"] = _world.Model.Url;
    }

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Sessions_are_listed_with_their_titles_and_their_project()
    {
        var list = Keel("sessions", "--json").Exits(0).Json();

        Assert.Equal(
            [$"{CompactedSession} Pictures {OriginalProject}", $"{CountingSession} Make it one. {OriginalProject}"],
            list.Rows("sessions", "id title project").Order()
        );
    }

    [Fact]
    public void A_resumed_session_sends_its_whole_conversation_without_the_rewound_turn()
    {
        // The fake would reject a signature that it did not issue. Signatures go only to the model that made them.
        var request = Resume(CountingSession, "--model", "fake/another-model");

        Assert.Contains("Use tabs.", request.System);
        Assert.Equal([Png.Base64], request.Images);
        Assert.Collection(
            request.Results,
            image => image.Succeeds("Image dot.png, 1x1 pixels."),
            read => read.Succeeds("1→zero"),
            refusedCommand => refusedCommand.Fails("`touch forbidden` is denied"),
            plan => plan.Succeeds("The plan is saved."),
            subagent => subagent.Succeeds("There is one text file."),
            firstEdit => firstEdit.Succeeds("Edited count.txt."),
            secondEdit => secondEdit.Succeeds("Edited count.txt.")
        );
        Assert.Matches(@"Make it one\..*Looking\..*Use spaces\..*Make it two\..*It is two\..*Go on\.", request.Raw);
        Assert.DoesNotContain("Make it three.", request.Raw);
    }

    [Fact]
    public void Reasoning_goes_back_with_its_signature_to_the_model_that_made_it()
    {
        JsonNode? sent = null;
        _world.Model.Routes["/v1/messages"] = async http =>
        {
            sent = await JsonNode.ParseAsync(http.Request.Body);
            http.Response.StatusCode = (int)HttpStatusCode.NotFound;
        };

        Keel("-p", "Go on.", "-r", CountingSession).Exits(1);

        var reasoning = sent!["messages"]![1]!["content"]![0]!;
        Assert.Equal("The picture comes first.", reasoning.TextAt("thinking"));
        Assert.Equal("signed-by-the-fake", reasoning.TextAt("signature"));
    }

    [Fact]
    public void A_compacted_session_goes_on_from_its_notes()
    {
        var request = Resume(CompactedSession);

        var notes = request.UserTexts[0];
        Assert.Contains("The user keeps a shopping list.", notes);
        Assert.Contains("- [ ] Buy apples", notes);
        Assert.Contains("Add pears, naïvely.", string.Concat(request.UserTexts));
        Assert.Matches(@"They are dots\..*What is next\?.*Apples are next\..*Pears too\.", request.Raw);
        Assert.DoesNotContain("dot.png", request.Raw);
    }

    [Fact]
    public void A_trim_still_drops_the_older_images()
    {
        // The compaction hides the trim, so the log is ended before it, as a kill would have ended it.
        var log = _world.PathOf($"{Sessions}/{CompactedSession}/messages.jsonl");
        var beforeCompaction = File.ReadAllLines(log).TakeWhile(line => !line.Contains("\"type\":\"compaction\""));
        File.WriteAllLines(log, beforeCompaction);

        var request = Resume(CompactedSession);

        Assert.Equal(5, request.Results.Count(result => result.Text.Contains("Image dot.png")));
        Assert.Equal([Png.Base64, Png.Base64], request.Images);
    }

    [Fact]
    public void An_export_shows_what_was_said_and_thought()
    {
        var export = Keel("export", CountingSession, "--json").Exits(0).Json();

        var messages = export.Rows("messages", "kind text");
        Assert.Contains("user Make it one.", messages);
        Assert.Contains("reasoning The picture comes first.", messages);
        Assert.Contains("assistant It is one, naïvely.", messages);
        Assert.Equal("assistant It is two.", messages.Last());
    }

    [Fact]
    public void A_subagents_log_opens_as_a_session()
    {
        _world.Shell($"cp -r {Sessions}/{CountingSession}/agents/{SubagentSession} {Sessions}");

        var export = Keel("export", SubagentSession).Exits(0);

        Assert.Matches(@"(?s)List the folder\..*Glob.*count\.txt.*There is one text file\.", export.Output);
    }

    [Fact]
    public async Task A_sessions_plan_is_kept()
    {
        _world.Keel("sessions", "move", CountingSession).Exits(0);
        using var server = new Served(_world);

        var session = await server.CallAsync("GET", $"/api/session/{CountingSession}");

        Assert.Equal(["Count to one completed", "Count to two pending"], session.Rows("plan", "text status"));
    }

    [Theory]
    [InlineData("1", "zero\n")]
    [InlineData("2", "one\n")]
    [InlineData("--undo", "three\n")]
    public void Checkpoints_restore_a_file(string target, string expected)
    {
        Keel("rewind", target, "--session", CountingSession, "--yes").Exits(0);

        Assert.Equal(expected, _world.Text("~/app/count.txt"));
    }

    [Theory]
    [InlineData($"{Sessions}/{CompactedSession}/traces/llm-trace.jsonl")]
    [InlineData($"{State}/permissions/decisions.jsonl")]
    public void The_trace_and_the_decision_log_keep_their_lines_and_gain_lines_with_the_same_members(string file)
    {
        var storedText = _world.Text(file);
        _world.Model.Play(Read("count.txt"), Say("It is two."));

        Keel("-p", "Read it.", "-r", CompactedSession).Exits(0);

        var text = _world.Text(file);
        Assert.StartsWith(storedText, text);
        var storedLine = storedText.JsonLines().Last();
        var newLine = text[storedText.Length..].JsonLines().First();
        Assert.Subset(MemberNames(newLine), MemberNames(storedLine));
    }

    [Theory]
    [InlineData("model", "fake/test-model\n")]
    [InlineData("providers.fake.models.small.limit.context", "12000\n")]
    [InlineData("providers.fake.models.test-model.cost.output", "50\n")]
    [InlineData("permissions.deny", "Bash(touch forbidden)\n")]
    [InlineData("permissions.allow", "Edit\nBash(touch allowed)\n")]
    public void Settings_keep_their_values(string key, string expected)
    {
        var run = Keel("config", "get", key).Exits(0);

        Assert.Equal(expected, run.Output);
        Assert.Equal("", run.Error);
    }

    [Fact]
    public void The_stored_key_is_sent_to_the_first_model_of_the_stored_pool()
    {
        _world.Model.Play(Say("Hello."));

        Keel("-p", "Hi.", "--model", "main").Exits(0);

        Assert.Equal($"{FakeModel.Key}-stored", _world.Model.Last.Key);
        Assert.Equal("test-model", _world.Model.Last.Body.TextAt("model"));
    }

    [Fact]
    public void A_trusted_folder_stays_trusted_until_its_settings_change()
    {
        _world.Model.Play(Bash("touch allowed"), Say("Done."));

        var unchanged = Keel("trust", "--status", "--json").Json();
        Keel("-p", "Make the file.").Exits(0);

        Assert.Equal("trusted", unchanged.TextAt("state"));
        Assert.True(_world.Has("~/app/allowed"));

        _world.Write("~/app/.keel/config.yaml", "permissions: {allow: [Bash]}");

        Assert.Contains("no longer trusted", Keel("trust", "--status").Output);
    }

    [Fact]
    public void The_prompt_history_is_offered_in_the_terminal()
    {
        using var pane = new Pane(_world).StartKeel();

        pane.Press("Up");

        pane.Shows("Add pears, naïvely.");
    }

    [Fact]
    public async Task The_api_token_is_still_accepted()
    {
        var token = File.ReadAllText($"{Samples}/home/.local/state/keel/api-token").Trim();
        using var server = new Served(_world);

        Assert.Equal(token, server.Token);
        Assert.Equal(HttpStatusCode.OK, await StatusWithTokenAsync(server, token));
    }

    [Theory]
    [InlineData(1, HttpStatusCode.OK)]
    [InlineData(-1, HttpStatusCode.Unauthorized)]
    public async Task A_paired_device_is_accepted_until_it_expires(int daysLeft, HttpStatusCode expected)
    {
        // The sample was good for 30 days, so only its time is replaced.
        const string StoredExpiry = "1800726853";
        var expiry = DateTimeOffset.UtcNow.AddDays(daysLeft).ToUnixTimeSeconds();
        var record = Directory.GetFiles(_world.PathOf($"{State}/server/devices")).Single();
        File.WriteAllText(record, File.ReadAllText(record).Replace(StoredExpiry, $"{expiry}"));
        var token = File.ReadAllText($"{Samples}/device-token").Trim();
        using var server = new Served(_world, "web");

        Assert.Equal(expected, await StatusWithTokenAsync(server, token));
    }

    [Fact]
    public void Rules_and_library_models_of_version_1_find_what_they_found()
    {
        var report = Audit("--baseline", "none", "--no-cache");

        Assert.Equal(AllFindings.Order(), report.Rows("findings", "line rule").Order());
    }

    [Fact]
    public void The_baseline_still_covers_its_findings()
    {
        var report = Audit("--no-cache");

        Assert.Empty(report.Rows("findings", "line rule"));
        Assert.Equal(AllFindings.Order(), report.Rows("suppressed", "line rule").Order());
    }

    [Fact]
    public void The_audit_cache_is_ignored_or_read_safely()
    {
        _world.Write("~/app/shop.py", $"{_world.Text("~/app/shop.py")}payments.refund(rest)\n");

        var withCache = Audit();
        var withoutCache = Audit("--no-cache");

        Assert.Equal(["15 shop.raw-refund"], withCache.Rows("findings", "line rule"));
        Assert.Equal(withoutCache.ToJsonString(), withCache.ToJsonString());

        // A second file would mean that the scan never came upon the sample.
        Assert.Single(Directory.GetFiles(_world.PathOf("~/.cache/keel/runtime/audit")));
    }

    private static HashSet<string> MemberNames(JsonNode line) => [.. line.AsObject().Select(member => member.Key)];

    private static async Task<HttpStatusCode> StatusWithTokenAsync(Served server, string token)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/api/status");
        request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", token);
        using var response = await server.Http.SendAsync(request);
        return response.StatusCode;
    }

    /// <summary>
    /// Runs Keel with the copy mounted where the samples were written. Trust, checkpoints and the audit cache are tied
    /// to the project's path.
    /// </summary>
    private Finished Keel(params string[] arguments)
    {
        string[] mounts = ["--dev-bind", "/", "/", "--tmpfs", "/home", "--bind", _world.Home, OriginalHome];
        string[] surroundings = ["--setenv", "HOME", OriginalHome, "--chdir", OriginalProject];
        return _world.Start("bwrap", [.. mounts, .. surroundings, World.Binary, .. arguments]).Finish();
    }

    private JsonNode Audit(params string[] flags) => Keel(["audit", "--json", .. flags]).Exits(0).Json();

    /// <summary>Continues a session, which must open without a warning, and returns what the model was sent.</summary>
    private Request Resume(string sessionId, params string[] flags)
    {
        _world.Model.Play(Say("Yes."));

        var run = Keel(["-p", "Go on.", "-r", sessionId, .. flags]).Exits(0);

        Assert.Equal("", run.Error);
        return _world.Model.Last;
    }
}
