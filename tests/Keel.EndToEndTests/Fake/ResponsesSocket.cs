using System.Net.WebSockets;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Fake;

/// <summary>The Responses API's WebSocket. It puts each whole request together again, so that the usual checks apply to it.</summary>
internal static class ResponsesSocket
{
    /// <summary>A step with its own <see cref="Step.Send"/> is cut after its first event.</summary>
    public static async Task ServeAsync(HttpContext http, Func<string, (Step Step, string[] Events)> take)
    {
        Api.Require(
            http.Request.Headers["OpenAI-Beta"] == "responses_websockets=2026-02-06",
            "the beta header is missing"
        );
        using var socket = await http.WebSockets.AcceptWebSocketAsync();
        var (id, known) = ("", new List<JsonNode>());
        while (await ReceiveAsync(socket) is { } frame)
        {
            Api.Require(
                (string?)frame["type"] == "response.create" && frame["stream"] is null,
                "expected response.create without stream"
            );
            frame.Remove("type");
            Api.Require(
                !frame.Remove("previous_response_id", out var previous) || (string?)previous == id,
                "previous_response_not_found"
            );
            known = [.. previous is null ? [] : known, .. frame["input"]!.AsArray().Select(item => item!)];
            http.Request.Headers["new-items"] = $"{frame["input"]!.AsArray().Count}";
            (frame["input"], frame["stream"], id) = (
                new JsonArray([.. known.Select(item => item.DeepClone())]),
                true,
                $"resp_{Guid.NewGuid():N}"
            );
            var (step, events) = take(frame.ToJsonString());
            foreach (
                var item in string.Concat(events)
                    .Split('\n')
                    .Where(line => line.StartsWith("data: "))
                    .Select(line => JsonNode.Parse(line[6..])!)
            )
            {
                item["response"]?["id"] = id;
                await socket.SendAsync(
                    Encoding.UTF8.GetBytes(item.ToJsonString()),
                    WebSocketMessageType.Text,
                    true,
                    default
                );
                if (step.Send is not null)
                {
                    await socket.CloseOutputAsync(WebSocketCloseStatus.InternalServerError, null, default);
                    return;
                }

                known.AddRange(
                    (string?)item["type"] == "response.output_item.done" ? [AsInput(item["item"]!.AsObject())] : []
                );
            }
        }
    }

    private static JsonObject AsInput(JsonObject item)
    {
        item.Remove("id");
        if (item["content"] is JsonArray parts)
        {
            (item["role"], item["content"]) = ("assistant", (string?)parts[0]!["text"]);
        }

        return item;
    }

    private static async Task<JsonObject?> ReceiveAsync(WebSocket socket)
    {
        try
        {
            using var message = WebSocketStream.CreateReadableMessageStream(socket);
            return await new StreamReader(message).ReadToEndAsync() is { Length: > 0 } text
                ? JsonNode.Parse(text)!.AsObject()
                : null;
        }
        catch (WebSocketException)
        {
            return null;
        }
    }
}
