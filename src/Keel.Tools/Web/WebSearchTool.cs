using System.Net;
using System.Text.Json;
using AngleSharp.Html.Parser;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Files;
using Keel.Platform.Net;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Tools.Web;

/// <summary>
/// Queries the configured search engine. The user chooses the engine's address, so a private address is allowed.
/// </summary>
internal sealed class WebSearchTool(Configuration configuration) : Tool(ToolCatalog.WebSearch, Loading.OnDemand)
{
    private const int MaxResults = 10;
    private const int MaxResponseBytes = 2 * ByteSize.MiB;

    // The limits on a title or an extract, before and after its markup is removed.
    private const int MaxHtmlLength = 2000;
    private const int MaxTextLength = 500;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(30);
    private static readonly RequiredTextParameter Query = new("query");

    public override string Description => "Search the web. Gives titles, addresses and extracts.";

    protected override IReadOnlyList<Parameter> Parameters => [Query];

    public override ToolPlan Describe(ToolInput input)
    {
        var query = Query.Read(input);
        var engine = SearchEngine.For(configuration);
        var address = engine.AddressFor(query, configuration.Tools.SearchUrl);
        return new ToolPlan(query, new Effect.Fetch(address.IdnHost), cancel => SearchAsync(engine, address, cancel))
        {
            RunsInParallel = true,
        };
    }

    private static async Task<string> DownloadAsync(SearchEngine engine, Uri address, CancellationToken cancel)
    {
        using var http = Http.CreateClient();
        http.Timeout = TimeLimit;
        http.MaxResponseContentBufferSize = MaxResponseBytes;

        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        engine.AddHeaders(request);
        using var response = await http.SendAsync(request, cancel);

        // Only status 200 is accepted, because DuckDuckGo answers 202 with a challenge when it suspects a bot.
        if (response.StatusCode != HttpStatusCode.OK)
        {
            throw new HttpRequestException($"HTTP {(int)response.StatusCode}.");
        }

        return await response.Content.ReadAsStringAsync(cancel);
    }

    private static string Format(SearchResult result) =>
        $"{WithoutMarkup(result.Title)}\n{result.Url}\n{WithoutMarkup(result.Extract)}".TrimEnd();

    private static string WithoutMarkup(string? html)
    {
        var document = new HtmlParser().ParseDocument(SafeText.Clip(html ?? "", MaxHtmlLength));
        return SafeText.OneLine(document.Body!.TextContent.Trim(), MaxTextLength);
    }

    private async Task<ToolReply> SearchAsync(SearchEngine engine, Uri address, CancellationToken cancel)
    {
        try
        {
            var body = await DownloadAsync(engine, address, cancel);
            var results = engine.ParseResults(body).Take(MaxResults).Select(Format);
            return new ToolReply(string.Join("\n\n", results.DefaultIfEmpty("Nothing was found.")));
        }
        catch (Exception error) when (error is HttpRequestException or JsonException)
        {
            throw EngineFailed(error);
        }
        catch (OperationCanceledException timeout) when (!cancel.IsCancellationRequested)
        {
            throw EngineFailed(timeout);
        }
    }

    private ToolException EngineFailed(Exception error) =>
        new(
            $"The search engine {configuration.Tools.SearchProvider} failed: {error.GetBaseException().Message} "
                + "The user can choose another under web.search."
        );
}
