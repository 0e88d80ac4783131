using System.Text.Json;
using Keel.Agent.Sessions;
using Keel.Platform.Documents;

namespace Keel.UnitTests.Agent;

public sealed class LogReaderTests
{
    [Fact]
    public void Both_directions_find_the_same_lines_and_a_lineage_is_what_replaying_the_rewinds_gives()
    {
        using var scratch = new Scratch();
        for (var seed = 0; seed < 60; seed++)
        {
            var (random, text, states) = (
                new Random(seed),
                new System.Text.StringBuilder(),
                new List<long[]> { Array.Empty<long>() }
            );
            for (var n = 1; n < 40; n++)
            {
                var to = random.Next(5) == 0 ? random.Next(1, n + 1) : 0;
                text.Append(
                    to > 0
                        ? $$"""{"type":"rewind","n":{{n}},"to":{{to}},"conversation":true}"""
                        : $$"""{"type":"prompt","n":{{n}},"text":"{{new string('é', random.Next(3) == 0 ? random.Next(70_000) : 5)}}"}"""
                );
                text.Append(((string[])["\n", "\n", "\r\n", "\n\n", "\n\0\0", "\nrubbish\n"])[random.Next(6)]);
                states.Add(to > 0 ? states[to - 1] : [.. states[^1], n]);
            }

            using var reader = new LogReader(scratch.Write("log", text.ToString()));

            Assert.Equal(reader.Forwards(), reader.Backwards().Reverse());
            Assert.Equal(
                states[^1],
                reader
                    .Lineage()
                    .Where(line => line.Type == "prompt")
                    .Select(line => reader.Parse(line).Number("n")!.Value)
                    .Reverse()
            );
        }
    }

    [Fact]
    public void Any_string_can_be_read_once_its_half_pairs_are_replaced()
    {
        string[] pieces = [@"\ud83d", @"\uDE42", @"\\", "ud83d", @"\u00e9", @"\n"];
        var random = new Random(1);
        for (var i = 0; i < 2000; i++)
        {
            var chosen = random.GetItems(pieces, random.Next(7));
            var meant = string.Concat(chosen.Select(piece => System.Text.RegularExpressions.Regex.Unescape(piece)));

            Assert.Equal(
                string.Concat(meant.EnumerateRunes()),
                JsonElement.Parse(JsonEscapes.WithoutHalfPairs($"\"{string.Concat(chosen)}\"")).GetString()
            );
        }
    }
}
