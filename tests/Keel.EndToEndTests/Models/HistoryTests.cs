namespace Keel.EndToEndTests.Models;

/// <summary>
/// Resumes one session many times, with random replies, changes of protocol and damage to its log. The fakes' own
/// checks fail the test if any request is not valid.
/// </summary>
public sealed class HistoryTests
{
    private const int Runs = 40;

    private static readonly string[] Protocols =
    [
        "messages",
        "chat-completions",
        "responses",
        "generate-content",
        "ollama",
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Any_history_yields_a_valid_request_that_extends_the_last_unless_it_was_changed(int seed)
    {
        using var world = new World();
        world.Write("dot.png", Png.Bytes);
        var random = new Random(seed);
        var protocol = Protocols[0];
        var undisturbedResumes = 0;

        for (var run = 0; run < Runs; run++)
        {
            var previousProtocol = protocol;
            if (random.Next(3) == 0)
            {
                protocol = Protocols[random.Next(Protocols.Length)];
            }

            var isResume = run > 0;
            var wasDisturbed = isResume && SometimesDisturbLog(world, random);
            var earlierRequests = world.Model.Requests.Count;
            string[] resumeFlags = isResume ? ["-c"] : [];

            world.WithFakeModel(protocol);
            world
                .Turn(RandomTurn(random), ["--model", $"fake/{protocol}", "--allowedTools", "Bash", .. resumeFlags])
                .Exits(0);

            // If nothing happened between two runs, the first request of this one must extend the last of that one.
            var firstCompared = earlierRequests;
            if (isResume && !wasDisturbed && protocol == previousProtocol)
            {
                firstCompared--;
                undisturbedResumes++;
            }

            foreach (var (earlier, later) in world.Model.Requests.Skip(firstCompared).ConsecutivePairs())
            {
                Assert.True(later.Extends(earlier), $"Run {run} of seed {seed} broke the prefix.");
            }
        }

        Assert.True(undisturbedResumes >= 5);
    }

    private static Step[] RandomTurn(Random random)
    {
        var calls = Enumerable.Range(0, random.Next(4)).Select(_ => RandomCalls(random)).ToList();
        var answer = Say("Done.") with { Reasoning = random.Next(2) == 0 ? "So." : null };
        return [.. calls, answer];
    }

    private static Step RandomCalls(Random random)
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
    /// <returns>False if the log was left as it is.</returns>
    private static bool SometimesDisturbLog(World world, Random random)
    {
        var lines = File.ReadAllLines(world.SessionLog()).ToList();
        switch (random.Next(8))
        {
            case 0:
                var lostAtEnd = random.Next(1, 5);
                lines = [.. lines.Take(Math.Max(1, lines.Count - lostAtEnd))];
                break;
            case 1:
                // About one record in ten is lost, but never the first, which describes the session.
                lines = [.. lines.Where((_, index) => index == 0 || random.Next(10) > 0)];
                break;
            case 2:
                lines.Add($$"""{"type":"compaction","text":"Notes.","kept":{{random.Next(8)}}}""");
                break;
            case 3:
                lines.Add($$"""{"type":"trim","kept":{{random.Next(8)}},"max_length":0}""");
                break;
            default:
                return false;
        }

        File.WriteAllLines(world.SessionLog(), lines);
        return true;
    }
}
