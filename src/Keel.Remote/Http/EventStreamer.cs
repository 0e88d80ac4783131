using System.Buffers;
using System.Text;
using Keel.Remote.Serving;
using Keel.Remote.Serving.Messages;

namespace Keel.Remote.Http;

/// <summary>Answers a request with a session's journal (its log of events), as server-sent events.</summary>
internal sealed class EventStreamer(HttpExchange exchange, ServedSession session)
{
    /// <summary>A comment line, which clients ignore.</summary>
    private static ReadOnlySpan<byte> Heartbeat => ":\n\n"u8;

    /// <summary>Streams all events from a position, until the client leaves or the session is closed.</summary>
    public async Task StreamAllAsync(long position)
    {
        await StartAsync(opening: []);
        await foreach (var batch in session.FollowAsync(position, exchange.Cancel))
        {
            if (!exchange.IsStillAuthorized() || !await TrySendAsync(batch))
            {
                return;
            }
        }
    }

    /// <summary>Streams one turn: an opening event, and then the journal up to the turn's end.</summary>
    public async Task StreamTurnAsync(long position, JournalEntry opening)
    {
        await StartAsync([opening]);
        await foreach (var batch in session.FollowAsync(position, exchange.Cancel))
        {
            if (!exchange.IsStillAuthorized())
            {
                return;
            }

            var doneIndex = batch.FindIndex(entry => entry.Type == EventTypes.Done);
            if (doneIndex >= 0)
            {
                await TrySendAsync(batch[..(doneIndex + 1)]);
                return;
            }

            if (!await TrySendAsync(batch))
            {
                return;
            }
        }
    }

    private async Task StartAsync(List<JournalEntry> opening)
    {
        var response = exchange.Http.Response;
        response.ContentType = "text/event-stream";

        // Otherwise nginx would hold events back until its buffer is full.
        response.Headers["X-Accel-Buffering"] = "no";
        await response.StartAsync(exchange.Cancel);
        await TrySendAsync(opening);
    }

    /// <summary>Sends the events, or a heartbeat if there are none. Returns false if the client has gone.</summary>
    private async Task<bool> TrySendAsync(List<JournalEntry> entries)
    {
        var output = exchange.Http.Response.BodyWriter;
        if (entries.Count == 0)
        {
            output.Write(Heartbeat);
        }

        foreach (var entry in entries)
        {
            var id = session.Journal.EventIdAt(entry.End);
            Encoding.ASCII.GetBytes($"id: {id}\nevent: {entry.Type}\ndata: ", output);
            output.Write(entry.Json.Span);
            output.Write("\n\n"u8);
        }

        var flushing = output.FlushAsync(exchange.Cancel).AsTask();
        var result = await flushing.WaitAsync(Server.StallLimit, exchange.Cancel);
        return !result.IsCompleted;
    }
}
