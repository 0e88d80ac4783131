using System.Text.Json;
using Keel.EndToEndTests.Remote;
using Keel.EndToEndTests.Servers;

namespace Keel.EndToEndTests.Clients;

/// <summary>
/// Covers the embedded app in Chromium. Each behaviour is a function in <c>clients/web/test</c>, with its own
/// assertions.
/// </summary>
public sealed class WebAppTests : IDisposable
{
    private readonly World _world = new World().WithAnyNode();

    public WebAppTests()
    {
        _world.WithScenario(_ => TakeQueuedReply());
        _world.WithFakeModel(settings: "model_pools: {second: [fake/other-model]}");
    }

    [Fact]
    public void The_app_plays_the_scenario()
    {
        Drive("scenario");

        Scenario.WasPlayed(_world);
    }

    [Fact]
    public void Steering_and_the_reason_for_a_refusal_reach_the_model()
    {
        Drive("steering");

        var requestAfterSteering = _world.Model.Requests.ElementAt(1);
        var refusedCall = _world.Model.Last.Results[^1];
        Assert.Contains("Use tabs.", requestAfterSteering.Raw);
        Assert.Contains("Name it yes.txt.", refusedCall.Text);
    }

    [Fact]
    public void A_plan_is_reviewed_and_the_model_is_changed()
    {
        Drive("planning");

        var rejectedPlan = _world.Model.Last.Results[0];
        var answeredQuestion = _world.Model.Last.Results[^1];
        Assert.Contains("Rewrite it too.", rejectedPlan.Text);
        Assert.Contains("Bowsprit", answeredQuestion.Text);
        Assert.Equal("other-model", (string?)_world.Model.Last.Body["model"]);
    }

    [Fact]
    public void A_phone_pairs_by_QR_code_through_a_TLS_proxy()
    {
        Drive("proxy", "--public-url", "https://keel.test");

        Assert.Equal("Hello world\n", _world.Text("notes.txt"));
    }

    [Fact]
    public void A_retry_takes_its_text_back_and_a_lapse_and_a_failure_are_told()
    {
        _world.Model.Play(
            Say("Half.").Cut(),
            Bash("touch ran"),
            Say("Whole."),
            Fail(400, """{"type":"error","error":{"type":"invalid_request_error","message":"No such trick"}}""")
        );

        Drive("trouble", "--answer-timeout", "1");

        Assert.False(_world.Has("ran"));
    }

    [Fact]
    public void A_read_only_server_offers_its_folders_and_no_fix()
    {
        var second = Directory.CreateDirectory(_world.PathOf("~/second")).FullName;

        Drive("readOnly", "--permission-mode", "plan", "--dir", _world.Project, "--dir", second);

        Assert.Contains(second, _world.Model.Last.Raw);
    }

    [Theory]
    [InlineData("markdown")]
    [InlineData("sessions")]
    [InlineData("markup")]
    [InlineData("invisible")]
    [InlineData("code")]
    [InlineData("install")]
    [InlineData("reload")]
    [InlineData("reconnect")]
    [InlineData("audit")]
    [InlineData("keyboard")]
    [InlineData("axe")]
    [InlineData("narrow")]
    public void A_behaviour_holds_in_Chromium(string name) => Drive(name);

    public void Dispose() => _world.Dispose();

    private void Drive(string behaviour, params string[] flags)
    {
        using var served = new Served(_world, "web", ["--no-open", .. flags]);
        _world.Environment["KEEL_URL"] = served.Url;
        _world.Environment["KEEL_LINK"] = (string)served.Announcement["link"]!;
        _world.Environment["KEEL_TOKEN"] = served.Token;

        var driver = Repository.PathOf("clients/web/test/drive.js");
        _world.Start("/usr/bin/env", ["node", driver, behaviour]).Finish().Exits(0);
    }

    /// <summary>Takes the next reply that the driver has queued, if there is one.</summary>
    private Step? TakeQueuedReply()
    {
        var queue = Directory.CreateDirectory(_world.PathOf("~/replies"));
        var next = queue.GetFiles().MinBy(file => file.Name);
        if (next is null)
        {
            return null;
        }

        var step = JsonSerializer.Deserialize<Step>(File.ReadAllText(next.FullName), JsonSerializerOptions.Web);
        next.Delete();
        return step;
    }
}
