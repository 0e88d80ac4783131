using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Tools.Reading;

namespace Keel.Tools.Web;

/// <summary>A page may go only to hosts that the gate has allowed, and may take its parts from those and from public hosts that no rule restricts.</summary>
internal sealed class BrowserTool(Workspace workspace, IReadOnlySet<string> keyVariables)
    : Tool(
        "Browser",
        "Use a page in a headless browser: navigate, click, fill a field, read its text or its console, or take a screenshot.",
        """
        {"type":"object","properties":{
          "action":{"type":"string","enum":["navigate","click","fill","text","console","screenshot"]},"url":{"type":"string"},"selector":{"type":"string","description":"CSS"},"value":{"type":"string"}},
         "required":["action"]}
        """,
        Loading.OnDemand
    ),
        IAsyncDisposable
{
    private const int MaxTextLength = 30_000;
    private const string Settled =
        "new Promise(done => { const look = () => setTimeout(document.readyState == 'complete' ? done : look, 100); look(); setTimeout(done, 10000); }).then(() => [location.href, document.title])";

    private readonly ConcurrentDictionary<string, bool> _visited = [];
    private Chromium? _browser;
    private Uri? _page;

    public override ToolPlan Describe(ToolInput input)
    {
        var action = input.Text("action");
        var url =
            action == "navigate"
                ? WebFetchTool.Address(input.Text("url"))
                : _page ?? throw new ToolException("No page is open. Navigate to one first.");

        // Looking at a page that is open reaches nothing new. Acting on it may change things, which plan mode forbids.
        Effect effect = action switch
        {
            "text" or "console" or "screenshot" => new Effect.Internal(),
            "click" or "fill" when workspace.Gate.Mode == Settings.PermissionMode.Plan => new Effect.Use(),
            "navigate" or "click" or "fill" => new Effect.Fetch(url.IdnHost),
            _ => throw new ToolException("The action is one of navigate, click, fill, text, console and screenshot."),
        };
        return new ToolPlan(
            $"{action} {(action == "navigate" ? url.AbsoluteUri : $"{input.OptionalText("selector")} {input.OptionalText("value")}")}".TrimEnd(),
            effect,
            cancel => RunAsync(action, url, input, cancel)
        )
        {
            RunsBeside = false,
        };
    }

    public ValueTask DisposeAsync() => _browser?.DisposeAsync() ?? default;

    private static string With(string selector, string code) =>
        $"(() => {{ const found = document.querySelector({JsonWriting.Quote(selector)}); if (!found) throw new Error('Nothing matches the selector.'); found.scrollIntoView({{block: 'center'}}); {code} }})()";

    private async Task<ToolReply> RunAsync(string action, Uri url, ToolInput input, CancellationToken cancel)
    {
        var browser = await StartedAsync(cancel);
        switch (action)
        {
            case "navigate":
                _visited[url.IdnHost] = true;
                var failure = (
                    await browser.SendAsync(
                        "Page.navigate",
                        $$"""{"url":{{JsonWriting.Quote(url.AbsoluteUri)}}}""",
                        cancel
                    )
                ).Text("errorText");
                return failure is null
                    ? await WhereAsync(browser, cancel)
                    : ToolReply.Error(
                        $"The page did not load: {failure} {browser.Messages.LastOrDefault(text => text.StartsWith("blocked"))}".TrimEnd()
                    );
            case "click":
                var point = await browser.EvaluateAsync(
                    With(
                        input.Text("selector"),
                        "const box = found.getBoundingClientRect(); return [box.x + box.width / 2, box.y + box.height / 2];"
                    ),
                    cancel
                );
                foreach (var type in (string[])["mousePressed", "mouseReleased"])
                {
                    await browser.SendAsync(
                        "Input.dispatchMouseEvent",
                        $$"""{"type":"{{type}}","x":{{point[0].GetDouble()}},"y":{{point[1].GetDouble()}},"button":"left","clickCount":1}""",
                        cancel
                    );
                }

                return await WhereAsync(browser, cancel);
            case "fill":
                var value = JsonWriting.Quote(input.Text("value"));
                var choosing =
                    $"if (found.tagName == 'SELECT') {{ found.value = {value}; found.dispatchEvent(new Event('change', {{bubbles: true}})); }} else {{ found.focus(); found.select?.(); return true; }}";
                await (
                    (await browser.EvaluateAsync(With(input.Text("selector"), choosing), cancel)).IsPresent()
                        ? browser.SendAsync("Input.insertText", $$"""{"text":{{value}}}""", cancel)
                        : Task.CompletedTask
                );
                return new ToolReply("Filled.");
            case "text":
                return new ToolReply(
                    SafeText.Clip(
                        (
                            await browser.EvaluateAsync(
                                With(
                                    input.OptionalText("selector") ?? "body",
                                    $"return found.innerText.slice(0, {MaxTextLength + 1}).toWellFormed();"
                                ),
                                cancel
                            )
                        ).ToString(),
                        MaxTextLength
                    )
                );
            case "console":
                return new ToolReply(
                    BoundedText.List([.. browser.Messages.DefaultIfEmpty("The console is empty.")], 200, "")
                );
            default:
                var image = (await browser.SendAsync("Page.captureScreenshot", "{}", cancel))
                    .Member("data")
                    .GetBytesFromBase64();
                return Images.TryRead(image, image.Length, $"of {url.AbsoluteUri}")
                    ?? ToolReply.Error("The browser gave no image.");
        }
    }

    private async Task<ToolReply> WhereAsync(Chromium browser, CancellationToken cancel, int attempts = 3)
    {
        try
        {
            var place = await browser.EvaluateAsync(Settled, cancel);
            if (
                !Uri.TryCreate(place[0].GetString(), UriKind.Absolute, out var url)
                || url.Scheme is not ("http" or "https")
            )
            {
                return ToolReply.Error(
                    $"The page did not load. {browser.Messages.LastOrDefault(text => text.StartsWith("blocked"))}. Another host needs a navigate of its own."
                );
            }

            return new ToolReply($"At {(_page = url).AbsoluteUri}: {SafeText.OneLine(place[1].ToString(), 200)}");
        }
        catch (ErrorAnswerException) when (attempts > 0)
        {
            // The page has given way to the next.
            return await WhereAsync(browser, cancel, attempts - 1);
        }
    }

    private async Task<Chromium> StartedAsync(CancellationToken cancel)
    {
        if (_browser is not { HasEnded: false })
        {
            await DisposeAsync();
            _browser = new Chromium(
                workspace.Configuration,
                workspace.Configuration.ChildVariables(keyVariables),
                MayLoadAsync
            );
            try
            {
                await _browser.OpenAsync(cancel);
            }
            catch
            {
                await Interlocked.Exchange(ref _browser, null).DisposeAsync();
                throw;
            }
        }

        return _browser;
    }

    private async Task<bool> MayLoadAsync(Uri url, bool isPage)
    {
        var verdict = workspace.Gate.Judge(Name, new Effect.Fetch(url.IdnHost));
        try
        {
            return _visited.ContainsKey(url.IdnHost)
                || (
                    (verdict.MayRun || (!isPage && verdict is { Decision: Decision.Ask, Grounds: Grounds.Mode }))
                    && Array.TrueForAll(await Dns.GetHostAddressesAsync(url.IdnHost), PublicOnly.IsPublic)
                );
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            return false;
        }
    }
}
