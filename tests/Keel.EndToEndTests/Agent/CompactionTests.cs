using Keel.EndToEndTests.Models;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Agent;

/// <summary>
/// How a conversation is kept within the context window: by dropping images, cutting results, and summarising.
/// </summary>
public sealed class CompactionTests : IDisposable
{
    private const string SmallWindow = "models: {test-model: {limit: {context: 12000}}}";
    private const int DefaultMaxTokens = 16384;

    private static readonly Step Wordy = Bash("pwd") with { Text = new string('w', 5000) };
    private static readonly string[] Bypass = ["--permission-mode", "bypassPermissions"];

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Old_images_go_first_and_no_model_is_asked()
    {
        _world.WithFakeModel(provider: SmallWindow).Write("dot.png", Png.Bytes);
        var imageReads = Enumerable.Repeat(Read("dot.png"), 4);

        var run = _world.Turn([Bash("seq 200"), .. imageReads, Say("Done.")], Bypass).Exits(0);

        Assert.Contains("Old images were dropped", run.Error);
        Assert.Single(_world.Model.Last.Images);
        _world.Model.Last.Results[0].Succeeds("\n100\n");
    }

    [Fact]
    public void Old_results_go_in_one_batch_stay_gone_after_a_resume_and_stay_on_disk()
    {
        _world.WithFakeModel(provider: SmallWindow);

        _world.Turn([.. Enumerable.Repeat(Bash("seq 1000"), 8), Say("Done.")], Bypass).Exits(0);
        _world.Turn([Say("Again.")], ["-c", .. Bypass]).Exits(0);

        Assert.Single(_world.Model.Requests.ConsecutivePairs(), pair => !pair.Later.Extends(pair.Earlier));
        var results = _world.Model.Last.Results;
        Assert.Contains("Left out", results.First().Text);
        Assert.DoesNotContain("Left out", results.Last().Text);
        var wholeResultsOnDisk = File.ReadLines(_world.SessionLog()).Count(line => line.Contains(@"\n500\n"));
        Assert.Equal(8, wholeResultsOnDisk);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_request_the_plan_and_the_changed_files_are_carried_over_with_or_without_a_summary(bool summarises)
    {
        _world.WithFakeModel(provider: SmallWindow, settings: "context: {compaction: {model_pool: fake/cheap}}");
        _world.Turn([Say("First done.")]).Exits(0);

        // The limit on turns leaves this request unfinished.
        var plan = Call("TodoWrite", """{"todos":[{"content":"Rename it","status":"pending"}]}""");
        _world.Turn([Write("made.txt", "x"), plan], ["-c", "--max-turns", "2", .. Bypass]);

        const string Prompt = "Second task: keep the name  Zorblat, exactly.";
        Queue<Step> steps = new([.. Enumerable.Repeat(Wordy, 7), Say("Done.")]);
        _world.Model.Improvise(request =>
        {
            if (AsksForSummary(request))
            {
                return summarises ? Say("the-summary") : Fail(400, "no");
            }

            return steps.Dequeue() with
            {
                Before = () => _world.Write("AGENTS.md", "A new rule."),
            };
        });

        var run = _world.Keel(["-p", Prompt, "-c", .. Bypass]).Exits(0);

        var notes = _world.Model.Last.UserTexts[0];
        Assert.Contains(
            $"""
            Go on with this one:
            Do the task.

            {Prompt}
            """,
            notes
        );
        Assert.Contains("- [ ] Rename it", notes);
        Assert.Contains("changed: made.txt", notes);
        Assert.Contains("A new rule.", _world.Model.Last.Raw);
        Assert.Equal(summarises, notes.Contains("the-summary"));
        Assert.Equal(!summarises, run.Error.Contains("an extract stands in"));
        Assert.Equal("cheap", _world.Model.Requests.First(AsksForSummary).Body.TextAt("model"));
    }

    [Fact]
    public void One_result_that_is_larger_than_the_window_is_cut_to_fit()
    {
        _world.WithFakeModel(provider: "models: {test-model: {limit: {context: 6000}}}");

        _world.Turn([Bash("seq 9000"), Say("Notes."), Say("Done.")], Bypass).Exits(0);

        Assert.Matches(@"(?s)^1\n2\n.*Left out.*8999\n9000", _world.Model.Last.Results.Single().Text);
        Assert.InRange(_world.Model.Last.Raw.Length, 0, 4500 * 4);
    }

    [Fact]
    public void The_providers_count_is_believed_over_the_estimate()
    {
        var countedAsLarge = Wordy with
        {
            Send = (http, events) =>
                http.Response.WriteAsync(string.Concat(events).Replace("\"input_tokens\":60", "\"input_tokens\":8000")),
        };
        _world.WithFakeModel(provider: SmallWindow);

        var run = _world.Turn([Wordy, countedAsLarge, Say("Notes."), Say("Done.")], Bypass).Exits(0);

        Assert.Contains("was compacted", run.Error);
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
        // Some servers report an overflow as an empty reply that hit the output limit.
        var overflow = status == 200 ? new Step { HitsOutputLimit = true } : Fail(status, body);
        Queue<Step> steps = new([Wordy, Wordy, Wordy, overflow, Say("Done.")]);
        _world.WithFakeModel().Model.Improvise(request => AsksForSummary(request) ? Say("Notes.") : steps.Dequeue());

        var run = _world.Keel("-p", "Go").Exits(0);

        Assert.Equal("Done.\n", run.Output);
        var overflowed = _world.Model.Requests.ElementAt(3);
        var retried = _world.Model.Last;
        Assert.True(retried.Raw.Length < overflowed.Raw.Length - Wordy.Text!.Length);
        Assert.Equal(maxTokens ?? DefaultMaxTokens, (int)retried.Body["max_tokens"]!);
    }

    [Fact]
    public void An_overflow_that_lasts_ends_the_turn_and_no_request_is_sent_twice()
    {
        _world.WithFakeModel().Model.Improvise(_ => _world.Model.Requests.Count <= 3 ? Wordy : Fail(413, ""));

        var run = _world.Keel("-p", "Go").Exits(1);

        Assert.Contains("cannot be made small enough", run.Error);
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
        _world.WithFakeModel(provider: SmallWindow, settings: settings);

        var run = _world.Turn([.. Enumerable.Repeat(Wordy, 6), Say("Done.")]).Exits(0);

        Assert.Contains(notice, run.Error);
        Assert.Equal(6, _world.Model.Last.Results.Count);
    }

    private static bool AsksForSummary(Request request) => request.Tools.Count == 0;
}
