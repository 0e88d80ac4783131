using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Remote;

/// <summary>A running <c>keel serve</c> or <c>keel web</c>, on a port of its own unless the flags name one.</summary>
internal sealed class Served : IDisposable
{
    /// <summary>The collection of the tests that use the default port, which must take turns.</summary>
    public const string DefaultPort = "Default port";

    private readonly Running _running;

    public Served(World world, string command = "serve", params string[] flags)
    {
        var announced = Path.Join(world.Root, $"{Guid.NewGuid():N}.json");
        _running = world.Start(
            "/bin/bash",
            [
                "-c",
                $"exec \"$@\" >{announced}",
                "-",
                World.Binary,
                command,
                "--json",
                .. flags.Contains("--port") ? flags : ["--port", "0", .. flags],
            ]
        );
        Running.WaitUntil(() =>
            (File.Exists(announced) && File.ReadAllText(announced).EndsWith('\n')) || _running.HasEnded
        );
        Announcement = File.ReadAllText(announced) is not "" and var line
            ? JsonNode.Parse(line)!
            : throw new InvalidOperationException($"It did not start: {_running.Finish()}");
        Token = File.ReadAllText((string)Announcement["tokenFile"]!).Trim();
        Http = new HttpClient
        {
            BaseAddress = new Uri(Url),
            Timeout = TimeSpan.FromSeconds(90),
            DefaultRequestHeaders = { Authorization = new("Bearer", Token) },
        };
    }

    /// <summary>Holds <c>url</c>, <c>port</c>, <c>pid</c>, <c>tokenFile</c>, and for the web app <c>link</c>.</summary>
    public JsonNode Announcement { get; }

    public string Url => (string)Announcement["url"]!;

    public string Token { get; }

    public HttpClient Http { get; }

    public System.Collections.Concurrent.ConcurrentQueue<object> Replies { get; } = [];

    public async Task<JsonNode> CallAsync(string method, string path, object? body = null, int status = 200)
    {
        using var response = await Http.SendAsync(
            new HttpRequestMessage(new HttpMethod(method), path)
            {
                Content = body is null ? null : JsonContent.Create(body),
            }
        );
        var text = await response.Content.ReadAsStringAsync();
        Assert.True((int)response.StatusCode == status, $"{method} {path}: {(int)response.StatusCode} {text}");
        Replies.Enqueue(
            new
            {
                method,
                path,
                status,
                body = JsonNode.Parse(text),
            }
        );
        return JsonNode.Parse(text)!;
    }

    /// <summary>Sends a prompt, and gives its events as they come.</summary>
    public Task<EventStream> PromptAsync(string prompt, string? sessionId = null) =>
        EventStream.OpenAsync(
            Http,
            new(HttpMethod.Post, "/api/prompt")
            {
                Content = JsonContent.Create(
                    new
                    {
                        prompt,
                        sessionId,
                        stream = true,
                    }
                ),
            }
        );

    public Task<EventStream> FollowAsync(string sessionId, string? after) =>
        EventStream.OpenAsync(
            Http,
            new(HttpMethod.Get, $"/api/session/{sessionId}/events") { Headers = { { "Last-Event-ID", after } } }
        );

    public void Dispose()
    {
        Http.Dispose();
        _running.Signal("TERM");
        Assert.DoesNotContain("fault in Keel", _running.Finish().Error);
    }
}
