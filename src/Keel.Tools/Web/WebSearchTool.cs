using System.Text.Json;
using System.Web;
using AngleSharp.Html.Parser;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Net;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Tools.Web;

/// <summary>The user chooses the engine's address, so it may be a private one.</summary>
internal sealed class WebSearchTool(Configuration configuration)
    : Tool(
        "WebSearch",
        "Search the web. Gives titles, addresses and extracts.",
        """{"type":"object","properties":{"query":{"type":"string"}},"required":["query"]}""",
        Loading.OnDemand
    )
{
    private const int MaxResults = 10;
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(30);

    private string Engine => configuration.Tools.SearchProvider;

    public override ToolPlan Describe(ToolInput input)
    {
        var (query, given) = (input.Text("query"), configuration.Tools.SearchUrl);
        var address = Engine switch
        {
            "searxng" => given is null
                ? throw new ToolException("The user must set web.search.url to their SearXNG server.")
            : given.AbsolutePath == "/" ? new Uri(given, "search")
            : given,
            _ => given
                ?? new Uri(
                    Engine == "brave"
                        ? "https://api.search.brave.com/res/v1/web/search"
                        : "https://html.duckduckgo.com/html/"
                ),
        };
        address = new UriBuilder(address)
        {
            Query = $"q={Uri.EscapeDataString(query)}{(Engine == "searxng" ? "&format=json" : "")}",
        }.Uri;
        return new ToolPlan(query, new Effect.Fetch(address.IdnHost), cancel => SearchAsync(address, cancel))
        {
            RunsBeside = true,
        };
    }

    private async Task<ToolReply> SearchAsync(Uri address, CancellationToken cancel)
    {
        using var http = Http.CreateClient();
        using var request = new HttpRequestMessage(HttpMethod.Get, address)
        {
            Headers = { { "Accept", Engine == "duckduckgo" ? "text/html" : "application/json" } },
        };
        (http.Timeout, http.MaxResponseContentBufferSize) = (Limit, 2 * ByteSize.MiB);
        if (Engine == "brave")
        {
            request.Headers.TryAddWithoutValidation(
                "X-Subscription-Token",
                configuration.Variables["BRAVE_API_KEY"]?.Trim()
                    ?? throw new ToolException("The user must set BRAVE_API_KEY.")
            );
        }

        try
        {
            using var response = await http.SendAsync(request, cancel);

            // DuckDuckGo answers 202 with a challenge when it takes the caller for a robot.
            var body =
                (int)response.StatusCode == 200
                    ? await response.Content.ReadAsStringAsync(cancel)
                    : throw new HttpRequestException($"HTTP {(int)response.StatusCode}.");
            var results = Results(body)
                .Take(MaxResults)
                .Select(result => $"{Plain(result.Title)}\n{result.Url}\n{Plain(result.Extract)}".TrimEnd());
            return new ToolReply(string.Join("\n\n", results.DefaultIfEmpty("Nothing was found.")));
        }
        catch (Exception error)
            when (error is HttpRequestException or JsonException
                || (error is OperationCanceledException && !cancel.IsCancellationRequested)
            )
        {
            throw new ToolException(
                $"The search engine {Engine} failed: {error.GetBaseException().Message} The user can choose another under web.search."
            );
        }
    }

    private IEnumerable<(string? Title, string? Url, string? Extract)> Results(string body) =>
        Engine switch
        {
            "brave" => JsonElement
                .Parse(body)
                .Member("web")
                .Items("results")
                .Select(item => (item.Text("title"), item.Text("url"), item.Text("description"))),
            "searxng" => JsonElement
                .Parse(body)
                .Items("results")
                .Select(item => (item.Text("title"), item.Text("url"), item.Text("content"))),
            _ => new HtmlParser()
                .ParseDocument(body)
                .GetElementsByClassName("result")
                .Where(item => !item.ClassList.Contains("result--ad"))
                .Select(item =>
                    (Link: item.QuerySelector(".result__a"), Extract: item.QuerySelector(".result__snippet"))
                )
                .Where(item => item.Link is not null)
                .Select(item =>
                    (
                        (string?)item.Link!.InnerHtml,
                        Unwrapped(item.Link.GetAttribute("href") ?? ""),
                        item.Extract?.InnerHtml
                    )
                ),
        };

    private static string? Unwrapped(string link) =>
        HttpUtility.ParseQueryString(link[(link.IndexOf('?') + 1)..])["uddg"] ?? link;

    private static string Plain(string? html) =>
        SafeText.OneLine(new HtmlParser().ParseDocument(SafeText.Clip(html ?? "", 2000)).Body!.TextContent.Trim(), 500);
}
