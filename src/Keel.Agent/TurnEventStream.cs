using System.Threading.Channels;

namespace Keel.Agent;

/// <summary>
/// Carries the events of one turn from the tasks that do the work to a single reader. Writers wait while the buffer is
/// full, so a slow reader pauses the turn. Neither reading nor writing can be cancelled, because an interrupted turn
/// must still deliver its last events.
/// </summary>
internal sealed class TurnEventStream(TurnLog log)
{
    // Enough that a burst of streamed text does not wait for the reader, and few enough to keep memory bounded.
    private const int MaxBufferedEvents = 64;

    private readonly Channel<AgentEvent> _channel = Channel.CreateBounded<AgentEvent>(
        new BoundedChannelOptions(MaxBufferedEvents) { SingleReader = true }
    );

    /// <summary>Logs an event and passes it to the reader. An event after the end of the turn is only logged.</summary>
    public async ValueTask EmitAsync(AgentEvent item)
    {
        log.Record(item);
        while (!_channel.Writer.TryWrite(item))
        {
            var isOpen = await _channel.Writer.WaitToWriteAsync(CancellationToken.None);
            if (!isOpen)
            {
                return;
            }
        }
    }

    public IAsyncEnumerable<AgentEvent> ReadAllAsync() => _channel.Reader.ReadAllAsync(CancellationToken.None);

    /// <summary>Ends the stream.</summary>
    /// <param name="fault">An exception to throw to the reader once it has read the remaining events.</param>
    public void Complete(Exception? fault = null) => _channel.Writer.Complete(fault);
}
