using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Agent;

public sealed class CompactionTests : IDisposable
{
    private const string Small = "models: {test-model: {limit: {context: 12000}}}";

    private static readonly Step Wordy = Bash("pwd") with { Text = new string('w', 5000) };
    private static readonly string[] Bypass = ["--permission-mode", "bypassPermissions"];

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Old_images_go_first_and_no_model_is_asked()
    {
        _world.Using(provider: Small).Write("dot.png", Png.Bytes);

        var run = _world
            .Turn([Bash("seq 200"), .. Enumerable.Repeat(Read("dot.png"), 4), Say("Done.")], Bypass)
            .Exits(0);

        Assert.Contains("Old images were dropped", run.Error);
        Assert.Single(_world.Model.Last.Images);
        _world.Model.Last.Results[0].Succeeds("\n100\n");
    }

    [Fact]
    public void Old_results_go_in_one_batch_stay_gone_after_a_resume_and_stay_on_disk()
    {
        _world.Using(provider: Small).Turn([.. Enumerable.Repeat(Bash("seq 1000"), 8), Say("Done.")], Bypass).Exits(0);
        _world.Turn([Say("Again.")], ["-c", .. Bypass]).Exits(0);

        Assert.Single(_world.Model.Requests.Zip(_world.Model.Requests.Skip(1)), pair =>
            !pair.Second.Extends(pair.First)
        );
        Assert.Equal(
            (true, false),
            (
                _world.Model.Last.Results[0].Text.Contains("Left out"),
                _world.Model.Last.Results[^1].Text.Contains("Left out")
            )
        );
        Assert.Equal(8, File.ReadLines(_world.SessionLog()).Count(line => line.Contains(@"\n500\n")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_request_the_plan_and_the_changed_files_are_carried_over_with_or_without_a_summary(bool summarises)
    {
        const string Task = "Second task: keep the name  Zorblat, exactly.";
        _world
            .Using(provider: Small, settings: "context: {compaction: {model_pool: fake/cheap}}")
            .Turn([Say("First done.")])
            .Exits(0);
        var plan = Call("TodoWrite", """{"todos":[{"content":"Rename it","status":"pending"}]}""");
        _world.Turn([Write("made.txt", "x"), plan], ["-c", "--max-turns", "2", .. Bypass]);
        Queue<Step> steps = new([.. Enumerable.Repeat(Wordy, 7), Say("Done.")]);
        _world.Model.Improvise(request =>
            request.Tools.Count > 0 ? steps.Dequeue() with { Before = () => _world.Write("AGENTS.md", "A new rule.") }
            : summarises ? Say("the-summary")
            : Fail(400, "no")
        );

        var run = _world.Keel(["-p", Task, "-c", .. Bypass]).Exits(0);

        var notes = _world.Model.Last.UserTexts[0];
        Assert.All([$"Go on with this one:\nDo the task.\n\n{Task}", "- [ ] Rename it", "changed: made.txt"], text =>
            Assert.Contains(text, notes)
        );
        Assert.Contains("A new rule.", _world.Model.Last.Raw);
        Assert.Equal(
            (summarises, !summarises),
            (notes.Contains("the-summary"), run.Error.Contains("an extract stands in"))
        );
        Assert.Equal("cheap", (string?)_world.Model.Requests.First(request => request.Tools.Count == 0).Body["model"]);
    }

    [Fact]
    public void One_result_that_is_larger_than_the_window_is_cut_to_fit()
    {
        _world
            .Using(provider: "models: {test-model: {limit: {context: 6000}}}")
            .Turn([Bash("seq 9000"), Say("Notes."), Say("Done.")], Bypass)
            .Exits(0);

        Assert.Matches(@"(?s)^1\n2\n.*Left out.*8999\n9000", _world.Model.Last.Results.Single().Text);
        Assert.InRange(_world.Model.Last.Raw.Length, 0, 4500 * 4);
    }

    [Fact]
    public void The_providers_count_is_believed_over_the_estimate()
    {
        var counted = Wordy with
        {
            Send = (http, events) =>
                http.Response.WriteAsync(string.Concat(events).Replace("\"input_tokens\":60", "\"input_tokens\":8000")),
        };
        Assert.Contains(
            "was compacted",
            _world.Using(provider: Small).Turn([Wordy, counted, Say("Notes."), Say("Done.")], Bypass).Exits(0).Error
        );
    }

    [Theory]
    [InlineData(400, """{"error":{"code":"context_length_exceeded","message":"Nope"}}""", null)]
    [InlineData(400, """{"error":{"message":"prompt is too long: 12345 tokens > 12000 maximum"}}""", 3000)]
    [InlineData(
        400,
        """{"error":{"message":"input length and max_tokens exceed context limit: 7000 + 16384 > 20000"}}""",
        5000
    )]
    [InlineData(400, """{"error":{"type":"exceed_context_size_error","n_prompt_tokens":9000,"n_ctx":8192}}""", 2048)]
    [InlineData(413, "", null)]
    [InlineData(200, "", null)]
    public void An_overflow_compacts_and_retries_with_the_limit_that_it_names(int status, string body, int? maxTokens)
    {
        Queue<Step> steps = new([
            Wordy,
            Wordy,
            Wordy,
            status == 200 ? new Step { HitsOutputLimit = true } : Fail(status, body),
            Say("Done."),
        ]);
        _world.Using().Model.Improvise(request => request.Tools.Count > 0 ? steps.Dequeue() : Say("Notes."));

        Assert.Equal("Done.\n", _world.Keel("-p", "Go").Exits(0).Output);

        Assert.True(_world.Model.Last.Raw.Length < _world.Model.Requests.ElementAt(3).Raw.Length - 5000);
        Assert.Equal(maxTokens ?? 16384, (int)_world.Model.Last.Body["max_tokens"]!);
    }

    [Fact]
    public void An_overflow_that_lasts_ends_the_turn_and_no_request_is_sent_twice()
    {
        _world.Using().Model.Improvise(_ => _world.Model.Requests.Count <= 3 ? Wordy : Fail(413, ""));

        Assert.Contains("cannot be made small enough", _world.Keel("-p", "Go").Exits(1).Error);

        Assert.InRange(_world.Model.Requests.Count, 6, 7);
        Assert.Distinct(_world.Model.Requests.Select(request => request.Raw));
    }

    [Theory]
    [InlineData("context: {compaction: {threshold: 0}}", "")]
    [InlineData(
        "hooks: {PreCompact: [{matcher: auto, hooks: [{type: command, command: 'echo not now >&2; exit 2'}]}]}",
        "refused the compaction"
    )]
    public void A_setting_or_a_hook_can_hold_a_compaction_back(string settings, string notice)
    {
        var run = _world
            .Using(provider: Small, settings: settings)
            .Turn([.. Enumerable.Repeat(Wordy, 6), Say("Done.")])
            .Exits(0);
        Assert.Contains(notice, run.Error);
        Assert.Equal(6, _world.Model.Last.Results.Count);
    }
}
