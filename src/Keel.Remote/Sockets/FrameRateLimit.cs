namespace Keel.Remote.Sockets;

/// <summary>Limits how many frames one socket may send in any minute.</summary>
internal sealed class FrameRateLimit
{
    /// <summary>More than a person sends, and few enough to stop a client that is caught in a loop.</summary>
    private const int MaxFramesPerMinute = 100;

    /// <summary>When each frame of the last minute arrived, by <see cref="Environment.TickCount64"/>.</summary>
    private readonly Queue<long> _arrivals = [];

    /// <summary>Counts a frame, or refuses it if the limit has been reached.</summary>
    public void CountFrame()
    {
        var now = Environment.TickCount64;
        while (_arrivals.TryPeek(out var oldest) && now - oldest > TimeSpan.MillisecondsPerMinute)
        {
            _arrivals.Dequeue();
        }

        if (_arrivals.Count >= MaxFramesPerMinute)
        {
            throw RefusalException.TooMany(
                $"That is more than {MaxFramesPerMinute} frames in a minute, so it was dropped. Slow down."
            );
        }

        _arrivals.Enqueue(now);
    }
}
