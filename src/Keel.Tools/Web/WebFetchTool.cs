using System.Net;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;

namespace Keel.Tools.Web;

/// <summary>
/// Fetches a public page. It follows redirects itself, because the gate has allowed one host, and a redirect may lead
/// to another.
/// </summary>
/// <param name="createClient">Makes a client that reaches public addresses only.</param>
/// <param name="mayFetchWithoutPrompt">Whether a host may be fetched without a permission prompt.</param>
internal sealed class WebFetchTool(Func<HttpClient> createClient, Func<string, bool> mayFetchWithoutPrompt)
    : Tool(ToolCatalog.WebFetch, Loading.OnDemand)
{
    private const int MaxRedirects = 10;
    private const int MaxSeconds = 120;
    private const string DefaultAccept = "text/markdown, text/html;q=0.9, */*;q=0.8";

    private static readonly RequiredTextParameter Url = new("url");
    private static readonly NumberParameter Offset = new("offset") { Description = "First character, for a long page" };
    private static readonly OptionalTextParameter Method = new("method") { Choices = ["GET", "HEAD"] };
    private static readonly TextMapParameter Headers = new("headers");

    /// <summary>Not in the schema. It can only shorten the time limit.</summary>
    private static readonly NumberParameter TimeoutSeconds = new("timeout_seconds");

    /// <summary>
    /// The request headers that the model may set. Other headers are not needed to read a public page, and could carry
    /// a credential or change where the request goes.
    /// </summary>
    private static readonly string[] AllowedHeaders =
    [
        "accept",
        "accept-language",
        "cache-control",
        "if-modified-since",
        "if-none-match",
        "range",
        "user-agent",
        "x-github-api-version",
    ];

    public override string Description => "Fetch a public web page or file. HTML comes as Markdown.";

    protected override IReadOnlyList<Parameter> Parameters => [Url, Offset, Method, Headers];

    public override ToolPlan Describe(ToolInput input)
    {
        var url = WebAddress.Parse(Url.Read(input));
        var headers = Headers.Read(input);
        var method = Method.Read(input)?.ToUpperInvariant() ?? "GET";
        if (!Method.Choices.Contains(method) || !headers.All(IsAllowed))
        {
            throw new ToolException(
                "Only GET and HEAD are allowed, and only these headers, each one line of ASCII: "
                    + $"{string.Join(", ", AllowedHeaders)}."
            );
        }

        var request = new PageRequest(url, new HttpMethod(method), headers);
        return new ToolPlan(url.AbsoluteUri, new Effect.Fetch(url.IdnHost), cancel =>
            FetchAsync(request, input, cancel)
        )
        {
            RunsInParallel = true,
        };
    }

    private static bool IsAllowed(KeyValuePair<string, string> header)
    {
        var isPrintableAscii = header.Value.All(c => c is >= ' ' and <= '~');
        return isPrintableAscii && AllowedHeaders.Contains(header.Key.ToLowerInvariant());
    }

    private static HttpRequestMessage CreateMessage(PageRequest request, Uri url)
    {
        var message = new HttpRequestMessage(request.Method, url);
        var headers = request.Headers.Append(new("Accept", DefaultAccept));
        foreach (var (name, value) in headers.DistinctBy(header => header.Key.ToLowerInvariant()))
        {
            message.Headers.TryAddWithoutValidation(name, value);
        }

        return message;
    }

    /// <summary>Returns the address that a response redirects to, or null if it is not a redirect.</summary>
    private static Uri? RedirectTarget(HttpResponseMessage response, Uri url)
    {
        var isRedirect = response.StatusCode is >= HttpStatusCode.MultipleChoices and < HttpStatusCode.BadRequest;
        if (!isRedirect || response.Headers.Location is not { } location)
        {
            return null;
        }

        var isValid = Uri.TryCreate(url, location.OriginalString, out var target);
        return WebAddress.Parse(isValid ? target!.AbsoluteUri : "");
    }

    private async Task<ToolReply> FetchAsync(PageRequest request, ToolInput input, CancellationToken cancel)
    {
        var seconds = Math.Min(TimeoutSeconds.ReadPositive(input) ?? MaxSeconds, MaxSeconds);
        var offset = Offset.Read(input) ?? 0;

        using var http = createClient();
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(TimeSpan.FromSeconds(seconds));
        try
        {
            return await FollowRedirectsAsync(http, request, offset, deadline.Token);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw new ToolException("The page took too long.");
        }
        catch (Exception error) when (error is HttpRequestException or InvalidDataException)
        {
            throw new ToolException(error.GetBaseException().Message);
        }
    }

    private async Task<ToolReply> FollowRedirectsAsync(
        HttpClient http,
        PageRequest request,
        int offset,
        CancellationToken cancel
    )
    {
        var url = request.Url;
        for (var redirects = 0; redirects <= MaxRedirects; redirects++)
        {
            using var message = CreateMessage(request, url);
            using var response = await http.SendAsync(message, HttpCompletionOption.ResponseHeadersRead, cancel);
            if (RedirectTarget(response, url) is not { } target)
            {
                return await FetchedPage.ToReplyAsync(response, url, offset, cancel);
            }

            if (target.IdnHost != request.Url.IdnHost && !mayFetchWithoutPrompt(target.IdnHost))
            {
                return new ToolReply(
                    "The page redirects to another host, which needs its own permission. "
                        + $"To follow it, fetch {target.AbsoluteUri}"
                );
            }

            url = target;
        }

        throw new ToolException($"The page redirects more than {MaxRedirects} times.");
    }

    private sealed record PageRequest(Uri Url, HttpMethod Method, Dictionary<string, string> Headers);
}
