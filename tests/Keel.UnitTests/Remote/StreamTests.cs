using System.Text;
using Keel.Remote;
using Keel.Remote.Access;
using Keel.Remote.Live;
using Keel.Remote.Serving;

namespace Keel.UnitTests.Remote;

public sealed class StreamTests
{
    [Fact]
    public void Lines_are_the_same_however_the_input_is_cut() =>
        Property.ForAll(Gen.Select(Property.TextOf(40, "a", "bcd", "\n", "\r\n", " "), Gen.Int[1, 9]), given =>
        {
            var pieces = new Queue<byte[]>(Encoding.ASCII.GetBytes(given.Item1).Chunk(given.Item2));

            var lines = JsonLines.Split(
                buffer => pieces.TryDequeue(out var piece) ? new MemoryStream(piece).Read(buffer) : 0,
                maxLength: 8
            );

            Assert.Equal(
                given
                    .Item1.Split('\n')
                    .Where(line => line.Length > 8 || line.Trim() is not "")
                    .Select(line => line.Length > 8 ? null : line),
                lines.Select(line => line is null ? null : Encoding.ASCII.GetString(line))
            );
        });

    [Fact]
    public async Task A_journal_gives_all_that_follows_an_id_or_says_that_it_is_gone()
    {
        using var scratch = new Scratch();
        const int Capacity = 100_000;
        using var journal = new Journal(scratch.Root, Capacity);
        var (random, written) = (new Random(1), new List<(long Start, string Text)>());
        for (var round = 0; round < 300; round++)
        {
            written.Add(
                (journal.End, $"{round} ".PadRight(random.Next(10) == 0 ? random.Next(40_000) : random.Next(200), 'x'))
            );
            journal.Append("text", Encoding.ASCII.GetBytes(written[^1].Text));
            var from = Math.Max(0, written.Count - 1 - random.Next(60));
            Assert.Throws<RefusalException>(() => journal.PositionOf(journal.IdOf(written[^1].Start + 1)));
            if (written[from].Start < journal.End - Capacity)
            {
                await Assert.ThrowsAsync<RefusalException>(() =>
                    journal.ReadAsync(written[from].Start, TimeSpan.Zero, TestContext.Current.CancellationToken)
                );
                continue;
            }

            List<JournalEntry> read = [];
            for (
                var position = journal.PositionOf(journal.IdOf(written[from].Start));
                position < journal.End;
                position = read[^1].End
            )
            {
                read.AddRange(await journal.ReadAsync(position, TimeSpan.Zero, TestContext.Current.CancellationToken));
            }

            Assert.Equal(
                written[from..].Select(entry => entry.Text),
                read.Select(entry => Encoding.ASCII.GetString(entry.Json.Span))
            );
        }
    }

    [Fact]
    public void Codes_and_devices_expire()
    {
        using var scratch = new Scratch();
        var clock = new Clock();
        var pairing = new Pairing(scratch.Root, clock);
        var (token, late) = (pairing.Exchange(pairing.Link("").Split('=')[1]), pairing.Link("").Split('=')[1]);

        clock.Now += Pairing.CodeLife;
        Assert.Throws<RefusalException>(() => pairing.Exchange(late));
        Assert.True(pairing.Knows(token));
        clock.Now += Pairing.DeviceLife;
        Assert.False(pairing.Knows(token));
    }

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UnixEpoch;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
