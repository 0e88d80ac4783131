using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Remote;

/// <summary>A response of server-sent events. It checks that each event is named after its <c>type</c>.</summary>
internal sealed class EventStream(HttpResponseMessage response, IAsyncEnumerator<SseItem<string>> events)
    : Inbox,
        IDisposable
{
    /// <summary>The id of the last event that has been read.</summary>
    public string? LastId { get; private set; }

    public static async Task<EventStream> OpenAsync(HttpClient http, HttpRequestMessage request)
    {
        var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        if (!response.IsSuccessStatusCode)
        {
            Assert.Fail(await response.Content.ReadAsStringAsync());
        }

        var parser = SseParser.Create(await response.Content.ReadAsStreamAsync());
        return new EventStream(response, parser.EnumerateAsync().GetAsyncEnumerator());
    }

    public void Dispose() => response.Dispose();

    protected override async Task<JsonNode?> ReadAsync()
    {
        if (!await events.MoveNextAsync())
        {
            return null;
        }

        var item = JsonNode.Parse(events.Current.Data)!;
        Assert.Equal(events.Current.EventType, item.TextAt("type"));
        LastId = events.Current.EventId;
        return item;
    }
}
