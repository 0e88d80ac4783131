using System.Collections.Concurrent;
using System.Text.Json;
using Keel.Agent.Tools;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings;
using static Keel.Platform.Documents.JsonWriting;

namespace Keel.Tools.Web;

/// <summary>
/// A headless browser with one page, and with a profile of its own that holds none of the user's cookies. It speaks the
/// DevTools protocol over a pipe, so no port is open. Each request that it makes is paused until it has been allowed.
/// </summary>
internal sealed class Chromium : IAsyncDisposable
{
    /// <summary>A page may log without end, so only its latest messages are kept.</summary>
    public const int MaxMessages = 200;

    private const int MaxMessageLength = 1000;
    private const string Blocked = "blocked";

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(30);

    private readonly MessageChannel _channel;
    private readonly Func<Uri, bool, Task<bool>> _mayLoad;
    private readonly string _profileFolder = Directory.CreateTempSubdirectory("keel-browser-").FullName;

    /// <summary>
    /// The JSON member that directs a DevTools command to the page. While it is empty, commands go to the browser as a
    /// whole.
    /// </summary>
    private string _sessionMember = "";

    /// <param name="mayLoad">
    /// Decides whether a request may proceed. It receives the address, and whether the request is for a whole page or
    /// frame.
    /// </param>
    public Chromium(
        Configuration configuration,
        Dictionary<string, string> variables,
        Func<Uri, bool, Task<bool>> mayLoad
    )
    {
        _mayLoad = mayLoad;
        var process = new ProcessSpec(ChromiumCommand.Create(configuration, _profileFolder), "/", variables);
        _channel = new MessageChannel("The browser", process, Framing.Nul, OnEventAsync);
    }

    public bool HasEnded => _channel.Ended.IsCompleted;

    /// <summary>The page's console, its uncaught errors, and the requests that were blocked.</summary>
    public ConcurrentQueue<string> Messages { get; } = [];

    public string? LastBlockedRequest => Messages.LastOrDefault(message => message.StartsWith(Blocked));

    /// <summary>
    /// Opens the page. Requests are intercepted for the whole browser first, so that none can slip past.
    /// </summary>
    public async Task OpenAsync(CancellationToken cancel)
    {
        await SendAsync("Fetch.enable", "{}", cancel);
        await SendAsync("Browser.setDownloadBehavior", """{"behavior":"deny"}""", cancel);

        var target = await SendAsync("Target.createTarget", """{"url":"about:blank"}""", cancel);
        var targetId = Quote(target.Text("targetId")!);
        var session = await SendAsync(
            "Target.attachToTarget",
            $$"""{"targetId":{{targetId}},"flatten":true}""",
            cancel
        );
        _sessionMember = $",\"sessionId\":{Quote(session.Text("sessionId")!)}";

        await SendAsync("Runtime.enable", "{}", cancel);
        await SendAsync("Page.enable", "{}", cancel);
    }

    /// <param name="parameters">A JSON object.</param>
    public Task<JsonElement> SendAsync(string method, string parameters, CancellationToken cancel) =>
        _channel.RequestAsync(method, parameters, TimeLimit, cancel, _sessionMember);

    /// <summary>Runs a script in the page, and returns its value.</summary>
    /// <exception cref="ToolException">The script has thrown.</exception>
    public async Task<JsonElement> EvaluateAsync(string script, CancellationToken cancel)
    {
        var parameters = $$"""{"expression":{{Quote(script)}},"returnByValue":true,"awaitPromise":true}""";
        var answer = await SendAsync("Runtime.evaluate", parameters, cancel);
        var result = answer.Member("result");
        if (answer.Member("exceptionDetails").IsPresent())
        {
            var firstLine = result.Text("description")?.Split('\n')[0];
            throw new ToolException(firstLine ?? "The page failed.");
        }

        return result.Member("value");
    }

    public async ValueTask DisposeAsync()
    {
        await _channel.DisposeAsync();
        try
        {
            Directory.Delete(_profileFolder, recursive: true);
        }
        catch (Exception error) when (error.IsFileError())
        {
            // The profile is in the temporary folder, so the system will eventually delete it.
        }
    }

    private static string DescribeConsoleCall(JsonElement call)
    {
        var values = call.Items("args").Select(item => item.Text("description") ?? item.Member("value").ToString());
        return $"{call.Text("type")}: {string.Join(' ', values)}";
    }

    private static string DescribeException(JsonElement details) =>
        $"uncaught: {details.Member("exception").Text("description") ?? details.Text("text")}";

    /// <summary>
    /// Handles an event from the browser. Commands that it sends are not awaited, because their answers arrive on the
    /// same channel that is delivering this event.
    /// </summary>
    private Task OnEventAsync(JsonElement message)
    {
        var details = message.Member("params");
        switch (message.Text("method"))
        {
            case "Runtime.consoleAPICalled":
                AddMessage(DescribeConsoleCall(details));
                break;
            case "Runtime.exceptionThrown":
                AddMessage(DescribeException(details.Member("exceptionDetails")));
                break;
            case "Page.javascriptDialogOpening":
                AddMessage($"dismissed a dialog: {details.Text("message")}");
                _ = SendAsync("Page.handleJavaScriptDialog", """{"accept":false}""", CancellationToken.None);
                break;
            case "Fetch.requestPaused":
                _ = ResumeOrBlockAsync(details);
                break;
        }

        return Task.CompletedTask;
    }

    private async Task ResumeOrBlockAsync(JsonElement paused)
    {
        var address = paused.Member("request").Text("url");
        var requestId = Quote(paused.Text("requestId") ?? "");
        var isDocument = paused.Text("resourceType") == "Document";
        if (WebAddress.TryParse(address, out var url) && await _mayLoad(url, isDocument))
        {
            await SendToBrowserAsync("Fetch.continueRequest", $$"""{"requestId":{{requestId}}}""");
            return;
        }

        AddMessage($"{Blocked}: {address}");
        await SendToBrowserAsync(
            "Fetch.failRequest",
            $$"""{"requestId":{{requestId}},"errorReason":"BlockedByClient"}"""
        );
    }

    private Task<JsonElement> SendToBrowserAsync(string method, string parameters) =>
        _channel.RequestAsync(method, parameters, TimeLimit, CancellationToken.None);

    private void AddMessage(string text)
    {
        Messages.Enqueue(SafeText.Clip(text, MaxMessageLength));
        if (Messages.Count > MaxMessages)
        {
            Messages.TryDequeue(out _);
        }
    }
}
