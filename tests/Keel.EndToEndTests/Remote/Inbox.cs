using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Remote;

/// <summary>JSON messages with a <c>type</c>, read as they are wanted.</summary>
internal abstract class Inbox
{
    protected static readonly TimeSpan Deadline = TimeSpan.FromSeconds(90);

    public List<JsonNode> Seen { get; } = [];

    public IEnumerable<JsonNode> All(string type) => Seen.Where(item => item.Str("type") == type);

    public async Task<JsonNode> NextAsync(string type)
    {
        do
        {
            Seen.Add(await ReadAsync().WaitAsync(Deadline) ?? throw new InvalidOperationException($"It ended before '{type}': {string.Join('\n', Seen.TakeLast(5))}"));
        }
        while (Seen[^1].Str("type") != type);
        return Seen[^1];
    }

    /// <summary>Null at the end.</summary>
    protected abstract Task<JsonNode?> ReadAsync();
}

internal sealed class EventStream(HttpResponseMessage response, IAsyncEnumerator<SseItem<string>> events) : Inbox, IDisposable
{
    public string? LastId { get; private set; }

    public static async Task<EventStream> OpenAsync(HttpClient http, HttpRequestMessage request)
    {
        var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        Assert.True(response.IsSuccessStatusCode, response.IsSuccessStatusCode ? "" : await response.Content.ReadAsStringAsync());
        return new EventStream(response, SseParser.Create(await response.Content.ReadAsStreamAsync()).EnumerateAsync().GetAsyncEnumerator());
    }

    public void Dispose() => response.Dispose();

    protected override async Task<JsonNode?> ReadAsync()
    {
        var item = await events.MoveNextAsync() ? JsonNode.Parse(events.Current.Data) : null;
        Assert.True(item is null || item.Str("type") == events.Current.EventType);
        LastId = item is null ? LastId : events.Current.EventId;
        return item;
    }
}

internal sealed class Socket : Inbox, IDisposable
{
    private readonly ClientWebSocket _socket = new();

    public static async Task<Socket> OpenAsync(string url, string token)
    {
        var socket = new Socket();
        await socket._socket.ConnectAsync(new Uri($"ws{url[4..]}/ws?token={token}"), default).WaitAsync(Deadline);
        return socket;
    }

    public Task SendAsync(object frame) => _socket.SendAsync(Encoding.UTF8.GetBytes(frame as string ?? JsonSerializer.Serialize(frame)), WebSocketMessageType.Text, true, default);

    public async Task<JsonNode> AskAsync(object frame, string type)
    {
        await SendAsync(frame);
        return await NextAsync(type);
    }

    public void Dispose() => _socket.Dispose();

    protected override async Task<JsonNode?> ReadAsync()
    {
        var buffer = new byte[1 << 20];
        return await _socket.ReceiveAsync(buffer, default) is { MessageType: WebSocketMessageType.Text, EndOfMessage: true } read ? JsonNode.Parse(buffer.AsSpan(0, read.Count)) : null;
    }
}

internal sealed class Headless(World world, params string[] flags) : Inbox, IDisposable
{
    private readonly Process _process = world.Spawn(World.Binary, ["headless", .. flags]);

    public void Send(object command) => _process.StandardInput.Write($"{command as string ?? JsonSerializer.Serialize(command)}\n");

    /// <returns>The payload.</returns>
    public async Task<JsonNode> AskAsync(object command, string type)
    {
        Send(command);
        return (await NextAsync(type))["payload"]!;
    }

    public Task<JsonNode> SayAsync(string content, string type = "idle") => AskAsync(new { type = "send", content }, type);

    public void Dispose()
    {
        Send(new { type = "cancel" });
        new Running(_process).Finish().Exits(0);
    }

    protected override async Task<JsonNode?> ReadAsync() => await Task.Factory.StartNew(_process.StandardOutput.ReadLine, default, TaskCreationOptions.LongRunning, TaskScheduler.Default) is { } line ? JsonNode.Parse(line) : null;
}

internal static class JsonPaths
{
    /// <summary>The member at a dotted path, as text.</summary>
    public static string? Str(this JsonNode node, string path) => path.Split('.').Aggregate((JsonNode?)node, (at, key) => int.TryParse(key, out var index) ? at?[index] : at?[key])?.ToString();
}
