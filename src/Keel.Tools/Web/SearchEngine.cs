using System.Text.Json;
using System.Web;
using AngleSharp.Html.Parser;
using Keel.Agent.Tools;
using Keel.Platform.Documents;
using Keel.Settings;

namespace Keel.Tools.Web;

/// <summary>One result of a web search. Its title and its extract may hold HTML.</summary>
internal sealed record SearchResult(string? Title, string? Url, string? Extract);

/// <summary>How to put a query to one search engine, and how to read its answer.</summary>
internal abstract class SearchEngine
{
    public static SearchEngine For(Configuration configuration) =>
        configuration.Tools.SearchProvider switch
        {
            "brave" => new Brave(configuration),
            "searxng" => new SearXng(),
            _ => new DuckDuckGo(),
        };

    /// <param name="configured">The engine's address, if the user has set one.</param>
    public abstract Uri AddressFor(string query, Uri? configured);

    public virtual void AddHeaders(HttpRequestMessage request) => request.Headers.Add("Accept", "application/json");

    public abstract IEnumerable<SearchResult> ParseResults(string body);

    private static Uri WithQuery(Uri endpoint, string query, string otherParameters = "")
    {
        var address = new UriBuilder(endpoint) { Query = $"q={Uri.EscapeDataString(query)}{otherParameters}" };
        return address.Uri;
    }

    private sealed class Brave(Configuration configuration) : SearchEngine
    {
        public override Uri AddressFor(string query, Uri? configured) =>
            WithQuery(configured ?? new Uri("https://api.search.brave.com/res/v1/web/search"), query);

        public override void AddHeaders(HttpRequestMessage request)
        {
            var key = configuration.Variables["BRAVE_API_KEY"]
                ?? throw new ToolException("The user must set BRAVE_API_KEY.");
            base.AddHeaders(request);
            request.Headers.TryAddWithoutValidation("X-Subscription-Token", key.Trim());
        }

        public override IEnumerable<SearchResult> ParseResults(string body)
        {
            var items = JsonElement.Parse(body).Member("web").Items("results");
            return items.Select(item => new SearchResult(
                item.Text("title"),
                item.Text("url"),
                item.Text("description")
            ));
        }
    }

    private sealed class SearXng : SearchEngine
    {
        public override Uri AddressFor(string query, Uri? configured)
        {
            if (configured is null)
            {
                throw new ToolException("The user must set web.search.url to their SearXNG server.");
            }

            var endpoint = configured.AbsolutePath == "/" ? new Uri(configured, "search") : configured;
            return WithQuery(endpoint, query, "&format=json");
        }

        public override IEnumerable<SearchResult> ParseResults(string body)
        {
            var items = JsonElement.Parse(body).Items("results");
            return items.Select(item => new SearchResult(item.Text("title"), item.Text("url"), item.Text("content")));
        }
    }

    /// <summary>DuckDuckGo needs no API key, but its results have to be parsed from an HTML page.</summary>
    private sealed class DuckDuckGo : SearchEngine
    {
        public override Uri AddressFor(string query, Uri? configured) =>
            WithQuery(configured ?? new Uri("https://html.duckduckgo.com/html/"), query);

        public override void AddHeaders(HttpRequestMessage request) => request.Headers.Add("Accept", "text/html");

        public override IEnumerable<SearchResult> ParseResults(string body)
        {
            foreach (var item in new HtmlParser().ParseDocument(body).GetElementsByClassName("result"))
            {
                var isAdvertisement = item.ClassList.Contains("result--ad");
                if (isAdvertisement || item.QuerySelector(".result__a") is not { } link)
                {
                    continue;
                }

                var url = TargetOf(link.GetAttribute("href") ?? "");
                yield return new SearchResult(link.InnerHtml, url, item.QuerySelector(".result__snippet")?.InnerHtml);
            }
        }

        /// <summary>
        /// Returns a result's real address. DuckDuckGo links to its own redirect, with the real address in the
        /// <c>uddg</c> parameter.
        /// </summary>
        private static string TargetOf(string link)
        {
            var query = link[(link.IndexOf('?') + 1)..];
            return HttpUtility.ParseQueryString(query)["uddg"] ?? link;
        }
    }
}
