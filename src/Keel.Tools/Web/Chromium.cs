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

/// <summary>One headless page, with a profile of its own that holds none of the user's cookies. It is driven over a pipe, so no port is open.</summary>
internal sealed class Chromium : IAsyncDisposable
{
    private const int MaxMessages = 200;
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(30);
    private static readonly string[] Names =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
        "microsoft-edge",
        "brave-browser",
    ];
    private static readonly string[] MacApplications = ["Chromium", "Google Chrome", "Microsoft Edge", "Brave Browser"];

    private readonly MessageChannel _channel;
    private readonly Func<Uri, bool, Task<bool>> _mayLoad;
    private readonly string _profile = Directory.CreateTempSubdirectory("keel-browser-").FullName;
    private string _session = "";

    /// <param name="mayLoad">Asked of each request, and told whether it is for a whole page or frame.</param>
    public Chromium(
        Configuration configuration,
        Dictionary<string, string> variables,
        Func<Uri, bool, Task<bool>> mayLoad
    )
    {
        var program = OperatingSystem.IsWindows()
            ? throw new ToolException("The Browser tool does not work on Windows. Use WebFetch.")
            : configuration.Tools.Browser
                ?? Names.Select(configuration.Variables.FindProgram).FirstOrDefault(found => found is not null)
                ?? MacApplications
                    .Select(name => $"/Applications/{name}.app/Contents/MacOS/{name}")
                    .FirstOrDefault(File.Exists)
                ?? throw new ToolException(
                    "No Chromium is installed. The user can install one, or name it in browser.command."
                );
        string[] flags =
        [
            "--headless",
            "--remote-debugging-pipe",
            $"--user-data-dir={_profile}",
            "--window-size=1280,800",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-extensions",
            "--disable-dev-shm-usage",
            "--block-new-web-contents",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ];
        _mayLoad = mayLoad;
        _channel = new MessageChannel(
            "The browser",
            new ProcessSpec(
                ["/bin/sh", "-c", """exec "$@" 3<&0 4>&1 </dev/null >&2""", "sh", program, .. flags],
                "/",
                variables
            ),
            Framing.Nul,
            ReceiveAsync
        );
    }

    public bool HasEnded => _channel.Ended.IsCompleted;

    /// <summary>The page's console, its uncaught errors, and the requests that were blocked.</summary>
    public ConcurrentQueue<string> Messages { get; } = [];

    public async Task OpenAsync(CancellationToken cancel)
    {
        await SendAsync("Fetch.enable", "{}", cancel);
        await SendAsync("Browser.setDownloadBehavior", """{"behavior":"deny"}""", cancel);
        var target = await SendAsync("Target.createTarget", """{"url":"about:blank"}""", cancel);
        var attached = await SendAsync(
            "Target.attachToTarget",
            $$"""{"targetId":{{Quote(target.Text("targetId")!)}},"flatten":true}""",
            cancel
        );
        _session = $",\"sessionId\":{Quote(attached.Text("sessionId")!)}";
        await SendAsync("Runtime.enable", "{}", cancel);
        await SendAsync("Page.enable", "{}", cancel);
    }

    public Task<JsonElement> SendAsync(string method, string parameters, CancellationToken cancel) =>
        _channel.RequestAsync(method, parameters, Limit, cancel, _session);

    public async Task<JsonElement> EvaluateAsync(string code, CancellationToken cancel)
    {
        var answer = await SendAsync(
            "Runtime.evaluate",
            $$"""{"expression":{{Quote(code)}},"returnByValue":true,"awaitPromise":true}""",
            cancel
        );
        return answer.Member("exceptionDetails").IsPresent()
            ? throw new ToolException(answer.Member("result").Text("description")?.Split('\n')[0] ?? "The page failed.")
            : answer.Member("result").Member("value");
    }

    public async ValueTask DisposeAsync()
    {
        await _channel.DisposeAsync();
        try
        {
            Directory.Delete(_profile, recursive: true);
        }
        catch (Exception error) when (error.IsFileError())
        {
            // It lies among the temporary files.
        }
    }

    private Task ReceiveAsync(JsonElement message)
    {
        var given = message.Member("params");
        Note(
            message.Text("method") switch
            {
                "Runtime.consoleAPICalled" =>
                    $"{given.Text("type")}: {string.Join(' ', given.Items("args").Select(item => item.Text("description") ?? item.Member("value").ToString()))}",
                "Runtime.exceptionThrown" =>
                    $"uncaught: {given.Member("exceptionDetails").Member("exception").Text("description") ?? given.Member("exceptionDetails").Text("text")}",
                "Page.javascriptDialogOpening" => $"dismissed a dialog: {given.Text("message")}",
                _ => null,
            }
        );
        _ = message.Text("method") switch
        {
            "Fetch.requestPaused" => DecideAsync(given),
            "Page.javascriptDialogOpening" => SendAsync("Page.handleJavaScriptDialog", """{"accept":false}""", default),
            _ => null,
        };
        return Task.CompletedTask;
    }

    private async Task DecideAsync(JsonElement paused)
    {
        var (address, id) = (paused.Member("request").Text("url"), Quote(paused.Text("requestId") ?? ""));
        var isAllowed =
            Uri.TryCreate(address, UriKind.Absolute, out var url)
            && url.Scheme is "http" or "https"
            && await _mayLoad(url, paused.Text("resourceType") == "Document");
        Note(isAllowed ? null : $"blocked: {address}");
        await _channel.RequestAsync(
            isAllowed ? "Fetch.continueRequest" : "Fetch.failRequest",
            $$"""{"requestId":{{id}}{{(isAllowed ? "" : ",\"errorReason\":\"BlockedByClient\"")}}}""",
            Limit,
            default
        );
    }

    private void Note(string? text)
    {
        if (text is not null)
        {
            Messages.Enqueue(SafeText.Clip(text, 1000));
            _ = Messages.Count > MaxMessages && Messages.TryDequeue(out _);
        }
    }
}
