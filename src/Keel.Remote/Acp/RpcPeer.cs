using System.Collections.Concurrent;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Remote.Acp.Messages;
using Keel.Remote.Json;
using Microsoft.AspNetCore.Http;

namespace Keel.Remote.Acp;

/// <summary>A request or a notification from the editor.</summary>
/// <param name="Id">The id that the response must repeat. A notification has none.</param>
internal sealed record RpcRequest(JsonElement Id, string Method, ClientObject Params);

/// <summary>Speaks JSON-RPC 2.0 on stdin and stdout. Both sides make requests, and Keel's ids are strings.</summary>
internal sealed class RpcPeer
{
    /// <summary>The result callback of each of Keel's requests that has not been answered yet, by request id.</summary>
    private readonly ConcurrentDictionary<string, Action<ClientObject>> _resultCallbacks = [];

    public static void Notify(string method, object parameters) => Send(new OutgoingCall(Id: null, method, parameters));

    public static void Reply(JsonElement id, object result) => Send(new OutgoingResponse(IdOrNull(id), result));

    public static void ReplyWithError(JsonElement id, int code, string message) =>
        Send(new OutgoingResponse(IdOrNull(id), Error: new RpcError(code, message)));

    /// <param name="onResult">Receives the result, which is empty if the editor answers with an error.</param>
    public void Request(string id, string method, object parameters, Action<ClientObject> onResult)
    {
        _resultCallbacks[id] = onResult;
        Send(new OutgoingCall(id, method, parameters));
    }

    /// <summary>Cancels one of Keel's requests, unless the editor has already answered it.</summary>
    public void Withdraw(string id)
    {
        if (_resultCallbacks.TryRemove(id, out _))
        {
            Notify("$/cancel_request", new WithdrawParams(id));
        }
    }

    /// <summary>Reads messages until stdin ends, and handles one at a time.</summary>
    /// <param name="handle">
    /// Handles a request, and must send the reply, at once or later. Any exception becomes an error reply.
    /// </param>
    public async Task ServeAsync(Func<RpcRequest, Task> handle, CancellationToken cancel)
    {
        foreach (var line in JsonLines.Read(cancel))
        {
            IncomingHeader? header = null;
            try
            {
                var message = line.Parse();
                header = message.Read(AcpJsonContext.Default.IncomingHeader);
                await DispatchAsync(message, header, handle);
            }
            catch (Exception error) when (!cancel.IsCancellationRequested)
            {
                Refuse(header, RefusalException.From(error));
            }
        }
    }

    private static JsonElement? IdOrNull(JsonElement id) => id.IsPresent() ? id : null;

    private static void Send(OutgoingMessage message) => MessageWriter.PrintLine(message, AcpJsonContext.Default);

    /// <param name="header">Null if the line could not be parsed.</param>
    private static void Refuse(IncomingHeader? header, RefusalException refusal)
    {
        if (header is null)
        {
            ReplyWithError(id: default, RpcErrorCodes.ParseError, refusal.Message);
            return;
        }

        // JSON-RPC allows no reply to a notification or to a response.
        var isRequest = header.Id.IsPresent() && header.Method.IsPresent();
        if (isRequest)
        {
            ReplyWithError(header.Id, ErrorCodeOf(refusal), refusal.Message);
        }
    }

    private static int ErrorCodeOf(RefusalException refusal) =>
        refusal.Status switch
        {
            StatusCodes.Status405MethodNotAllowed => RpcErrorCodes.MethodNotFound,
            StatusCodes.Status404NotFound => RpcErrorCodes.ResourceNotFound,
            StatusCodes.Status500InternalServerError => RpcErrorCodes.InternalError,
            _ => RpcErrorCodes.InvalidParams,
        };

    private async Task DispatchAsync(ClientObject message, IncomingHeader header, Func<RpcRequest, Task> handle)
    {
        if (header.Method.IsPresent())
        {
            var call = message.Read(AcpJsonContext.Default.IncomingCall);
            await handle(new RpcRequest(header.Id, call.Method!, call.Params ?? ClientObject.Empty));
            return;
        }

        // A result of null is still a result.
        var hasResult = header.Result.ValueKind != JsonValueKind.Undefined;
        if (!hasResult && !header.Error.IsPresent())
        {
            ReplyWithError(header.Id, RpcErrorCodes.InvalidRequest, "A message needs a method, a result or an error.");
            return;
        }

        if (_resultCallbacks.TryRemove(header.Id.ToString(), out var onResult))
        {
            onResult(new ClientObject(header.Result));
        }
    }
}
