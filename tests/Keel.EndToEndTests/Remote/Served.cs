using System.Collections.Concurrent;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Remote;

/// <summary>A running <c>keel serve</c> or <c>keel web</c>, on a port of its own unless the flags name one.</summary>
internal sealed class Served : IDisposable
{
    /// <summary>The collection of the tests that use the default port, which must take turns.</summary>
    public const string DefaultPort = "Default port";

    private readonly Running _running;
    private Finished? _finished;

    public Served(World world, string command = "serve", params string[] flags)
    {
        string[] portFlags = flags.Contains("--port") ? [] : ["--port", "0"];
        string[] keel = [World.Binary, command, "--json", .. portFlags, .. flags];

        // Its output goes to a file, so that the announcement can be read while it still runs.
        var outputFile = Path.Join(world.Root, $"{Guid.NewGuid():N}.json");
        _running = world.Start("/bin/bash", ["-c", $"exec \"$@\" >{outputFile}", "-", .. keel]);
        Announcement = WaitForAnnouncement(outputFile);
        Token = File.ReadAllText(Announcement.TextAt("tokenFile")!).Trim();
        Http = new HttpClient { BaseAddress = new Uri(Url), Timeout = Inbox.Deadline };
        Http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", Token);
    }

    /// <summary>Holds <c>url</c>, <c>port</c>, <c>pid</c>, <c>tokenFile</c>, and for the web app <c>link</c>.</summary>
    public JsonNode Announcement { get; }

    public string Url => Announcement.TextAt("url")!;

    public string Token { get; }

    /// <summary>A client that sends the token.</summary>
    public HttpClient Http { get; }

    /// <summary>All that <see cref="CallAsync"/> has been answered, for <see cref="Contract"/> to check.</summary>
    public ConcurrentQueue<RecordedReply> Replies { get; } = [];

    /// <summary>Makes a request, checks the status of its reply, and returns the reply's body.</summary>
    public async Task<JsonNode> CallAsync(string method, string path, object? body = null, int status = 200)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path);
        if (body is not null)
        {
            request.Content = JsonContent.Create(body);
        }

        using var response = await Http.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        var actualStatus = (int)response.StatusCode;
        Assert.True(actualStatus == status, $"{method} {path}: {actualStatus} {text}");

        Replies.Enqueue(new RecordedReply(method, path, status, JsonNode.Parse(text)));
        return JsonNode.Parse(text)!;
    }

    /// <summary>Sends a prompt, and returns the stream of its events.</summary>
    public Task<EventStream> PromptAsync(string prompt, string? sessionId = null)
    {
        var body = new
        {
            prompt,
            sessionId,
            stream = true,
        };
        var request = new HttpRequestMessage(HttpMethod.Post, "/api/prompt") { Content = JsonContent.Create(body) };
        return EventStream.OpenAsync(Http, request);
    }

    /// <summary>Returns the stream of a session's events.</summary>
    /// <param name="after">The id of the last event that is not wanted.</param>
    public Task<EventStream> FollowAsync(string sessionId, string? after)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, $"/api/session/{sessionId}/events");
        request.Headers.Add("Last-Event-ID", after);
        return EventStream.OpenAsync(Http, request);
    }

    /// <summary>Ends the server, and returns what it has written to its standard error.</summary>
    public string Stop()
    {
        if (_finished is null)
        {
            Http.Dispose();
            _running.Signal("TERM");
            _finished = _running.Finish();
        }

        return _finished.Error;
    }

    public void Dispose() => Assert.DoesNotContain("fault in Keel", Stop());

    private static bool HasWholeLine(string file) => File.Exists(file) && File.ReadAllText(file).EndsWith('\n');

    private JsonNode WaitForAnnouncement(string outputFile)
    {
        Running.WaitUntil(() => HasWholeLine(outputFile) || _running.HasEnded);
        var line = File.ReadAllText(outputFile);
        if (line.Length == 0)
        {
            throw new InvalidOperationException($"It did not start: {_running.Finish()}");
        }

        return JsonNode.Parse(line)!;
    }
}

/// <summary>One reply of the server, with the operation that it answered.</summary>
internal sealed record RecordedReply(string Method, string Path, int Status, JsonNode? Body);
