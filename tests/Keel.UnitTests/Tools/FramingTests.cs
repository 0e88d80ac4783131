using System.Text;
using Keel.Platform.Documents;
using Keel.Platform.Processes;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Tools;

/// <summary>The framing of messages from language servers and from the browser.</summary>
public sealed class FramingTests
{
    [Fact]
    public void Messages_are_the_same_however_the_bytes_arrive()
    {
        var messages = TextOf(4, "a", "漢", "\r\n\r\n", "\0").Array[0, 4];
        var framings = Pick(Framing.Nul, Framing.Headers);
        var chunkSizes = Gen.Int[1, 9];

        ForAll(Gen.Select(messages, framings, chunkSizes), CheckRoundTrip, cases: 200);
    }

    private static void CheckRoundTrip((string[] Messages, Framing Framing, int ChunkSize) given)
    {
        var bytes = given.Messages.SelectMany(message => Frame(message, given.Framing));
        var stream = new TricklingStream([.. bytes], given.ChunkSize);

        var read = FrameReader.ReadAsync(stream, given.Framing).ToBlockingEnumerable();

        Assert.Equal(given.Messages, read.Select(message => message.GetString()));
    }

    private static byte[] Frame(string message, Framing framing)
    {
        var body = Encoding.UTF8.GetBytes(JsonWriting.Quote(message));
        if (framing == Framing.Nul)
        {
            return [.. body, 0];
        }

        var headers = Encoding.ASCII.GetBytes($"Content-Length: {body.Length}\r\nX: y\r\n\r\n");
        return [.. headers, .. body];
    }

    /// <summary>Gives only a few bytes at each read.</summary>
    private sealed class TricklingStream(byte[] bytes, int chunkSize) : MemoryStream(bytes)
    {
        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            base.ReadAsync(buffer[..chunkSize], cancellationToken);
    }
}
