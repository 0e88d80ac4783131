using System.Net.WebSockets;
using Keel.Agent.Worktrees;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Remote.Live;
using Keel.Remote.Serving;
using Keel.Settings;

namespace Keel.Remote.Sockets;

/// <summary>One WebSocket's commands. It hears, and answers for, only the sessions that it created or took over.</summary>
internal sealed class SocketClient(FrameSocket socket, RemoteHost host, SessionTable sessions, ServedFolders folders)
{
    private const int MaxFramesPerMinute = 100;

    private readonly Dictionary<string, (ServedSession Session, CancellationTokenSource Stop, Task Following)> _owned =
    [];
    private readonly Queue<long> _arrivals = [];

    public async Task RunAsync(CancellationToken stopping)
    {
        await using var farewell = stopping.Register(() => _ = SayGoodbyeAsync());
        try
        {
            while (await socket.ReceiveAsync() is { } bytes)
            {
                Fields frame = default;
                try
                {
                    await ObeyAsync(frame = Fields.Parse(bytes.Span), stopping);
                }
                catch (Exception error) when (RefusalException.From(error) is var refusal)
                {
                    await FailAsync(frame.Json.Text("id"), frame.Json.Text("sessionId"), refusal, isFatal: false);
                }
            }
        }
        finally
        {
            await Task.WhenAll(_owned.Keys.ToList().Select(ReleaseAsync));
        }
    }

    private async Task ObeyAsync(Fields frame, CancellationToken cancel)
    {
        var (type, id) = (frame.Required("type"), frame.Json.Text("id"));
        Meter(type);
        switch (type)
        {
            case "ping":
                await socket.SendAsync("pong", id, null);
                break;
            case "session.create":
                var prompt = frame.Text("initialPrompt");
                var created = await sessions.CreateAsync(await FolderAsync(frame, cancel), frame);
                await OwnAsync(created, created.Seam.Position, id);
                _ = !string.IsNullOrWhiteSpace(prompt) && created.Live.Send(TurnPlan.Typed(prompt));
                break;
            case "session.resume":
                var found = await sessions.FindAsync(frame.Required("sessionId"));
                await OwnAsync(
                    found,
                    frame.Text("lastEventId") is { } last ? found.Journal.PositionOf(last) : found.Seam.Position,
                    id
                );
                break;
            case "session.message":
                Owned(frame).Live.Send(TurnPlan.Typed(frame.Required("content")));
                break;
            case "session.cancel":
                Owned(frame).Live.Cancel();
                break;
            case "session.destroy":
                var session = Owned(frame);
                await sessions.CloseAsync(session);
                await ReleaseAsync(session.Live.Id);
                await socket.SendAsync("session.destroyed", id, session.Live.Id);
                break;
            case "permission.response" or "question.response":
                var request = frame.Required("requestId");
                var asking = _owned
                    .Values.FirstOrDefault(owned =>
                        owned.Session.Owner == owned.Stop && owned.Session.Live.Pending?.Id == request
                    )
                    .Session
                    ?? throw LiveSession.NothingWaits;
                asking.Live.Respond(request, asked => Answers.Read(frame, "allowed", asked));
                break;
            default:
                throw new RefusalException(
                    400,
                    $"There is no frame '{type}'. Send session.create, .resume, .message, .cancel or .destroy, permission.response, question.response or ping."
                );
        }
    }

    /// <summary>Stopping a turn and answering it are never held back.</summary>
    private void Meter(string type)
    {
        while (_arrivals.TryPeek(out var oldest) && Environment.TickCount64 - oldest > 60_000)
        {
            _arrivals.Dequeue();
        }

        if (type is not ("session.cancel" or "permission.response" or "question.response"))
        {
            _arrivals.Enqueue(
                _arrivals.Count < MaxFramesPerMinute
                    ? Environment.TickCount64
                    : throw new RefusalException(
                        429,
                        $"That is more than {MaxFramesPerMinute} frames in a minute, so it was dropped. Slow down."
                    )
            );
        }
    }

