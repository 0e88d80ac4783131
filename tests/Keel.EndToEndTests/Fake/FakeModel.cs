using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Fake;

/// <summary>A scripted model server on loopback that refuses what the real APIs refuse. Any refusal fails the test.</summary>
internal sealed class FakeModel : IDisposable
{
    /// <summary>Any key that starts with this is valid.</summary>
    public const string Key = "fake-key-for-the-test-model";

    private readonly Api[] _apis =
    [
        new MessagesApi(),
        new ChatApi(),
        new ResponsesApi(),
        new GeminiApi(),
        new OllamaApi(),
    ];
    private readonly WebApplication _server;
    private Func<Request, Step?> _next = _ => null;

    public FakeModel(X509Certificate2? certificate = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder
            .WebHost.UseKestrelCore()
            .UseKestrelHttpsConfiguration()
            .ConfigureKestrel(options =>
                options.Listen(IPAddress.Loopback, 0, port =>
                    _ = certificate is null ? port : port.UseHttps(certificate)
                )
            );
        _server = builder.Build();
        _server.UseWebSockets();
        _server.Run(AnswerAsync);
        _server.StartAsync().Wait();
        Serve("/v1/models", """{"object":"list","data":[{"id":"test-model"},{"id":"other-model"}]}""");
        Serve("/api/ps", """{"models":[]}""");
        Serve(
            "/api/show",
            """{"model_info":{"general.architecture":"x","x.context_length":131072},"capabilities":["tools","vision"]}"""
        );
    }

    public string Url => _server.Urls.Single();

    public ConcurrentQueue<Request> Requests { get; } = [];

    public ConcurrentQueue<string> Rejections { get; } = [];

    /// <summary>What else it serves, by path.</summary>
    public ConcurrentDictionary<string, RequestDelegate> Routes { get; } = [];

    public Request Last => Requests.Last();

    /// <summary>False makes it a local server, which takes any caller.</summary>
    public bool NeedsKey { get; set; } = true;

    public bool TakesWebSockets { get; set; } = true;

    public void Serve(string path, string body, string type = "application/json") =>
        Routes[path] = http =>
        {
            http.Response.ContentType = type;
            return http.Response.WriteAsync(body);
        };

    public void Play(params Step[] steps)
    {
        ConcurrentQueue<Step> script = new(steps);
        _next = _ => script.TryDequeue(out var step) ? step : null;
    }

    public void Improvise(Func<Request, Step> reply) => _next = reply;

    public void Dispose() => _server.DisposeAsync().AsTask().Wait();

    private async Task AnswerAsync(HttpContext http)
    {
        Step step;
        string[] events;
        try
        {
            if (Routes.TryGetValue(http.Request.Path.Value!, out var route))
            {
                await route(http);
                return;
            }

            if (http.WebSockets.IsWebSocketRequest)
            {
                await (
                    TakesWebSockets
                        ? ResponsesSocket.ServeAsync(http, body => Take(http, body))
                        : Task.FromResult(http.Response.StatusCode = 426)
                );
                return;
            }

            Api.Require(http.Request is { Method: "POST", ContentType: "application/json" }, "expected a POST of JSON");
            (step, events) = Take(http, await new StreamReader(http.Request.Body).ReadToEndAsync());
        }
        catch (Exception error) when (error is not (OperationCanceledException or IOException))
        {
            Rejections.Enqueue($"{http.Request.Path}: {error.Message}");
            http.Response.StatusCode = 400;
            await http.Response.WriteAsync(
                Api.Json(
                    new { type = "error", error = new { type = "invalid_request_error", message = error.Message } }
                )
            );
            return;
        }

        http.Response.ContentType = http.Request.Path == "/api/chat" ? "application/x-ndjson" : "text/event-stream";
        await (step.Send?.Invoke(http, events) ?? http.Response.WriteAsync(string.Concat(events)));
    }

    private (Step Step, string[] Events) Take(HttpContext http, string body)
    {
        var api = _apis.Single(candidate => candidate.Serves(http.Request));
        var request = new Request(api.Name, http.Request.Path + http.Request.QueryString, body)
        {
            Headers = http.Request.Headers.ToDictionary(
                header => header.Key.ToLowerInvariant(),
                header => header.Value.ToString()
            ),
        };
        request.Key = request.Headers.GetValueOrDefault("authorization") is { } bearer
            ? bearer["Bearer ".Length..]
            : request.Headers.GetValueOrDefault(api.KeyHeader(http.Request) ?? "");
        Api.Require(!NeedsKey || request.Key?.StartsWith(Key) == true, "the key is not valid");
        api.Check(request, http.Request.Headers);
        Requests.Enqueue(request);
        var step = _next(request) ?? throw new InvalidOperationException("the script has ended");
        step.Before?.Invoke();
        return (step, [.. api.Reply(step)]);
    }
}
