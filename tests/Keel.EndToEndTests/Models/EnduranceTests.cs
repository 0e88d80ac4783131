using System.Text.RegularExpressions;
using Keel.EndToEndTests.Agent;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Models;

public sealed class EnduranceTests
{
    private static readonly string[] Protocols = ["messages", "chat-completions", "responses", "generate-content", "ollama"];

    [Theory]
    [InlineData("messages", 1)]
    [InlineData("chat-completions", 2)]
    public void A_thousand_steps_finish_in_a_16k_window_though_a_tenth_of_the_replies_fail(string protocol, int seed)
    {
        const int Steps = 1000, Window = 16_384;
        const string Task = "Number the lines up to 1000, and never touch  Zorblat.";
        using var world = new World().Using(protocol, $"stream_idle_timeout: 1, models: {{test-model: {{limit: {{context: {Window}, output: 2000}}}}}}", "stream_retry_rounds: 10");
        var (random, faults) = (new Random(seed), new int[5]);
        world.Model.Improvise(request =>
        {
            // This model's tokens are shorter than Keel estimates, and it says so in its usage.
            var tokens = request.Raw.Length * 10 / 35;
            Api.Require(tokens + 2000 <= Window, $"a request of {tokens} tokens does not fit");
            world.Model.Requests.Clear();
            world.Model.Requests.Enqueue(request);

            // Counted in the file, since on a busy machine a sound reply can miss the deadline too.
            var done = world.Has("lines") ? File.ReadLines(world.PathOf("lines")).Count() : 0;
            var step = request.Tools.Count == 0 ? Say("Lines were numbered.") : done == Steps ? Say("Finished.")
                : Bash($"echo {done + 1} >> lines; seq {random.Next(400)}") with { Text = "The next line.", Reasoning = new string('r', random.Next(300)) };
            if (random.Next(10) > 0)
            {
                return step with { Send = (http, events) => http.Response.WriteAsync(Regex.Replace(string.Concat(events), "(?<=\"(input|prompt)_tokens\":)\\d+", $"{tokens}")) };
            }

            var kind = random.Next(faults.Length);
            faults[kind]++;
            return kind switch
            {
                0 => Fail(429, "{}", "0"),
                1 => Fail(500 + (3 * random.Next(2)), "oops"),
                2 => step with { Send = (http, events) => http.Response.WriteAsync(events[0]).ContinueWith(_ => System.Threading.Tasks.Task.Delay(-1, http.RequestAborted)).Unwrap() },
                3 => step with { Send = (http, events) => http.Response.WriteAsync(string.Concat(events[..^1])) },
                _ => Fail(400, """{"error":{"code":"context_length_exceeded","message":"Too long"}}"""),
            };
        });

        var run = world.Keel("-p", Task, "--allowedTools", "Bash,Edit").Exits(0);

        Assert.Equal("Finished.\n", run.Output);
        Assert.Equal(Enumerable.Range(1, Steps), File.ReadLines(world.PathOf("lines")).Select(int.Parse));
        Assert.Contains(world.Model.Last.UserTexts, text => text.Contains(Task));
        Assert.All(faults, count => Assert.InRange(count, 5, 50));
    }

    /// <summary>The fakes' own checks fail this if a request is not valid.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Any_history_yields_a_valid_request_that_extends_the_last_unless_it_was_changed(int seed)
    {
        using var world = new World();
        world.Write("dot.png", Convert.FromBase64String(ProtocolTests.Png));
        var (random, protocol, compared) = (new Random(seed), Protocols[0], 0);
        for (var run = 0; run < 40; run++)
        {
            var (before, next) = (world.Model.Requests.Count, random.Next(3) == 0 ? Protocols[random.Next(Protocols.Length)] : protocol);
            var isSame = run > 0 && !Disturb(world, random) && next == protocol;
            Step[] steps = [.. Enumerable.Range(0, random.Next(4)).Select(_ => AnyStep(random)), Say("Done.") with { Reasoning = random.Next(2) == 0 ? "So." : null }];

            world.Using(protocol = next).Turn(steps, ["--model", $"fake/{protocol}", "--allowedTools", "Bash", .. run > 0 ? ["-c"] : Array.Empty<string>()]).Exits(0);

            var requests = world.Model.Requests.Skip(isSame ? before - 1 : before).ToList();
            Assert.All(requests.Zip(requests.Skip(1)), pair => Assert.True(pair.Second.Extends(pair.First), $"Run {run} of seed {seed} broke the prefix."));
            compared += isSame ? 1 : 0;
        }

        Assert.True(compared >= 5);
    }

    private static Step AnyStep(Random random)
    {
        Step[] calls = [Bash($"echo {random.Next()}"), Bash("true"), Read("dot.png"), Read($"missing{random.Next()}"), Call($"no such.tool{random.Next()}", "{}")];
        return Together(random.GetItems(calls, random.Next(1, 4))) with { Text = random.GetItems([null, "Next.", "\n"], 1)[0], Reasoning = random.GetItems([null, "", "Hm."], 1)[0] };
    }

    /// <summary>Does to the log what a kill, a damaged record or a compaction at any boundary would.</summary>
    private static bool Disturb(World world, Random random)
    {
        var lines = File.ReadAllLines(world.SessionLog()).ToList();
        string[]? changed = random.Next(8) switch
        {
            0 => [.. lines.Take(Math.Max(1, lines.Count - random.Next(1, 5)))],
            1 => [.. lines.Where((_, index) => index == 0 || random.Next(10) > 0)],
            2 => [.. lines, $$"""{"type":"compaction","text":"Notes.","kept":{{random.Next(8)}}}"""],
            3 => [.. lines, $$"""{"type":"trim","kept":{{random.Next(8)}},"max_length":0}"""],
            _ => null,
        };
        File.WriteAllLines(world.SessionLog(), changed ?? [.. lines]);
        return changed is not null;
    }
}
