using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Tools.Reading;

namespace Keel.Tools.Web;

/// <summary>
/// Carries out the Browser tool's actions, through the DevTools protocol and scripts that run in the page.
/// </summary>
/// <param name="onLoaded">Receives the page's address after an action that may have changed it.</param>
internal sealed class BrowserPage(Chromium browser, Action<Uri> onLoaded)
{
    private const int MaxTextLength = 30_000;
    private const int MaxTitleLength = 200;

    /// <summary>A script fails if the browser navigates away while it runs, as in a chain of redirects.</summary>
    private const int MaxRetriesAfterRedirect = 3;

    /// <summary>
    /// A script that waits up to ten seconds for the page to load, and returns its address and title.
    /// </summary>
    private const string WaitUntilLoadedScript = """
        new Promise(done => {
            const look = () => setTimeout(document.readyState == 'complete' ? done : look, 100);
            look();
            setTimeout(done, 10000);
        }).then(() => [location.href, document.title])
        """;

    private const string FindCentreScript = """
        const box = found.getBoundingClientRect();
        return [box.x + box.width / 2, box.y + box.height / 2];
        """;

    public async Task<ToolReply> NavigateAsync(Uri url, CancellationToken cancel)
    {
        var parameters = $$"""{"url":{{JsonWriting.Quote(url.AbsoluteUri)}}}""";
        var answer = await browser.SendAsync("Page.navigate", parameters, cancel);
        if (answer.Text("errorText") is { } failure)
        {
            return ToolReply.Error($"The page did not load: {failure} {browser.LastBlockedRequest}".TrimEnd());
        }

        return await ReportLocationAsync(cancel);
    }

    public async Task<ToolReply> ClickAsync(string selector, CancellationToken cancel)
    {
        var centre = await RunOnElementAsync(selector, FindCentreScript, cancel);
        var x = centre[0].GetDouble();
        var y = centre[1].GetDouble();
        await SendMouseEventAsync("mousePressed", x, y, cancel);
        await SendMouseEventAsync("mouseReleased", x, y, cancel);
        return await ReportLocationAsync(cancel);
    }

    /// <summary>Chooses an option of a list, or types over the text of any other field.</summary>
    public async Task<ToolReply> FillAsync(string selector, string value, CancellationToken cancel)
    {
        var quotedValue = JsonWriting.Quote(value);
        var chooseOrFocus = $$"""
            if (found.tagName == 'SELECT') {
                found.value = {{quotedValue}};
                found.dispatchEvent(new Event('change', {bubbles: true}));
            } else {
                found.focus();
                found.select?.();
                return true;
            }
            """;
        var needsTyping = await RunOnElementAsync(selector, chooseOrFocus, cancel);
        if (needsTyping.IsPresent())
        {
            await browser.SendAsync("Input.insertText", $$"""{"text":{{quotedValue}}}""", cancel);
        }

        return new ToolReply("Filled.");
    }

    public async Task<ToolReply> ReadTextAsync(string selector, CancellationToken cancel)
    {
        // Fetching one character beyond the limit makes Clip mark the text as cut off.
        var script = $"return found.innerText.slice(0, {MaxTextLength + 1}).toWellFormed();";
        var text = await RunOnElementAsync(selector, script, cancel);
        return new ToolReply(SafeText.Clip(text.ToString(), MaxTextLength));
    }

    public ToolReply ReadConsole()
    {
        var messages = browser.Messages.DefaultIfEmpty("The console is empty.").ToList();
        return new ToolReply(BoundedText.List(messages, Chromium.MaxMessages, advice: ""));
    }

    public async Task<ToolReply> TakeScreenshotAsync(Uri url, CancellationToken cancel)
    {
        var answer = await browser.SendAsync("Page.captureScreenshot", "{}", cancel);
        var image = answer.Member("data").GetBytesFromBase64();
        return Images.TryRead(image, image.Length, $"of {url.AbsoluteUri}")
            ?? ToolReply.Error("The browser gave no image.");
    }

    /// <summary>Scrolls to an element, and runs the body of a function in which that element is <c>found</c>.</summary>
    private Task<JsonElement> RunOnElementAsync(string selector, string body, CancellationToken cancel)
    {
        var script = $$"""
            (() => {
                const found = document.querySelector({{JsonWriting.Quote(selector)}});
                if (!found) throw new Error('Nothing matches the selector.');
                found.scrollIntoView({block: 'center'});
                {{body}}
            })()
            """;
        return browser.EvaluateAsync(script, cancel);
    }

    private async Task SendMouseEventAsync(string type, double x, double y, CancellationToken cancel)
    {
        var parameters = $$"""{"type":"{{type}}","x":{{x}},"y":{{y}},"button":"left","clickCount":1}""";
        await browser.SendAsync("Input.dispatchMouseEvent", parameters, cancel);
    }

    private async Task<ToolReply> ReportLocationAsync(CancellationToken cancel)
    {
        var addressAndTitle = await WaitUntilLoadedAsync(cancel);

        // The browser replaces a blocked page with its own error page, whose address is not HTTP or HTTPS.
        if (!WebAddress.TryParse(addressAndTitle[0].GetString(), out var url))
        {
            return ToolReply.Error(
                $"The page did not load. {browser.LastBlockedRequest}. Another host needs a navigate of its own."
            );
        }

        onLoaded(url);
        var title = SafeText.OneLine(addressAndTitle[1].ToString(), MaxTitleLength);
        return new ToolReply($"At {url.AbsoluteUri}: {title}");
    }

    private async Task<JsonElement> WaitUntilLoadedAsync(CancellationToken cancel)
    {
        for (var retries = 0; ; retries++)
        {
            try
            {
                return await browser.EvaluateAsync(WaitUntilLoadedScript, cancel);
            }
            catch (ErrorAnswerException) when (retries < MaxRetriesAfterRedirect)
            {
                // The browser has navigated to another page, so the loop now waits for that page.
            }
        }
    }
}
