using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Remote.Acp.Messages;
using Keel.Remote.Json;
using Microsoft.AspNetCore.Http;

namespace Keel.Remote.Acp;

/// <summary><c>keel acp</c>: the agent's side of the Agent Client Protocol, through which editors drive Keel.</summary>
public sealed class AcpMode(RemoteHost host)
{
    private const int ProtocolVersion = 1;

    /// <summary>
    /// Limits the memory and the server processes that are used if an editor never closes its sessions.
    /// </summary>
    private const int MaxSessions = 64;

    /// <summary>
    /// The most sessions in one result of <c>session/list</c>. The editor asks for the rest with a cursor.
    /// </summary>
    private const int PageSize = 200;

    private readonly RpcPeer _peer = new();
    private readonly Dictionary<string, AcpSession> _sessions = [];
    private bool _editorHasForms;

    private static AcpJsonContext Messages => AcpJsonContext.Default;

    /// <summary>Runs until stdin ends, and then closes every session.</summary>
    public async Task RunAsync(CancellationToken cancel)
    {
        try
        {
            await _peer.ServeAsync(request => HandleAsync(request, cancel), cancel);
        }
        finally
        {
            await Task.WhenAll(_sessions.Values.Select(session => session.Live.DisposeAsync().AsTask()));
        }
    }

    private static string ReadSessionId(RpcRequest request) => request.Params.Read(Messages.SessionReference).SessionId;

    private static string RequireFolder(string path)
    {
        if (!Path.IsPathFullyQualified(path) || !Directory.Exists(path))
        {
            throw RefusalException.BadRequest($"'cwd' must be the absolute path of a folder, and {path} is not.");
        }

        return path;
    }

    private async Task HandleAsync(RpcRequest request, CancellationToken cancel)
    {
        switch (request.Method)
        {
            case "initialize":
                Initialize(request);
                break;
            case "session/new":
                OpenSession(request.Params, storedId: null).ReplyToOpening(request.Id, replaysHistory: false);
                break;
            case "session/load":
                OpenSession(request.Params, ReadSessionId(request)).ReplyToOpening(request.Id, replaysHistory: true);
                break;
            case "session/resume":
                OpenSession(request.Params, ReadSessionId(request)).ReplyToOpening(request.Id, replaysHistory: false);
                break;
            case "session/list":
                RpcPeer.Reply(request.Id, ListSessions(request.Params.Read(Messages.ListSessionsParams), cancel));
                break;
            case "session/prompt":
                RequireSession(request).StartTurn(request.Id, AcpPrompts.Read(request.Params));
                break;
            case "session/cancel":
                RequireSession(request).Live.Cancel();
                break;
            case "$/cancel_request":
                CancelPrompt(request.Params.Read(Messages.CancelRequestParams));
                break;
            case "session/set_mode":
                SetMode(request);
                break;
            case "session/set_config_option":
                SetConfigOption(request);
                break;
            case "session/close":
                await CloseSessionAsync(request);
                break;
            default:
                throw new RefusalException(
                    StatusCodes.Status405MethodNotAllowed,
                    $"Keel has no method '{request.Method}'."
                );
        }
    }

    private void Initialize(RpcRequest request)
    {
        var elicitation = request.Params.ReadLeniently(Messages.InitializeParams).ClientCapabilities?.Elicitation;
        _editorHasForms = elicitation is not null && elicitation.Form.IsPresent();

        var agent = new AgentInfo(Name: "keel", Title: "Keel", Product.Version);
        RpcPeer.Reply(
            request.Id,
            new InitializeResult(ProtocolVersion, agent, AuthMethods: [], new AgentCapabilities())
        );
    }

    private AcpSession RequireSession(RpcRequest request) =>
        _sessions.GetValueOrDefault(ReadSessionId(request))
        ?? throw RefusalException.NotFound("That session is not open. Load it first.");

    /// <param name="storedId">The session to resume, or null for a new one.</param>
    private AcpSession OpenSession(ClientObject parameters, string? storedId)
    {
        var folder = RequireFolder(parameters.Read(Messages.FolderReference).Cwd);
        if (storedId is not null && _sessions.TryGetValue(storedId, out var alreadyOpen))
        {
            return alreadyOpen;
        }

        var stored = storedId is null ? null : RequireStoredSession(storedId, folder);
        if (_sessions.Count >= MaxSessions)
        {
            throw RefusalException.TooMany($"{MaxSessions} sessions are open. Close one first.");
        }

        var setup = parameters.Read(Messages.SessionSetup);
        var extraFolders = setup.AdditionalDirectories ?? [];
        var flags = host.Flags with
        {
            Servers = EditorServers.ToSettings(setup.McpServers ?? []),
            AddDirs = [.. host.Flags.AddDirs, .. extraFolders.Select(RequireFolder)],
        };
        var session = new AcpSession(host with { Flags = flags }, folder, stored, _peer, _editorHasForms);
        _sessions[session.Live.Id] = session;
        return session;
    }

    private StoredSession RequireStoredSession(string id, string folder)
    {
        var stored = new SessionStore(host.ReadSettings(folder), TimeProvider.System).TryFind(id);
        if (stored is null)
        {
            throw RefusalException.NotFound($"There is no session '{id}'.");
        }

        if (stored.IsOpen())
        {
            throw RefusalException.Busy($"The session {id} is open in another Keel. Close it there first.");
        }

        return stored;
    }

    /// <summary>Returns one page of the stored sessions. A cursor is the number of sessions before its page.</summary>
    private ListSessionsResult ListSessions(ListSessionsParams parameters, CancellationToken cancel)
    {
        if (!int.TryParse(parameters.Cursor ?? "0", out var start))
        {
            throw RefusalException.BadRequest("'cursor' is not one that Keel gave.");
        }

        var folder = parameters.Cwd is null ? Environment.CurrentDirectory : RequireFolder(parameters.Cwd);
        var store = new SessionStore(host.ReadSettings(folder), TimeProvider.System);
        List<SessionInfo> all = [];
        foreach (var listed in store.List(everywhere: parameters.Cwd is null, words: [], cancel))
        {
            // The protocol requires a folder for each session.
            if (listed.Root is not null)
            {
                all.Add(new SessionInfo(listed.Session.Id, listed.Root, listed.Title, listed.Written));
            }
        }

        var hasMore = all.Count - PageSize > start;
        return new ListSessionsResult([.. all.Skip(start).Take(PageSize)], hasMore ? $"{start + PageSize}" : null);
    }

    private void CancelPrompt(CancelRequestParams parameters)
    {
        var session = _sessions.Values.FirstOrDefault(open => open.IsRunningPrompt(parameters.RequestId));
        session?.Live.Cancel();
    }

    private void SetMode(RpcRequest request)
    {
        var session = RequireSession(request);
        var mode = request.Params.Read(Messages.SetModeParams).ModeId;
        session.Live.Change(model: null, mode);
        RpcPeer.Reply(request.Id, new EmptyObject());
    }

    private void SetConfigOption(RpcRequest request)
    {
        var options = RequireSession(request).Options;
        var change = request.Params.Read(Messages.SetConfigOptionParams);
        options.Set(change.ConfigId, change.Value);
        RpcPeer.Reply(request.Id, new SetConfigOptionResult(options.Describe()));
    }

    private async Task CloseSessionAsync(RpcRequest request)
    {
        var session = RequireSession(request);
        await session.Live.DisposeAsync();
        _sessions.Remove(session.Live.Id);
        RpcPeer.Reply(request.Id, new EmptyObject());
    }
}
