using Keel.Remote.Serving;
using Keel.Remote.Sockets.Messages;
using Keel.Settings;

namespace Keel.Remote.Sockets;

/// <summary>
/// The sessions that one socket has created or resumed, each with a task that sends it the session's events.
/// <para>
/// A session has at most one owner. Another socket takes it over by cancelling the token source in
/// <see cref="ServedSession.Owner"/> and replacing it with its own. This socket's subscription then stays in the
/// dictionary, but no longer counts as owning the session.
/// </para>
/// </summary>
internal sealed class OwnedSessions(FrameSocket socket)
{
    private readonly Dictionary<string, Subscription> _subscriptions = [];

    /// <summary>Returns a session that this socket owns, and throws for any other id.</summary>
    public ServedSession Require(string sessionId)
    {
        if (!_subscriptions.TryGetValue(sessionId, out var subscription) || !subscription.IsOwner)
        {
            throw RefusalException.NotFound("That session is not this socket's. Create one, or send session.resume.");
        }

        return subscription.Session;
    }

    /// <summary>Finds the owned session whose pending request has this id.</summary>
    public ServedSession? FindByRequest(string requestId)
    {
        foreach (var subscription in _subscriptions.Values)
        {
            if (subscription.IsOwner && subscription.Session.Live.Pending?.Id == requestId)
            {
                return subscription.Session;
            }
        }

        return null;
    }

    /// <summary>Makes this socket the session's owner, says so to the client, and starts sending events.</summary>
    /// <param name="position">Where in the journal the events start.</param>
    /// <param name="frameId">The id of the frame that asked for this.</param>
    public async Task TakeOverAsync(ServedSession session, long position, string? frameId)
    {
        var live = session.Live;
        await ReleaseAsync(live.Id);

        var stop = new CancellationTokenSource();
        lock (live.Sync)
        {
            // The cancellation is not awaited, because the lock is held and the other socket may be slow.
            _ = session.Owner?.CancelAsync();
            session.Owner = stop;
        }

        var created = new SessionCreatedFrame(
            live.Configuration.Workspace,
            live.Agent.Models.Current.Name,
            live.Agent.Gate.Mode.Name()
        );
        await socket.SendAsync(created, frameId, live.Id);
        _subscriptions[live.Id] = new Subscription(session, stop, SendEventsAsync(session, position, stop.Token));
    }

    /// <summary>Stops sending a session's events. The session stays open, and its turn goes on.</summary>
    public async Task ReleaseAsync(string sessionId)
    {
        if (!_subscriptions.Remove(sessionId, out var subscription))
        {
            return;
        }

        lock (subscription.Session.Live.Sync)
        {
            if (subscription.IsOwner)
            {
                subscription.Session.Owner = null;
            }
        }

        await subscription.Stop.CancelAsync();
        await subscription.Sending;
    }

    public Task ReleaseAllAsync()
    {
        var sessionIds = _subscriptions.Keys.ToList();
        return Task.WhenAll(sessionIds.Select(ReleaseAsync));
    }

    private async Task SendEventsAsync(ServedSession session, long position, CancellationToken cancel)
    {
        var translator = new FrameTranslator();
        var sessionId = session.Live.Id;
        try
        {
            await foreach (var batch in session.FollowAsync(position, cancel))
            {
                foreach (var entry in batch)
                {
                    if (translator.Translate(entry) is { } frame)
                    {
                        await socket.SendAsync(frame, session.Journal.EventIdAt(entry.End), sessionId);
                    }
                }
            }
        }
        catch (RefusalException eventsGone)
        {
            await socket.SendRefusalAsync(eventsGone, id: null, sessionId, isFatal: true);
        }
        catch (OperationCanceledException)
        {
            // If the session has no owner, this socket released it. Only a takeover is reported to the client.
            if (session.Owner is not null)
            {
                var takenOver = RefusalException.Busy("Another socket has taken this session over.");
                await socket.SendRefusalAsync(takenOver, id: null, sessionId, isFatal: true);
            }
        }
    }

    /// <param name="Stop">Ends <paramref name="Sending"/>, and identifies this socket as the owner.</param>
    private sealed record Subscription(ServedSession Session, CancellationTokenSource Stop, Task Sending)
    {
        public bool IsOwner => Session.Owner == Stop;
    }
}
