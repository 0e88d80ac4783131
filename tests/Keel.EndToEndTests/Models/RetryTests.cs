namespace Keel.EndToEndTests.Models;

/// <summary>Faults of a model's server: which are retried, which end the turn, and what the user is told.</summary>
public sealed class RetryTests
{
    private const string Overloaded = """{"type":"error","error":{"type":"overloaded_error","message":"Overloaded"}}""";

    [Theory]
    [MemberData(nameof(World.Protocols), MemberType = typeof(World))]
    public void Passing_faults_are_retried_and_a_cut_reply_runs_nothing(string protocol)
    {
        using var world = new World().WithFakeModel(protocol, "stream_idle_timeout: 2");
        var append = Bash("echo once >> count") with { Text = "Partial." };
        Step[] faults =
        [
            Fail(529, Overloaded),
            append.Cut(),
            append.Stalled(..1),
            Events(Overloaded),
            Events("{not json"),
        ];

        var run = world.Turn([.. faults, append, Say("Done.")], "--allowedTools", "Bash").Exits(0);

        Assert.Equal("Done.\n", run.Output);
        Assert.Equal("once\n", world.Text("count"));
        Assert.Contains("HTTP 529: Overloaded", run.Error);
        Assert.Contains("ended before it was complete", run.Error);
        Assert.Contains("nothing arrived for 2 s", run.Error);
        Assert.Contains("attempt 6", run.Error);
    }

    [Theory]
    [InlineData("1", "{}")]
    [InlineData(null, """[{"error":{"code":429,"message":"Slow down","details":[{"retryDelay":"1s"}]}}]""")]
    public void The_servers_hint_sets_the_wait(string? retryAfter, string body)
    {
        using var world = new World();

        var run = world.Turn([Fail(429, body, retryAfter), Say("Done.")]).Exits(0);

        Assert.Contains("Retrying in 1 s", run.Error);
    }

    [Theory]
    [InlineData(
        401,
        $$$"""{"error":{"message":"Bad key {{{FakeModel.Key}}}"}}""",
        null,
        "Bad key [key]. Check the key"
    )]
    [InlineData(404, "<html>\e[31mgone</html>", null, "Check the model's name and the address")]
    [InlineData(400, """{"error":{"message":"prompt is too long: 300000 tokens"}}""", null, "Start a new session")]
    [InlineData(
        429,
        """{"error":{"code":"insufficient_quota","message":"No credit"}}""",
        null,
        "Check the account's credit"
    )]
    [InlineData(429, "{}", "1209600", "It asks to wait until")]
    [InlineData(307, "", null, "HTTP 307")]
    [InlineData(200, """{"hello":1}""", null, "instead of an event stream")]
    public void A_fault_that_waiting_cannot_mend_stops_at_once_with_advice(
        int status,
        string body,
        string? retryAfter,
        string advice
    )
    {
        using var world = new World();

        var run = world.Turn([Fail(status, body, retryAfter)]).Exits(1);

        Assert.Contains(advice, run.Error);
        Assert.Equal("", run.Output);
        Assert.Single(world.Model.Requests);
        Assert.DoesNotMatch($"{FakeModel.Key}|\e", run.Error + world.Text("~/.local/state/keel/logs/keel.log"));
    }

    [Fact]
    public void Retries_end_after_the_configured_rounds()
    {
        using var world = new World().WithFakeModel(settings: "stream_retry_rounds: 3");

        var run = world.Turn([.. Enumerable.Repeat(Fail(503, ""), 3)]).Exits(1);

        Assert.Contains("Gave up after 3 attempts", run.Error);
    }

    [Fact]
    public void A_server_that_is_not_running_is_named()
    {
        using var world = new World();
        var address = $"http://127.0.0.1:{World.FreePort()}/v1/chat/completions";
        world.Write(
            "~/.config/keel/config.yaml",
            $$$"""
            providers: {local: {api_url: '{{{address}}}'}}
            model: local/m
            retry_delay_ms: 1
            """
        );

        var run = world.Keel("-p", "Hi").Exits(1);

        Assert.Contains($"cannot connect to {address}", run.Error);
    }

    [Fact]
    public void A_pool_falls_back_to_its_next_model_and_stays_there()
    {
        using var world = new World().WithFakeModel(settings: "model_pools: {main: [fake/first, fake/second]}");

        var run = world.Turn([Fail(529, Overloaded), Bash("true"), Say("Done.")], "--model", "main").Exits(0);

        Assert.Contains("Trying fake/second", run.Error);
        Assert.Equal(
            ["first", "second", "second"],
            world.Model.Requests.Select(request => (string)request.Body["model"]!)
        );
    }

    [Fact]
    public void A_refused_image_or_signature_is_left_out_instead_of_ending_the_session()
    {
        using var world = new World();
        world.Write("dot.png", Png.Bytes);
        Step[] steps =
        [
            Read("dot.png") with
            {
                Reasoning = "Hm.",
            },
            Fail(400, "Could not process image"),
            Fail(400, "Invalid signature in thinking block"),
            Say("Done."),
        ];

        world.Turn(steps).Exits(0);

        Assert.Empty(world.Model.Last.Images);
        Assert.Empty(world.Model.Last.Signatures);
        Assert.Contains("image is left out", world.Model.Last.Results.Single().Text);
    }

    [Fact]
    public void An_interrupt_ends_a_wait_for_the_model()
    {
        using var world = new World().WithFakeModel();
        world.Model.Play(Fail(429, "{}", retryAfter: "60"));
        var keel = world.Launch("-p", "Hi").CloseInput();
        Running.WaitUntil(() => !world.Model.Requests.IsEmpty);

        keel.Signal("TERM");

        keel.Finish(closeInput: false).Exits(130);
    }

    [Fact]
    public void Loopback_is_reached_directly_whatever_the_proxy_variables_say()
    {
        using var world = new World();
        var deadProxy = $"http://127.0.0.1:{World.FreePort()}";
        world.Environment["HTTP_PROXY"] = deadProxy;
        world.Environment["ALL_PROXY"] = deadProxy;

        var run = world.Turn([Say("Direct.")]).Exits(0);

        Assert.Equal("Direct.\n", run.Output);
    }
}
