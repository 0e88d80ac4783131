using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Remote;

internal sealed class EventStream(HttpResponseMessage response, IAsyncEnumerator<SseItem<string>> events)
    : Inbox,
        IDisposable
{
    public string? LastId { get; private set; }

    public static async Task<EventStream> OpenAsync(HttpClient http, HttpRequestMessage request)
    {
        var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        Assert.True(
            response.IsSuccessStatusCode,
            response.IsSuccessStatusCode ? "" : await response.Content.ReadAsStringAsync()
        );
        return new EventStream(
            response,
            SseParser.Create(await response.Content.ReadAsStreamAsync()).EnumerateAsync().GetAsyncEnumerator()
        );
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
