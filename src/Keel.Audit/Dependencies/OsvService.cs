using System.Collections.Concurrent;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Net;

namespace Keel.Audit.Dependencies;

/// <summary>Asks OSV's API. It learns the names and versions of the packages, and nothing else.</summary>
internal sealed class OsvService(HttpClient http, Uri address)
{
    private const int MaxQueries = 1000,
        MaxPages = 100,
        MaxAttempts = 3,
        Parallelism = 8;
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(60);

    /// <exception cref="HttpRequestException">An answer is missing, so the whole is not to be trusted.</exception>
    public async Task<AdvisorySet> AskAsync(List<Package> packages, CancellationToken cancel)
    {
        HashSet<string> ids = [];
        List<(Package Package, string? Page)> open =
        [
            .. packages.DistinctBy(package => package.Url).Select(package => (package, (string?)null)),
        ];
        for (var page = 0; open.Count > 0; page++)
        {
            (var asked, open) = (
                page < MaxPages
                    ? open
                    : throw new HttpRequestException($"{address.Authority}: the answer has over {MaxPages} pages."),
                []
            );
            foreach (var batch in asked.Chunk(MaxQueries))
            {
                var results = (await SendAsync("v1/querybatch", Queries(batch), cancel)).Items("results").ToList();
                foreach (
                    var (query, result) in results.Count == batch.Length
                        ? batch.Zip(results)
                        : throw new HttpRequestException($"{address.Authority}: the answer does not fit the question.")
                )
                {
                    ids.UnionWith(result.Items("vulns").Select(flaw => flaw.Text("id")).OfType<string>());
                    open.AddRange(
                        result.Text("next_page_token") is { Length: > 0 } next ? [(query.Package, next)] : []
                    );
                }
            }
        }

        ConcurrentBag<Advisory> found = [];
        await Parallel.ForEachAsync(
            ids,
            new ParallelOptions { MaxDegreeOfParallelism = Parallelism, CancellationToken = cancel },
            async (id, stop) =>
                found.Add(
                    new Advisory(
                        JsonData
                            .Parse(
                                (await SendAsync($"v1/vulns/{Uri.EscapeDataString(id)}", null, stop)).GetRawText(),
                                id
                            )!
                            .AsMap()
                    )
                )
        );
        return new AdvisorySet([.. found], [.. packages.Select(package => package.Ecosystem.Name)], []);
    }

    private static string Queries((Package Package, string? Page)[] batch) =>
        JsonWriting.ToText(json =>
        {
            using var body = json.Object();
            json.Objects("queries", batch, query =>
            {
                json.Strings("package", ("name", query.Package.Name), ("ecosystem", query.Package.Ecosystem.Name));
                json.WriteString(
                    "version",
                    query.Package.Version is ['v', >= '0' and <= '9', ..] && query.Package.Ecosystem == Ecosystem.Go
                        ? query.Package.Version[1..]
                        : query.Package.Version
                );
                json.Optional("page_token", query.Page);
            });
        });

    private async Task<JsonElement> SendAsync(string path, string? body, CancellationToken cancel)
    {
        for (var attempt = 1; ; attempt++)
        {
            var request = new HttpRequestMessage(
                body is null ? HttpMethod.Get : HttpMethod.Post,
                $"{address.AbsoluteUri.TrimEnd('/')}/{path}"
            )
            {
                Content = body is null ? null : new StringContent(body, null, "application/json"),
            };
            switch (await http.ExchangeAsync(request, Limit, cancel))
            {
                case (200, { ValueKind: JsonValueKind.Object } answer):
                    return answer;
                case (429 or >= 500, _) when attempt < MaxAttempts:
                    await Task.Delay(TimeSpan.FromSeconds(attempt / 2.0), cancel);
                    break;
                case var (status, _):
                    throw new HttpRequestException(
                        $"{address.Authority}: {(status == 200 ? "the answer is not JSON" : $"status {status}")}."
                    );
            }
        }
    }
}
