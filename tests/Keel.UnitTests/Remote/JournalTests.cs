using System.Text;
using Keel.Remote;
using Keel.Remote.Serving;

namespace Keel.UnitTests.Remote;

public sealed class JournalTests
{
    /// <summary>Small enough that the ring wraps several times.</summary>
    private const int Capacity = 100_000;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_journal_gives_all_that_follows_an_id_or_says_that_it_is_gone()
    {
        using var scratch = new Scratch();
        using var journal = new Journal(scratch.Root, Capacity);
        var random = new Random(Seed: 1);
        List<WrittenEvent> written = [];
        for (var round = 0; round < 300; round++)
        {
            var latest = new WrittenEvent(journal.End, $"{round} ".PadRight(RandomLength(random), 'x'));
            written.Add(latest);
            journal.Append("text", Encoding.ASCII.GetBytes(latest.Text));

            var idInsideEvent = journal.EventIdAt(latest.Start + 1);
            Assert.Throws<RefusalException>(() => journal.PositionOf(idInsideEvent));

            var firstWanted = Math.Max(0, written.Count - 1 - random.Next(60));
            var start = written[firstWanted].Start;
            var isOverwritten = start < journal.End - Capacity;
            if (isOverwritten)
            {
                await Assert.ThrowsAsync<RefusalException>(() => journal.ReadAsync(start, TimeSpan.Zero, Cancel));
            }
            else
            {
                var expected = written[firstWanted..].Select(item => item.Text);
                Assert.Equal(expected, await ReadToEndAsync(journal, journal.EventIdAt(start)));
            }
        }
    }

    /// <summary>Most events are short. One in ten may be longer than a batch.</summary>
    private static int RandomLength(Random random) => random.Next(10) == 0 ? random.Next(40_000) : random.Next(200);

    private static async Task<List<string>> ReadToEndAsync(Journal journal, string eventId)
    {
        List<string> texts = [];
        var position = journal.PositionOf(eventId);
        while (position < journal.End)
        {
            var batch = await journal.ReadAsync(position, TimeSpan.Zero, Cancel);
            texts.AddRange(batch.Select(entry => Encoding.ASCII.GetString(entry.Json.Span)));
            position = batch[^1].End;
        }

        return texts;
    }

    private sealed record WrittenEvent(long Start, string Text);
}
