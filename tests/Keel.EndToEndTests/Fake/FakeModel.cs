using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Keel.EndToEndTests.Fake;

/// <summary>A step of the script, and the well-formed stream that says it in the request's protocol.</summary>
internal sealed record ScriptedReply(Step Step, string[] Events);

/// <summary>
/// A model server on loopback that plays a script. It speaks every protocol, and refuses what the real APIs refuse. Any
/// refusal fails the test.
/// </summary>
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

    /// <summary>Gives the step that answers a request, or null if the script has ended.</summary>
    private Func<Request, Step?> _nextStep = _ => null;

    /// <param name="certificate">With one, the server speaks HTTPS.</param>
    public FakeModel(X509Certificate2? certificate = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration();
        builder.WebHost.ConfigureKestrel(kestrel => ListenOnFreePort(kestrel, certificate));

        _server = builder.Build();
        _server.UseWebSockets();
        _server.Run(AnswerAsync);
        _server.StartAsync().Wait();

        Serve("/v1/models", """{"object":"list","data":[{"id":"test-model"},{"id":"other-model"}]}""");

        // Ollama says here which models are loaded, and what one of them can do.
        Serve("/api/ps", """{"models":[]}""");
        Serve(
            "/api/show",
            """
            {
              "model_info": {"general.architecture": "x", "x.context_length": 131072},
              "capabilities": ["tools", "vision"]
            }
            """
        );
    }

    public string Url => _server.Urls.Single();

    /// <summary>The requests for a reply that have passed the checks.</summary>
    public ConcurrentQueue<Request> Requests { get; } = [];

    /// <summary>Why each refused request was refused.</summary>
    public ConcurrentQueue<string> Rejections { get; } = [];

    /// <summary>What it serves besides the model, by path.</summary>
    public ConcurrentDictionary<string, RequestDelegate> Routes { get; } = [];

    public Request Last => Requests.Last();

    /// <summary>False makes it a local server, which takes any caller.</summary>
    public bool NeedsKey { get; set; } = true;

    public bool TakesWebSockets { get; set; } = true;

    /// <summary>Serves a fixed body at a path.</summary>
    public void Serve(string path, string body, string type = "application/json")
    {
        Routes[path] = http =>
        {
            http.Response.ContentType = type;
            return http.Response.WriteAsync(body);
        };
    }

    /// <summary>Answers the next requests with these steps, in order. A request beyond them is refused.</summary>
    public void Play(params Step[] steps)
    {
        ConcurrentQueue<Step> script = new(steps);
        _nextStep = _ => script.TryDequeue(out var step) ? step : null;
    }

    /// <summary>Answers every request from now on with whatever a function makes of it.</summary>
    public void Improvise(Func<Request, Step> reply)
    {
        _nextStep = reply;
    }

    public void Dispose() => _server.DisposeAsync().AsTask().Wait();

    private static void ListenOnFreePort(KestrelServerOptions kestrel, X509Certificate2? certificate)
    {
        if (certificate is null)
        {
            kestrel.Listen(IPAddress.Loopback, port: 0);
        }
        else
        {
            kestrel.Listen(IPAddress.Loopback, port: 0, listener => listener.UseHttps(certificate));
        }
    }

    private async Task AnswerAsync(HttpContext http)
    {
        ScriptedReply reply;
        try
        {
            if (Routes.TryGetValue(http.Request.Path.Value!, out var route))
            {
                await route(http);
                return;
            }

            if (http.WebSockets.IsWebSocketRequest)
            {
                await AnswerWebSocketAsync(http);
                return;
            }

            Api.Require(http.Request is { Method: "POST", ContentType: "application/json" }, "expected a POST of JSON");
            var body = await new StreamReader(http.Request.Body).ReadToEndAsync();
            reply = CheckAndPlay(http, body);
        }
        catch (Exception error) when (error is not (OperationCanceledException or IOException))
        {
            await RefuseAsync(http, error.Message);
            return;
        }

        await SendAsync(http, reply);
    }

    private async Task AnswerWebSocketAsync(HttpContext http)
    {
        if (!TakesWebSockets)
        {
            http.Response.StatusCode = StatusCodes.Status426UpgradeRequired;
            return;
        }

        await new ResponsesSocket(http, body => CheckAndPlay(http, body)).ServeAsync();
    }

    private ScriptedReply CheckAndPlay(HttpContext http, string body)
    {
        var api = _apis.Single(candidate => candidate.Serves(http.Request));
        var headers = http.Request.Headers.ToDictionary(
            header => header.Key.ToLowerInvariant(),
            header => header.Value.ToString()
        );
        var request = new Request(api.Name, http.Request.Path + http.Request.QueryString, body)
        {
            Headers = headers,
            Key = FindKey(headers, api.KeyHeader(http.Request)),
        };

        if (NeedsKey)
        {
            Api.Require(request.Key is not null && request.Key.StartsWith(Key), "the key is not valid");
        }

        api.Check(request, http.Request.Headers);
        Requests.Enqueue(request);

        var step = _nextStep(request);
        Api.Require(step is not null, "the script has ended");
        step.Before?.Invoke();
        return new ScriptedReply(step, api.Reply(step).ToArray());
    }

    private static string? FindKey(Dictionary<string, string> headers, string? keyHeader)
    {
        if (headers.TryGetValue("authorization", out var authorization))
        {
            return authorization["Bearer ".Length..];
        }

        return keyHeader is null ? null : headers.GetValueOrDefault(keyHeader);
    }

    private static Task SendAsync(HttpContext http, ScriptedReply reply)
    {
        var isOllama = http.Request.Path == "/api/chat";
        http.Response.ContentType = isOllama ? "application/x-ndjson" : "text/event-stream";
        if (reply.Step.Send is { } sendInItsOwnWay)
        {
            return sendInItsOwnWay(http, reply.Events);
        }

        return http.Response.WriteAsync(string.Concat(reply.Events));
    }

    private Task RefuseAsync(HttpContext http, string message)
    {
        Rejections.Enqueue($"{http.Request.Path}: {message}");

        var error = new { type = "invalid_request_error", message };
        http.Response.StatusCode = StatusCodes.Status400BadRequest;
        return http.Response.WriteAsync(Api.Json(new { type = "error", error }));
    }
}
