namespace Keel.EndToEndTests.Models;

public sealed class HistoryTests
{
    private static readonly string[] Protocols =
    [
        "messages",
        "chat-completions",
        "responses",
        "generate-content",
        "ollama",
    ];

    /// <summary>The fakes' own checks fail this if a request is not valid.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Any_history_yields_a_valid_request_that_extends_the_last_unless_it_was_changed(int seed)
    {
        using var world = new World();
        world.Write("dot.png", Png.Bytes);
        var (random, protocol, compared) = (new Random(seed), Protocols[0], 0);
        for (var run = 0; run < 40; run++)
        {
            var (before, next) = (
                world.Model.Requests.Count,
                random.Next(3) == 0 ? Protocols[random.Next(Protocols.Length)] : protocol
            );
            var isSame = run > 0 && !Disturb(world, random) && next == protocol;
            Step[] steps =
            [
                .. Enumerable.Range(0, random.Next(4)).Select(_ => AnyStep(random)),
                Say("Done.") with
                {
                    Reasoning = random.Next(2) == 0 ? "So." : null,
                },
            ];

            world
                .Using(protocol = next)
                .Turn(
                    steps,
                    [
                        "--model",
                        $"fake/{protocol}",
                        "--allowedTools",
                        "Bash",
                        .. run > 0 ? ["-c"] : Array.Empty<string>(),
                    ]
                )
                .Exits(0);

            var requests = world.Model.Requests.Skip(isSame ? before - 1 : before).ToList();
            Assert.All(requests.Zip(requests.Skip(1)), pair =>
                Assert.True(pair.Second.Extends(pair.First), $"Run {run} of seed {seed} broke the prefix.")
            );
            compared += isSame ? 1 : 0;
        }

        Assert.True(compared >= 5);
    }

    private static Step AnyStep(Random random)
    {
        Step[] calls =
        [
            Bash($"echo {random.Next()}"),
            Bash("true"),
            Read("dot.png"),
            Read($"missing{random.Next()}"),
            Call($"no such.tool{random.Next()}", "{}"),
        ];
        return Together(random.GetItems(calls, random.Next(1, 4))) with
        {
            Text = random.GetItems([null, "Next.", "\n"], 1)[0],
            Reasoning = random.GetItems([null, "", "Hm."], 1)[0],
        };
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
