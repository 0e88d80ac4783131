using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Agent;

public sealed class EnduranceTests
{
    [Theory]
    [InlineData("messages", 1)]
    [InlineData("chat-completions", 2)]
    public void A_thousand_steps_finish_in_a_16k_window_though_a_tenth_of_the_replies_fail(string protocol, int seed)
    {
        const int Steps = 1000,
            Window = 16_384;
        const string Task = "Number the lines up to 1000, and never touch  Zorblat.";
        using var world = new World().Using(
            protocol,
            $"stream_idle_timeout: 1, models: {{test-model: {{limit: {{context: {Window}, output: 2000}}}}}}",
            "stream_retry_rounds: 10"
        );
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
            var step =
                request.Tools.Count == 0 ? Say("Lines were numbered.")
                : done == Steps ? Say("Finished.")
                : Bash($"echo {done + 1} >> lines; seq {random.Next(400)}") with
                {
                    Text = "The next line.",
                    Reasoning = new string('r', random.Next(300)),
                };
            if (random.Next(10) > 0)
            {
                return step with
                {
                    Send = (http, events) =>
                        http.Response.WriteAsync(
                            Regex.Replace(string.Concat(events), "(?<=\"(input|prompt)_tokens\":)\\d+", $"{tokens}")
                        ),
                };
            }

            var kind = random.Next(faults.Length);
            faults[kind]++;
            return kind switch
            {
                0 => Fail(429, "{}", "0"),
                1 => Fail(500 + (3 * random.Next(2)), "oops"),
                2 => step.Stalled(..1),
                3 => step.Cut(),
                _ => Fail(400, """{"error":{"code":"context_length_exceeded","message":"Too long"}}"""),
            };
        });

        var run = world.Keel("-p", Task, "--allowedTools", "Bash,Edit").Exits(0);

        Assert.Equal("Finished.\n", run.Output);
        Assert.Equal(Enumerable.Range(1, Steps), File.ReadLines(world.PathOf("lines")).Select(int.Parse));
        Assert.Contains(world.Model.Last.UserTexts, text => text.Contains(Task));
        Assert.All(faults, count => Assert.InRange(count, 5, 50));
    }
}
