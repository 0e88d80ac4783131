using System.Collections.Concurrent;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Net;

namespace Keel.Audit.Dependencies;

/// <summary>
/// Asks OSV's API, first for the ids of the advisories on some packages and then for each advisory. The service learns
/// the names and versions of the packages, and nothing else.
/// </summary>
internal sealed class OsvService(HttpClient http, Uri address)
{
    /// <summary>The largest number of queries that the API accepts in one request.</summary>
    private const int MaxQueriesPerBatch = 1000;

    /// <summary>A faulty server may hand out page tokens without end.</summary>
    private const int MaxPages = 100;

    private const int MaxAttempts = 3;
    private const int ParallelDownloads = 8;

    private const int Ok = 200;
    private const int TooManyRequests = 429;
    private const int FirstServerError = 500;

    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(500);

    /// <exception cref="HttpRequestException">
    /// A request failed. No partial result is returned, because it could be missing advisories.
    /// </exception>
    public async Task<AdvisorySet> AskAsync(List<Package> packages, CancellationToken cancel)
    {
        var ids = await FindIdsAsync(packages, cancel);

        ConcurrentBag<Advisory> advisories = [];
        var options = new ParallelOptions { MaxDegreeOfParallelism = ParallelDownloads, CancellationToken = cancel };
        await Parallel.ForEachAsync(ids, options, async (id, stop) => advisories.Add(await DownloadAsync(id, stop)));

        var ecosystems = packages.Select(package => package.Ecosystem.Name).ToHashSet();
        return new AdvisorySet([.. advisories], ecosystems, Failures: []);
    }

    private static string BatchBody(Query[] batch) =>
        JsonWriting.ToText(json =>
        {
            using var body = json.Object();
            json.Objects("queries", batch, query => WriteQuery(json, query));
        });

    private static void WriteQuery(Utf8JsonWriter json, Query query)
    {
        var package = query.Package;
        json.OptionalObject("package", ("name", package.Name), ("ecosystem", package.Ecosystem.Name));
        json.WriteString("version", VersionForOsv(package));
        json.Optional("page_token", query.PageToken);
    }

    /// <summary>OSV writes Go's versions without their leading v.</summary>
    private static string VersionForOsv(Package package)
    {
        var version = package.Version;
        var hasPrefix = version.Length > 1 && version[0] == 'v' && char.IsAsciiDigit(version[1]);
        return hasPrefix && package.Ecosystem == Ecosystem.Go ? version[1..] : version;
    }

    private async Task<HashSet<string>> FindIdsAsync(List<Package> packages, CancellationToken cancel)
    {
        HashSet<string> ids = [];
        var distinct = packages.DistinctBy(package => package.Url);
        var queries = distinct.Select(package => new Query(package, PageToken: null)).ToList();
        for (var page = 0; queries.Count > 0; page++)
        {
            if (page == MaxPages)
            {
                throw Failure($"the answer has over {MaxPages} pages");
            }

            List<Query> nextPages = [];
            foreach (var batch in queries.Chunk(MaxQueriesPerBatch))
            {
                var results = await SendBatchAsync(batch, cancel);
                foreach (var (query, result) in batch.Zip(results))
                {
                    ids.UnionWith(result.Items("vulns").Select(flaw => flaw.Text("id")).OfType<string>());
                    if (result.Text("next_page_token") is { Length: > 0 } token)
                    {
                        nextPages.Add(query with { PageToken = token });
                    }
                }
            }

            queries = nextPages;
        }

        return ids;
    }

    /// <summary>Returns one result for each query, in their order.</summary>
    private async Task<List<JsonElement>> SendBatchAsync(Query[] batch, CancellationToken cancel)
    {
        var answer = await SendAsync("v1/querybatch", BatchBody(batch), cancel);
        var results = answer.Items("results").ToList();
        if (results.Count != batch.Length)
        {
            throw Failure("the answer does not fit the question");
        }

        return results;
    }

    private async Task<Advisory> DownloadAsync(string id, CancellationToken cancel)
    {
        var answer = await SendAsync($"v1/vulns/{Uri.EscapeDataString(id)}", body: null, cancel);
        return new Advisory(JsonData.Parse(answer.GetRawText(), id)!.AsMap());
    }

    private async Task<JsonElement> SendAsync(string path, string? body, CancellationToken cancel)
    {
        for (var attempt = 1; ; attempt++)
        {
            var (status, answer) = await http.ExchangeAsync(CreateRequest(path, body), RequestTimeout, cancel);
            if (status == Ok && answer.ValueKind == JsonValueKind.Object)
            {
                return answer;
            }

            var isTemporary = status is TooManyRequests or >= FirstServerError;
            if (!isTemporary || attempt == MaxAttempts)
            {
                throw Failure(status == Ok ? "the answer is not JSON" : $"status {status}");
            }

            await Task.Delay(RetryDelay * attempt, cancel);
        }
    }

    private HttpRequestMessage CreateRequest(string path, string? body)
    {
        var url = $"{address.AbsoluteUri.TrimEnd('/')}/{path}";
        if (body is null)
        {
            return new HttpRequestMessage(HttpMethod.Get, url);
        }

        return new HttpRequestMessage(HttpMethod.Post, url)
        {
            Content = new StringContent(body, encoding: null, "application/json"),
        };
    }

    private HttpRequestException Failure(string problem) => new($"{address.Authority}: {problem}.");

    /// <summary>A query for one package. A page token asks for the next page of that package's results.</summary>
    private sealed record Query(Package Package, string? PageToken);
}
