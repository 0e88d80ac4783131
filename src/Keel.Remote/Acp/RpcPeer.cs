using System.Collections.Concurrent;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Remote.Live;

namespace Keel.Remote.Acp;

/// <summary>JSON-RPC 2.0 on stdin and stdout, in both directions.</summary>
internal sealed class RpcPeer
{
    private readonly ConcurrentDictionary<string, Action<Fields>> _waiting = [];

    public static void Notify(string method, Action<Utf8JsonWriter> writeParameters) =>
        Send(null, method, writeParameters);

    public static void Reply(JsonElement id, Action<Utf8JsonWriter> writeResult) => Write(id, "result", writeResult);

    public static void Fail(JsonElement id, int code, string message) => Write(id, "error", json =>
        {
            json.WriteNumber("code", code);
            json.WriteString("message", message);
        });

    /// <param name="onResult">Given nothing if the client answers with an error.</param>
    public void Ask(string id, string method, Action<Utf8JsonWriter> writeParameters, Action<Fields> onResult)
    {
        _waiting[id] = onResult;
        Send(id, method, writeParameters);
    }

    /// <summary>Tells the client that a request of ours no longer waits, if it has not answered.</summary>
    public void Withdraw(string id)
    {
        if (_waiting.TryRemove(id, out _))
        {
            Notify("$/cancel_request", json => json.WriteString("requestId", id));
        }
    }

    /// <param name="handle">Given the id, the method and the parameters. It answers by itself, now or later, or else throws.</param>
    public async Task ServeAsync(Func<JsonElement, string, Fields, Task> handle, CancellationToken cancel)
    {
        foreach (var line in JsonLines.Read(cancel))
        {
            Fields? message = null;
            try
            {
                var (id, read) = ((message = line()).Value.Json.Member("id"), message.Value);
                if (read.Text("method") is { } method)
                {
                    await handle(id, method, read.Object("params"));
                }
                else if (
                    read.Json.Member("result").ValueKind == JsonValueKind.Undefined
                    && !read.Json.Member("error").IsPresent()
                )
                {
                    Fail(id, -32600, "A message needs a method, a result or an error.");
                }
                else if (_waiting.TryRemove(id.ToString(), out var onResult))
                {
                    onResult(new Fields(read.Json.Member("result")));
                }
            }
            catch (Exception error)
                when (!cancel.IsCancellationRequested && RefusalException.From(error) is var refusal)
            {
                if (
                    message is not { Json: var json }
                    || (json.Member("id").IsPresent() && json.Member("method").IsPresent())
                )
                {
                    Fail(
                        message?.Json.Member("id") ?? default,
                        message is null
                            ? -32700
                            : refusal.Status switch
                            {
                                405 => -32601,
                                404 => -32002,
                                500 => -32603,
                                _ => -32602,
                            },
                        refusal.Message
                    );
                }
            }
        }
    }

    private static void Send(string? id, string method, Action<Utf8JsonWriter> writeParameters) =>
        JsonLines.Write(json =>
        {
            json.WriteString("jsonrpc", "2.0");
            json.Optional("id", id);
            json.WriteString("method", method);
            using var parameters = json.Object("params");
            writeParameters(json);
        });

    private static void Write(JsonElement id, string member, Action<Utf8JsonWriter> writeMembers) =>
        JsonLines.Write(json =>
        {
            json.WriteString("jsonrpc", "2.0");
            json.Element("id", id.IsPresent() ? id : JsonElement.Parse("null"));
            using var scope = json.Object(member);
            writeMembers(json);
        });
}
