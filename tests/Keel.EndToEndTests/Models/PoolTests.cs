using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Models;

public sealed class PoolTests : IDisposable
{
    private const string Priced = "models: {test-model: {cost: {input: 1000, output: 1000}}}";

    private readonly World _world = new();

    private string KeysUsed => string.Concat(_world.Model.Requests.Select(request => request.Key![^1]));

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("", "abbb")]
    [InlineData("key_rotation: per_request", "abcb")]
    public void A_key_rests_after_a_429_while_the_others_work(string provider, string order)
    {
        _world
            .Using(provider: provider)
            .Write("~/.config/keel/auth.yaml", $"fake: [{FakeModel.Key}-a, {FakeModel.Key}-b, {FakeModel.Key}-c]");

        var run = _world.Turn([Fail(429, "{}", "3600"), Bash("pwd"), Bash("true"), Say("Done.")]).Exits(0);

        Assert.Equal(order, KeysUsed);
        Assert.Contains("Trying key 2 of 3", run.Error);
    }

    [Fact]
    public void When_all_keys_are_limited_the_one_that_wakes_first_is_waited_for()
    {
        _world.Using().Write("~/.config/keel/auth.yaml", $"fake: [{FakeModel.Key}-a, {FakeModel.Key}-b]");
        _world
            .Turn([
                Fail(429, "{}", "1"),
                Fail(429, "{}", DateTimeOffset.UtcNow.AddDays(14).ToString("R")),
                Say("Done."),
            ])
            .Exits(0);
        Assert.Equal("aba", KeysUsed);
    }

    [Fact]
    public void The_budget_stops_a_run_and_needs_a_price()
    {
        var result = _world
            .Using(provider: Priced)
            .Turn([Bash("pwd"), Bash("true")], "--max-budget-usd", "0.2", "--output-format", "json")
            .Exits(1)
            .Json();
        Assert.Equal(
            ("error_max_budget_usd", 0.22m, 2),
            ((string?)result["subtype"], (decimal)result["total_cost_usd"]!, _world.Model.Requests.Count)
        );

        Assert.Contains(
            "price of fake/test-model is unknown",
            _world.Using().Turn([], "--max-budget-usd", "5").Exits(1).Error
        );
        Assert.Contains(
            "--max-budget-usd: expected a number",
            _world.Turn([], "--max-budget-usd", "lots").Exits(2).Error
        );
    }

    [Fact]
    public void A_long_request_pays_the_higher_price()
    {
        _world.Using(
            provider: "models: {test-model: {cost: {input: 1, output: 1, long: {above: 99, input: 1000, output: 1000}}}}"
        );
        Assert.Equal(0.11m, (decimal)_world.Turn([Say("Hi.")], "--output-format", "json").Json()["total_cost_usd"]!);
    }

    [Fact]
    public void Each_request_leaves_a_line_in_the_trace_without_secrets()
    {
        _world.Using(provider: Priced).Turn([Fail(500, $"oops {FakeModel.Key}"), Say("private answer")]).Exits(0);

        var trace = File.ReadAllLines(_world.SessionLog().Replace("messages.", "traces/llm-trace."));
        Assert.Equal(
            ["error 500 ", "ok  0.11"],
            trace
                .Select(line => JsonNode.Parse(line)!)
                .Select(line => $"{line["outcome"]} {line["status"]} {line["cost_usd"]}")
        );
        Assert.DoesNotMatch($"{FakeModel.Key}|private answer|Do the task", string.Concat(trace));
    }
}
