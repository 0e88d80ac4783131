using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Fake;

/// <summary>A scripted model server on loopback that refuses what the real APIs refuse. Any refusal fails the test.</summary>
internal sealed class FakeModel : IDisposable
{
    public const string Key = "fake-key-for-the-test-model";

    private readonly Api[] _apis = [new MessagesApi(), new ChatApi(), new ResponsesApi(), new GeminiApi()];
    private readonly WebApplication _server;
    private Func<Request, Step?> _next = _ => null;

    public FakeModel()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(options => options.Listen(IPAddress.Loopback, 0));
        _server = builder.Build();
        _server.Run(AnswerAsync);
        _server.StartAsync().Wait();
    }

    public string Url => _server.Urls.Single();

    public ConcurrentQueue<Request> Requests { get; } = [];

    public ConcurrentQueue<string> Rejections { get; } = [];

    public Request Last => Requests.Last();

    /// <summary>False makes it a local server, which takes any caller.</summary>
    public bool NeedsKey { get; set; } = true;

    public void Play(params Step[] steps)
    {
        ConcurrentQueue<Step> script = new(steps);
        _next = _ => script.TryDequeue(out var step) ? step : null;
    }

    public void Improvise(Func<Request, Step> reply) => _next = reply;

    public void Dispose() => _server.DisposeAsync().AsTask().Wait();

    private async Task AnswerAsync(HttpContext http)
    {
        if (http.Request is { Method: "GET", Path.Value: "/v1/models" })
        {
            await http.Response.WriteAsync("""{"object":"list","data":[{"id":"test-model"},{"id":"other-model"}]}""");
            return;
        }

        http.Request.Headers.Authorization = NeedsKey ? http.Request.Headers.Authorization : $"Bearer {Key}";
        Step step;
        string[] events;
        try
        {
            var api = _apis.Single(candidate => candidate.Serves(http.Request));
            Api.Require(http.Request is { Method: "POST", ContentType: "application/json" }, "expected a POST of JSON");
            var request = new Request(api.Name, http.Request.Path + http.Request.QueryString, await new StreamReader(http.Request.Body).ReadToEndAsync());
            api.Check(request, http.Request.Headers);
            Requests.Enqueue(request);
            step = _next(request) ?? throw new InvalidOperationException("the script has ended");
            step.Before?.Invoke();
            events = [.. api.Reply(step)];
        }
        catch (Exception error)
        {
            Rejections.Enqueue($"{http.Request.Path}: {error.Message}");
            http.Response.StatusCode = 400;
            await http.Response.WriteAsync(Api.Json(new { type = "error", error = new { type = "invalid_request_error", message = error.Message } }));
            return;
        }

        http.Response.ContentType = "text/event-stream";
        await (step.Send?.Invoke(http, events) ?? http.Response.WriteAsync(string.Concat(events)));
    }
}