    private ServedSession Owned(Fields frame) =>
        _owned.TryGetValue(frame.Required("sessionId"), out var owned) && owned.Session.Owner == owned.Stop
            ? owned.Session
            : throw new RefusalException(404, "That session is not this socket's. Create one, or send session.resume.");

    private async Task<string> FolderAsync(Fields frame, CancellationToken cancel)
    {
        var folder = folders.Folder(frame.Text("dir"));
        return frame.Text("spawnMode") switch
        {
            null or "shared-dir" => folder,
            "single-session" => sessions.Open.Any(open => !open.IsIdle && open.Live.Configuration.Workspace == folder)
                ? throw new RefusalException(
                    409,
                    $"Another session is using {folder}. Destroy it, or use the spawnMode shared-dir or worktree."
                )
                : folder,
            "worktree" when host.Flags.ModeCeiling <= PermissionMode.Plan => throw new RefusalException(
                403,
                "This server is read-only, and a worktree adds a branch. Start it with --permission-mode ask."
            ),
            "worktree"
                when host.Read(folder) is var settings
                    && await new WorktreeStore(settings).EnterAsync(WorktreeStore.NewName("work"), cancel)
                        is var made => Directory
                .CreateDirectory(Path.Join(made.Path, Paths.Below(settings.Repository!.Root, folder)))
                .FullName,
            var other => throw new RefusalException(
                400,
                $"'spawnMode' is single-session, shared-dir or worktree, not '{other}'."
            ),
        };
    }

    private async Task OwnAsync(ServedSession session, long position, string? answering)
    {
        var (live, stop) = (session.Live, new CancellationTokenSource());
        await ReleaseAsync(live.Id);
        lock (live.Sync)
        {
            _ = session.Owner?.CancelAsync();
            session.Owner = stop;
        }

        await socket.SendAsync("session.created", answering, live.Id, json =>
            json.Members(
                ("dir", live.Configuration.Workspace),
                ("model", live.Agent.Models.Current.Name),
                ("mode", live.Agent.Gate.Mode.Name())
            )
        );
        _owned[live.Id] = (session, stop, FollowAsync(session, position, stop.Token));
    }

    private async Task FollowAsync(ServedSession session, long position, CancellationToken cancel)
    {
        var frames = new EventFrames();
        try
        {
            await foreach (var batch in session.FollowAsync(position, cancel))
            {
                foreach (var entry in batch)
                {
                    await (
                        frames.Of(entry) is var (type, write)
                            ? socket.SendAsync(type, session.Journal.IdOf(entry.End), session.Live.Id, write)
                            : Task.CompletedTask
                    );
                }
            }
        }
        catch (RefusalException gone)
        {
            await FailAsync(null, session.Live.Id, gone, isFatal: true);
        }
        catch (OperationCanceledException)
        {
            await (
                session.Owner is null
                    ? Task.CompletedTask
                    : FailAsync(
                        null,
                        session.Live.Id,
                        new RefusalException(409, "Another socket has taken this session over."),
                        isFatal: true
                    )
            );
        }
    }

    private async Task ReleaseAsync(string id)
    {
        if (_owned.Remove(id, out var owned))
        {
            lock (owned.Session.Live.Sync)
            {
                owned.Session.Owner = owned.Session.Owner == owned.Stop ? null : owned.Session.Owner;
            }

            await owned.Stop.CancelAsync();
            await owned.Following;
        }
    }

    private Task FailAsync(string? id, string? sessionId, RefusalException refusal, bool isFatal) =>
        socket.SendAsync("session.error", id, sessionId, json =>
        {
            json.Members(("error", refusal.Message), ("code", refusal.Code));
            json.WriteBoolean("fatal", isFatal);
        });

    private async Task SayGoodbyeAsync()
    {
        await socket.SendAsync("shutdown", null, null);
        await socket.CloseAsync(WebSocketCloseStatus.EndpointUnavailable, "The server is stopping.");
    }
}
