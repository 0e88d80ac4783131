using System.Net.WebSockets;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Fake;

/// <summary>
/// One connection to the Responses API's WebSocket. A request on it may name the previous response and send only new
/// input. This class puts the whole request together again, so that the usual checks apply to it.
/// </summary>
/// <param name="answer">Checks the body of a whole request, and gives the scripted reply to it.</param>
internal sealed class ResponsesSocket(HttpContext http, Func<string, ScriptedReply> answer)
{
    private const string DataPrefix = "data: ";

    /// <summary>The input and output items of the conversation so far.</summary>
    private readonly List<JsonNode> _items = [];

    private string _lastResponseId = "";

    /// <summary>A step that has its own <see cref="Step.Send"/> closes the socket after its first event.</summary>
    public async Task ServeAsync()
    {
        var betaHeader = http.Request.Headers["OpenAI-Beta"];
        Api.Require(betaHeader == "responses_websockets=2026-02-06", "the beta header is missing");

        using var socket = await http.WebSockets.AcceptWebSocketAsync();
        while (await ReceiveAsync(socket) is { } frame)
        {
            var reply = answer(ToWholeRequest(frame));
            _lastResponseId = $"resp_{Guid.NewGuid():N}";

            foreach (var item in ParseEvents(reply.Events))
            {
                await SendAsync(socket, item);
                if (reply.Step.Send is not null)
                {
                    await socket.CloseOutputAsync(
                        WebSocketCloseStatus.InternalServerError,
                        null,
                        CancellationToken.None
                    );
                    return;
                }

                if ((string?)item["type"] == "response.output_item.done")
                {
                    _items.Add(ToInputItem(item["item"]!.AsObject()));
                }
            }
        }
    }

    private string ToWholeRequest(JsonObject frame)
    {
        Api.Require((string?)frame["type"] == "response.create", "expected response.create");
        Api.Require(frame["stream"] is null, "a WebSocket request has no stream member");
        frame.Remove("type");

        if (frame.Remove("previous_response_id", out var previousId))
        {
            Api.Require((string?)previousId == _lastResponseId, "previous_response_not_found");
        }
        else
        {
            _items.Clear();
        }

        // Tests read this made-up header to see how much was really sent.
        var newItems = frame["input"]!.AsArray();
        http.Request.Headers["new-items"] = $"{newItems.Count}";
        _items.AddRange(newItems.Select(item => item!));

        frame["input"] = new JsonArray([.. _items.Select(item => item.DeepClone())]);
        frame["stream"] = true;
        return frame.ToJsonString();
    }

    private static IEnumerable<JsonNode> ParseEvents(string[] serverSentEvents)
    {
        var lines = string.Concat(serverSentEvents).Split('\n');
        var dataLines = lines.Where(line => line.StartsWith(DataPrefix));
        return dataLines.Select(line => JsonNode.Parse(line[DataPrefix.Length..])!);
    }

    /// <summary>An item of the output, in the form in which a client would send it back as input.</summary>
    private static JsonObject ToInputItem(JsonObject item)
    {
        item.Remove("id");
        if (item["content"] is JsonArray parts)
        {
            item["role"] = "assistant";
            item["content"] = (string?)parts[0]!["text"];
        }

        return item;
    }

    private async Task SendAsync(WebSocket socket, JsonNode item)
    {
        if (item["response"] is { } response)
        {
            response["id"] = _lastResponseId;
        }

        var bytes = Encoding.UTF8.GetBytes(item.ToJsonString());
        await socket.SendAsync(bytes, WebSocketMessageType.Text, endOfMessage: true, CancellationToken.None);
    }

    /// <returns>Null once the client has gone.</returns>
    private static async Task<JsonObject?> ReceiveAsync(WebSocket socket)
    {
        try
        {
            using var message = WebSocketStream.CreateReadableMessageStream(socket);
            var text = await new StreamReader(message).ReadToEndAsync();
            return text.Length == 0 ? null : JsonNode.Parse(text)!.AsObject();
        }
        catch (WebSocketException)
        {
            return null;
        }
    }
}
