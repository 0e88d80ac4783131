using System.Net.WebSockets;
using Keel.Agent;
using Keel.Remote.Json;
using Keel.Remote.Live;
using Keel.Remote.Serving;
using Keel.Remote.Serving.Messages;
using Keel.Remote.Sockets.Messages;

namespace Keel.Remote.Sockets;

/// <summary>
/// Handles the frames from one WebSocket, one at a time. The socket receives events and answers requests only for the
/// sessions that it has created or taken over.
/// </summary>
internal sealed class SocketClient(FrameSocket socket, SessionTable sessions, SpawnFolders spawnFolders)
{
    private readonly OwnedSessions _owned = new(socket);
    private readonly FrameRateLimit _rateLimit = new();

    private static SocketJsonContext Frames => SocketJsonContext.Default;

    /// <summary>Serves the socket until it is closed.</summary>
    /// <param name="stopping">Is cancelled when the server shuts down, which closes the socket.</param>
    public async Task RunAsync(CancellationToken stopping)
    {
        await using var onShutdown = stopping.Register(() => _ = AnnounceShutdownAsync());
        try
        {
            while (await socket.ReceiveAsync() is { } bytes)
            {
                await HandleOrRefuseAsync(bytes, stopping);
            }
        }
        finally
        {
            await _owned.ReleaseAllAsync();
        }
    }

    /// <summary>A client must always be able to stop a turn or answer it, whatever else it has sent.</summary>
    private static bool IsExemptFromRateLimit(string type) =>
        type is "session.cancel" or "permission.response" or "question.response";

    private static Answer ReadAnswer(ClientObject frame, AgentEvent request)
    {
        var allows = frame.Read(Frames.DecisionFrame).Allowed;
        return AnswerReader.Read(frame, allows, allowMemberName: "allowed", request);
    }

    private async Task HandleOrRefuseAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancel)
    {
        FrameIds? ids = null;
        try
        {
            var frame = ClientObject.Parse(bytes.Span);
            ids = frame.ReadLeniently(Frames.FrameIds);
            await HandleAsync(frame, ids.Id, cancel);
        }
        catch (Exception error)
        {
            await socket.SendRefusalAsync(RefusalException.From(error), ids?.Id, ids?.SessionId, isFatal: false);
        }
    }

    private async Task HandleAsync(ClientObject frame, string? frameId, CancellationToken cancel)
    {
        var type = frame.Read(Frames.FrameHeader).Type;
        if (!IsExemptFromRateLimit(type))
        {
            _rateLimit.CountFrame();
        }

        switch (type)
        {
            case "ping":
                await socket.SendAsync(new PongFrame(), frameId);
                break;
            case "session.create":
                await CreateAsync(frame, frameId, cancel);
                break;
            case "session.resume":
                await ResumeAsync(frame, frameId);
                break;
            case "session.message":
                SendMessage(frame);
                break;
            case "session.cancel":
                RequireOwnedSession(frame).Live.Cancel();
                break;
            case "session.destroy":
                await DestroyAsync(frame, frameId);
                break;
            case "permission.response" or "question.response":
                Respond(frame);
                break;
            default:
                throw RefusalException.BadRequest(
                    $"There is no frame '{type}'. Send session.create, .resume, .message, .cancel or .destroy, "
                        + "permission.response, question.response or ping."
                );
        }
    }

    private async Task CreateAsync(ClientObject frame, string? frameId, CancellationToken cancel)
    {
        var create = frame.Read(Frames.CreateFrame);
        var folder = await spawnFolders.ChooseAsync(create, cancel);
        var session = await sessions.CreateAsync(folder, frame.Read(ServingJsonContext.Default.RequestedOptions));
        await _owned.TakeOverAsync(session, session.GetCatchUpPoint().JournalPosition, frameId);
        if (!string.IsNullOrWhiteSpace(create.InitialPrompt))
        {
            session.Live.Send(TurnPlan.TypedPrompt(create.InitialPrompt));
        }
    }

    private async Task ResumeAsync(ClientObject frame, string? frameId)
    {
        var session = await sessions.GetOrReopenAsync(frame.Read(Frames.SessionFrame).SessionId);
        var position = session.FindStartPosition(frame.Read(Frames.ResumeFrame).LastEventId);
        await _owned.TakeOverAsync(session, position, frameId);
    }

    private void SendMessage(ClientObject frame)
    {
        var session = RequireOwnedSession(frame);
        var content = frame.Read(Frames.MessageFrame).Content;
        session.Live.Send(TurnPlan.TypedPrompt(content));
    }

    private async Task DestroyAsync(ClientObject frame, string? frameId)
    {
        var session = RequireOwnedSession(frame);

        // The session is closed before it is released, so that the client still gets the end of a running turn.
        await sessions.CloseAsync(session);
        await _owned.ReleaseAsync(session.Live.Id);
        await socket.SendAsync(new SessionDestroyedFrame(), frameId, session.Live.Id);
    }

    private void Respond(ClientObject frame)
    {
        var requestId = frame.Read(Frames.ResponseFrame).RequestId;
        var session = _owned.FindByRequest(requestId) ?? throw LiveSession.NothingWaits;
        session.Live.Respond(requestId, request => ReadAnswer(frame, request));
    }

    private ServedSession RequireOwnedSession(ClientObject frame) =>
        _owned.Require(frame.Read(Frames.SessionFrame).SessionId);

    private async Task AnnounceShutdownAsync()
    {
        await socket.SendAsync(new ShutdownFrame());
        await socket.CloseAsync(WebSocketCloseStatus.EndpointUnavailable, "The server is stopping.");
    }
}
