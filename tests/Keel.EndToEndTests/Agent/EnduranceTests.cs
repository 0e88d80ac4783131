using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Agent;

/// <summary>
/// One very long turn in a small window, against a model that fails in every way that Keel can recover from.
/// </summary>
public sealed class EnduranceTests
{
    private const int Steps = 1000;
    private const int Window = 16_384;
    private const int OutputLimit = 2000;

    [Theory]
    [InlineData("messages", 1)]
    [InlineData("chat-completions", 2)]
    public void A_thousand_steps_finish_in_a_16k_window_though_a_tenth_of_the_replies_fail(string protocol, int seed)
    {
        const string Prompt = "Number the lines up to 1000, and never touch  Zorblat.";
        var limit = $"{{context: {Window}, output: {OutputLimit}}}";
        using var world = new World().WithFakeModel(
            protocol,
            provider: $"stream_idle_timeout: 1, models: {{test-model: {{limit: {limit}}}}}",
            settings: "stream_retry_rounds: 10"
        );
        var model = new UnreliableModel(world, new Random(seed));
        world.Model.Improvise(model.Reply);

        var run = world.Keel("-p", Prompt, "--allowedTools", "Bash,Edit").Exits(0);

        Assert.Equal("Finished.\n", run.Output);
        Assert.Equal(Enumerable.Range(1, Steps), File.ReadLines(world.PathOf("lines")).Select(int.Parse));
        Assert.Contains(world.Model.Last.UserTexts, text => text.Contains(Prompt));
        Assert.All(model.FaultCounts, count => Assert.InRange(count, 5, 50));
    }

    /// <summary>Appends one number to the file <c>lines</c> in each step, and spoils one reply in ten.</summary>
    private sealed class UnreliableModel(World world, Random random)
    {
        /// <summary>How often each of the five kinds of fault was played.</summary>
        public int[] FaultCounts { get; } = new int[5];

        public Step Reply(Request request)
        {
            // This model's tokens, of 3.5 characters, are shorter than Keel estimates, and it says so in its usage.
            var tokens = request.Raw.Length * 10 / 35;
            Api.Require(tokens + OutputLimit <= Window, $"a request of {tokens} tokens does not fit");

            // Only the latest request is needed, and a thousand would take much memory.
            world.Model.Requests.Clear();
            world.Model.Requests.Enqueue(request);

            var step = NextStep(request);
            return random.Next(10) > 0 ? WithInputTokens(step, tokens) : Spoil(step);
        }

        private static Step WithInputTokens(Step step, int tokens) =>
            step with
            {
                Send = (http, events) =>
                {
                    var stream = Regex.Replace(
                        string.Concat(events),
                        "(?<=\"(input|prompt)_tokens\":)\\d+",
                        $"{tokens}"
                    );
                    return http.Response.WriteAsync(stream);
                },
            };

        private Step NextStep(Request request)
        {
            var asksForSummary = request.Tools.Count == 0;
            if (asksForSummary)
            {
                return Say("Lines were numbered.");
            }

            // Counted in the file, since on a busy machine a sound reply can miss the deadline too.
            var done = world.Has("lines") ? File.ReadLines(world.PathOf("lines")).Count() : 0;
            if (done == Steps)
            {
                return Say("Finished.");
            }

            return Bash($"echo {done + 1} >> lines; seq {random.Next(400)}") with
            {
                Text = "The next line.",
                Reasoning = new string('r', random.Next(300)),
            };
        }

        private Step Spoil(Step step)
        {
            var kind = random.Next(FaultCounts.Length);
            FaultCounts[kind]++;
            return kind switch
            {
                0 => Fail(429, "{}", retryAfter: "0"),
                1 => Fail(random.Next(2) == 0 ? 500 : 503, "oops"),
                2 => step.Stalled(..1),
                3 => step.Cut(),
                _ => Fail(400, """{"error":{"code":"context_length_exceeded","message":"Too long"}}"""),
            };
        }
    }
}
