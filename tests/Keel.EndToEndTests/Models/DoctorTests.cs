namespace Keel.EndToEndTests.Models;

/// <summary><c>keel doctor</c>, which checks the set-up, and <c>keel doctor models</c>, which tries models.</summary>
public sealed class DoctorTests : IDisposable
{
    private static readonly Step PassingReply = Call("report_status", new { status = "ready" }) with { Text = "OK" };

    private readonly World _world = new();

    public DoctorTests()
    {
        var url = $"{_world.Model.Url}/v1/chat/completions";
        _world.Write(
            "~/.config/keel/config.yaml",
            $$$"""
            providers:
              a:
                api_url: '{{{url}}}'
                models: {z: {}, y: {}}
              b:
                api_url: '{{{url}}}'
                models: {q: {}, p: {}}
            model_pools: {one: [a/z@high, a/y], two: [a/y]}
            model: one
            retry_delay_ms: 1
            """
        );
        _world.Write(
            "~/.config/keel/auth.yaml",
            $"""
            a: [{FakeModel.Key}-1, {FakeModel.Key}-2]
            b: {FakeModel.Key}
            """
        );
    }

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("", "a/z@high b/p")]
    [InlineData("--provider b", "b/p")]
    [InlineData("--model b/q@low", "b/q@low")]
    [InlineData("--provider b --model q", "b/q")]
    [InlineData("--pool one", "a/z@high a/y")]
    [InlineData("--all-pools", "a/z@high a/y a/y")]
    [InlineData("--provider b --all-models", "b/p b/q")]
    public void The_flags_choose_what_is_tried(string flags, string tried)
    {
        _world.Model.Improvise(_ => PassingReply);

        var results = DoctorModels($"{flags} --json").Exits(0).Json()["results"]!.AsArray();

        Assert.Equal(tried.Split(' '), results.Select(result => (string?)result!["ref"]));
        Assert.All(results, result =>
        {
            Assert.Equal("http", result!.TextAt("transport"));
            Assert.Equal("1", result!.TextAt("text_chunks"));
            Assert.Equal("true", result!.TextAt("tool_call"));
            Assert.Equal("10", result!.TextAt("usage.output_tokens"));
        });
        Assert.Equal(results.Count, _world.Model.Requests.Count);
    }

    [Theory]
    [InlineData("--model a/z --pool one", "only one of them")]
    [InlineData("--pool one --all-pools", "only one of them")]
    [InlineData("--all-models", "needs --provider")]
    [InlineData("--model z", "add --provider")]
    [InlineData("--pool three", "Pools: one, two")]
    [InlineData("--timeout 30", "such as 500ms")]
    [InlineData("--retry 0", "--retry")]
    public void Wrong_flags_are_explained(string flags, string advice) =>
        Assert.Contains(advice, DoctorModels(flags).Exits(2).Error);

    [Theory]
    [InlineData("--pool one", 429, 2)]
    [InlineData("--pool one --fail-fast", 429, 1)]
    [InlineData("--pool two --retry 3", 503, 3)]
    [InlineData("--pool two --retry 3", 401, 1)]
    public void Neither_another_key_nor_another_model_hides_a_failure(string flags, int status, int requests)
    {
        _world.Model.Improvise(_ => Fail(status, "{}"));

        var run = DoctorModels(flags).Exits(1);

        Assert.Contains($"HTTP {status}", run.Output);
        var firstKeyEachTime = Enumerable.Repeat($"{FakeModel.Key}-1", requests);
        Assert.Equal(firstKeyEachTime, _world.Model.Requests.Select(request => request.Key));
    }

    [Fact]
    public void A_model_that_calls_no_tool_fails()
    {
        _world.Model.Play(Say("OK"));

        var run = DoctorModels("--pool two").Exits(1);

        Assert.Matches("(?s)did not call the tool.*0 passed, 1 failed", run.Output);
    }

    [Fact]
    public void A_model_that_is_too_slow_fails()
    {
        _world.Model.Improvise(_ => Silence());

        var run = DoctorModels("--pool one --timeout 0.3s").Exits(1);

        Assert.Matches("(?s)FAIL  a/y.*0 passed, 2 failed", run.Output);
    }

    [Fact]
    public void Plain_doctor_names_each_problem_with_its_remedy_and_calls_no_model()
    {
        var run = _world.Keel("doctor").Exits(0);

        Assert.Matches("(?s)ok +model +a/z@high, a/y.*warn +keys .*chmod 600.*ok +git .*ok +sandbox", run.Output);
        Assert.Empty(_world.Model.Requests);
    }

    [Fact]
    public void Plain_doctor_reports_a_mistake_in_the_configuration()
    {
        _world.Write("~/.config/keel/config.yaml", "modle: x");

        var report = _world.Keel("doctor", "--json").Exits(1).Json();

        Assert.Matches("config.yaml:1.*Did you mean 'model'", report.TextAt("checks.0.detail"));
        Assert.Empty(_world.Model.Requests);
    }

    private Finished DoctorModels(string flags) =>
        _world.Keel(["doctor", "models", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}
