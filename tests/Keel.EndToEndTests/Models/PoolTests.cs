namespace Keel.EndToEndTests.Models;

/// <summary>The rotation of several keys, the cost of requests and the budget, and the trace.</summary>
public sealed class PoolTests : IDisposable
{
    private const string Priced = "models: {test-model: {cost: {input: 1000, output: 1000}}}";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("", "abbb")]
    [InlineData("key_rotation: per_request", "abcb")]
    public void A_key_rests_after_a_429_while_the_others_work(string provider, string order)
    {
        _world.WithFakeModel(provider: provider);
        _world.Write("~/.config/keel/auth.yaml", $"fake: [{FakeModel.Key}-a, {FakeModel.Key}-b, {FakeModel.Key}-c]");

        var run = _world.Turn([Fail(429, "{}", retryAfter: "3600"), Bash("pwd"), Bash("true"), Say("Done.")]).Exits(0);

        Assert.Equal(order, _world.Model.KeyLetters());
        Assert.Contains("Trying key 2 of 3", run.Error);
    }

    [Fact]
    public void When_all_keys_are_limited_the_one_that_wakes_first_is_waited_for()
    {
        _world.WithFakeModel().Write("~/.config/keel/auth.yaml", $"fake: [{FakeModel.Key}-a, {FakeModel.Key}-b]");
        var limitedForASecond = Fail(429, "{}", retryAfter: "1");
        var limitedForWeeks = Fail(429, "{}", retryAfter: DateTimeOffset.UtcNow.AddDays(14).ToString("R"));

        _world.Turn([limitedForASecond, limitedForWeeks, Say("Done.")]).Exits(0);

        Assert.Equal("aba", _world.Model.KeyLetters());
    }

    [Fact]
    public void The_budget_stops_a_run()
    {
        _world.WithFakeModel(provider: Priced);

        var run = _world.Turn([Bash("pwd"), Bash("true")], "--max-budget-usd", "0.2", "--output-format", "json");

        var result = run.Exits(1).Json();
        Assert.Equal("error_max_budget_usd", result.TextAt("subtype"));
        Assert.Equal(0.22m, (decimal)result["total_cost_usd"]!);
        Assert.Equal(2, _world.Model.Requests.Count);
    }

    [Fact]
    public void A_budget_needs_a_price()
    {
        var run = _world.Turn([], "--max-budget-usd", "5").Exits(1);

        Assert.Contains("price of fake/test-model is unknown", run.Error);
    }

    [Fact]
    public void A_budget_must_be_a_number()
    {
        var run = _world.Turn([], "--max-budget-usd", "lots").Exits(2);

        Assert.Contains("--max-budget-usd: expected a number", run.Error);
    }

    [Fact]
    public void A_long_request_pays_the_higher_price()
    {
        const string Cost = "{input: 1, output: 1, long: {above: 99, input: 1000, output: 1000}}";
        _world.WithFakeModel(provider: "models: {test-model: {cost: " + Cost + "}}");

        var result = _world.Turn([Say("Hi.")], "--output-format", "json").Json();

        Assert.Equal(0.11m, (decimal)result["total_cost_usd"]!);
    }

    [Fact]
    public void Each_request_leaves_a_line_in_the_trace_without_secrets()
    {
        _world.WithFakeModel(provider: Priced);

        _world.Turn([Fail(500, $"oops {FakeModel.Key}"), Say("private answer")]).Exits(0);

        var trace = _world.TraceLines();
        Assert.Equal(["error", "ok"], trace.Select(line => line.TextAt("outcome")));
        Assert.Equal(["500", null], trace.Select(line => line.TextAt("status")));
        Assert.Equal([null, "0.11"], trace.Select(line => line.TextAt("cost_usd")));
        Assert.DoesNotMatch($"{FakeModel.Key}|private answer|Do the task", _world.TraceText());
    }
}
