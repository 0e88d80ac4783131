using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Net;
using Keel.Settings;

namespace Keel.Tools.Web;

/// <summary>
/// Drives one page in a headless browser, which is started on first use. The page may navigate only to hosts that the
/// permission gate has allowed. It may load resources, such as scripts and images, from those hosts and also from
/// public hosts that no permission rule restricts.
/// </summary>
/// <param name="keyVariables">The variables that the browser must not inherit.</param>
internal sealed class BrowserTool(Workspace workspace, IReadOnlySet<string> keyVariables)
    : Tool(ToolCatalog.Browser, Loading.OnDemand),
        IAsyncDisposable
{
    private static readonly RequiredTextParameter Action = new("action")
    {
        Choices = ["navigate", "click", "fill", "text", "console", "screenshot"],
    };
    private static readonly OptionalTextParameter Url = new("url");
    private static readonly OptionalTextParameter Selector = new("selector") { Description = "CSS" };
    private static readonly OptionalTextParameter Value = new("value");

    /// <summary>The hosts that the gate has let a call navigate to. It is used as a set.</summary>
    private readonly ConcurrentDictionary<string, bool> _approvedHosts = [];

    private Chromium? _browser;

    /// <summary>The address of the page that was last loaded.</summary>
    private Uri? _currentUrl;

    public override string Description =>
        "Use a page in a headless browser: navigate, click, fill a field, read its text or its console, "
        + "or take a screenshot.";

    protected override IReadOnlyList<Parameter> Parameters => [Action, Url, Selector, Value];

    public override ToolPlan Describe(ToolInput input)
    {
        var action = Action.Read(input);
        var navigates = action == "navigate";
        var url = navigates ? WebAddress.Parse(Url.Require(input)) : _currentUrl;
        if (url is null)
        {
            throw new ToolException("No page is open. Navigate to one first.");
        }

        var effect = EffectOf(action, url);
        var target = navigates ? url.AbsoluteUri : $"{Selector.Read(input)} {Value.Read(input)}";
        return new ToolPlan($"{action} {target}".TrimEnd(), effect, cancel => RunAsync(action, url, input, cancel))
        {
            RunsInParallel = false,
        };
    }

    public ValueTask DisposeAsync() => _browser?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static async Task<bool> IsPublicAsync(string host)
    {
        try
        {
            var addresses = await Dns.GetHostAddressesAsync(host);
            return Array.TrueForAll(addresses, PublicAddressGuard.IsPublic);
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            return false;
        }
    }

    private Effect EffectOf(string action, Uri url) =>
        action switch
        {
            // Reading the page that is already open contacts no new host.
            "text" or "console" or "screenshot" => new Effect.Internal(),

            // Clicking or filling may change things on the site, which plan mode forbids.
            "click" or "fill" when workspace.Gate.Mode == PermissionMode.Plan => new Effect.Use(),
            "navigate" or "click" or "fill" => new Effect.Fetch(url.IdnHost),
            _ => throw new ToolException("The action is one of navigate, click, fill, text, console and screenshot."),
        };

    private async Task<ToolReply> RunAsync(string action, Uri url, ToolInput input, CancellationToken cancel)
    {
        var browser = await EnsureStartedAsync(cancel);
        var page = new BrowserPage(browser, onLoaded: loaded => _currentUrl = loaded);
        switch (action)
        {
            case "navigate":
                _approvedHosts[url.IdnHost] = true;
                return await page.NavigateAsync(url, cancel);
            case "click":
                return await page.ClickAsync(Selector.Require(input), cancel);
            case "fill":
                var value = Value.Require(input);
                return await page.FillAsync(Selector.Require(input), value, cancel);
            case "text":
                return await page.ReadTextAsync(Selector.Read(input) ?? "body", cancel);
            case "console":
                return page.ReadConsole();
            default:
                return await page.TakeScreenshotAsync(url, cancel);
        }
    }

    private async Task<Chromium> EnsureStartedAsync(CancellationToken cancel)
    {
        if (_browser is { HasEnded: false })
        {
            return _browser;
        }

        // A browser that has ended still has a profile to remove.
        await DisposeAsync();

        var configuration = workspace.Configuration;
        var browser = new Chromium(configuration, configuration.ChildVariables(keyVariables), MayLoadAsync);
        _browser = browser;
        try
        {
            await browser.OpenAsync(cancel);
            return browser;
        }
        catch
        {
            _browser = null;
            await browser.DisposeAsync();
            throw;
        }
    }

    /// <summary>
    /// Decides whether one of the page's network requests may proceed. The user cannot be prompted at this point.
    /// </summary>
    /// <param name="isDocument">
    /// Whether the request is for a page or frame, and not for a resource such as a script or an image.
    /// </param>
    private async Task<bool> MayLoadAsync(Uri url, bool isDocument)
    {
        var host = url.IdnHost;
        if (_approvedHosts.ContainsKey(host))
        {
            return true;
        }

        var verdict = workspace.Gate.Judge(Name, new Effect.Fetch(host));
        var isUnrestricted = verdict is { Decision: Decision.Ask, Grounds: Grounds.Mode };
        var isPermitted = verdict.MayRun || (!isDocument && isUnrestricted);
        return isPermitted && await IsPublicAsync(host);
    }
}
