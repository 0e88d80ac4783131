using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Agent.Sessions;
using Keel.Platform.Documents;

namespace Keel.UnitTests.Agent;

/// <summary>Checks the reading of session logs on generated input.</summary>
public sealed class LogReaderTests
{
    private const int LogCount = 60;
    private const int RecordsPerLog = 39;

    // A prompt of this many two-byte characters spans several of the chunks that the reader reads.
    private const int MaxPromptLength = 70_000;

    // Besides plain line feeds, what an editor, a power cut or a torn write can leave between records.
    private static readonly string[] Separators = ["\n", "\n", "\r\n", "\n\n", "\n\0\0", "\nrubbish\n"];

    [Fact]
    public void Both_directions_find_the_same_lines_and_a_lineage_is_what_replaying_the_rewinds_gives()
    {
        using var scratch = new Scratch();
        for (var seed = 0; seed < LogCount; seed++)
        {
            var log = GenerateLog(new Random(seed));

            using var reader = new LogReader(scratch.Write("log", log.Text));

            Assert.Equal(reader.Forwards(), reader.Backwards().Reverse());
            Assert.Equal(log.RemainingPrompts, ReadRemainingPrompts(reader));
        }
    }

    [Fact]
    public void Any_string_can_be_read_once_its_half_pairs_are_replaced()
    {
        string[] escapes = [@"\ud83d", @"\uDE42", @"\\", "ud83d", @"\u00e9", @"\n"];
        var random = new Random(1);
        for (var round = 0; round < 2000; round++)
        {
            var chosen = random.GetItems(escapes, random.Next(7));
            var json = $"\"{string.Concat(chosen)}\"";

            // Enumerating runes puts the replacement character in place of each half of a surrogate pair.
            var unescaped = string.Concat(chosen.Select(Regex.Unescape));
            var expected = string.Concat(unescaped.EnumerateRunes());

            var actual = JsonElement.Parse(JsonEscapes.WithoutHalfPairs(json)).GetString();

            Assert.Equal(expected, actual);
        }
    }

    /// <summary>Writes random prompts and rewinds, and replays them forwards to find which prompts remain.</summary>
    private static GeneratedLog GenerateLog(Random random)
    {
        var text = new StringBuilder();

        // The prompts that remain after each record, by its number. None remains before the first.
        List<long[]> promptsAfterRecord =
        [
            [],
        ];
        for (var number = 1; number <= RecordsPerLog; number++)
        {
            var isRewind = random.Next(5) == 0;
            if (isRewind)
            {
                var to = random.Next(1, number + 1);
                text.Append($$"""{"type":"rewind","n":{{number}},"to":{{to}},"conversation":true}""");
                promptsAfterRecord.Add(promptsAfterRecord[to - 1]);
            }
            else
            {
                var isLong = random.Next(3) == 0;
                var prompt = new string('é', isLong ? random.Next(MaxPromptLength) : 5);
                text.Append($$"""{"type":"prompt","n":{{number}},"text":"{{prompt}}"}""");
                promptsAfterRecord.Add([.. promptsAfterRecord[^1], number]);
            }

            text.Append(Separators[random.Next(Separators.Length)]);
        }

        return new GeneratedLog(text.ToString(), promptsAfterRecord[^1]);
    }

    private static IEnumerable<long> ReadRemainingPrompts(LogReader reader)
    {
        var prompts = reader.BackwardsWithoutRewound().Where(line => line.Type == "prompt").Reverse();
        return prompts.Select(line => reader.Parse(line).Number("n")!.Value);
    }

    /// <param name="RemainingPrompts">The numbers of the prompts that no rewind has taken back.</param>
    private sealed record GeneratedLog(string Text, long[] RemainingPrompts);
}
