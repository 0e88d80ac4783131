using System.Net;
using System.Text;
using Keel.Agent.Context;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Tools.Reading;

namespace Keel.Tools.Web;

/// <param name="connect">Makes a client that reaches public addresses only.</param>
/// <param name="mayReach">Whether a host could be fetched unasked.</param>
internal sealed class WebFetchTool(Func<HttpClient> connect, Func<string, bool> mayReach)
    : Tool(
        "WebFetch",
        "Fetch a public web page or file. HTML comes as Markdown.",
        """
        {"type":"object","properties":{
          "url":{"type":"string"},"offset":{"type":"integer","description":"First character, for a long page"},"method":{"type":"string","enum":["GET","HEAD"]},"headers":{"type":"object"}},
         "required":["url"]}
        """,
        Loading.OnDemand
    )
{
    private const int MaxRedirects = 10,
        MaxBytes = 2 * ByteSize.MiB,
        MaxLength = 50_000;
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(120);

    // No other header is needed to read a public page, and any other may carry a credential or change where a request goes.
    private static readonly string[] Harmless =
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

    public static Uri Address(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", UserInfo: "" }
        && Secrets.PlaceholderIn(text) is null
            ? url
            : throw new ToolException(
                "An address starts with http:// or https://, and holds no user name, password or secret."
            );

    public override ToolPlan Describe(ToolInput input)
    {
        var (url, headers, method) = (
            Address(input.Text("url")),
            input.Map("headers"),
            input.OptionalText("method")?.ToUpperInvariant() ?? "GET"
        );
        if (
            method is not ("GET" or "HEAD")
            || headers.Any(header =>
                !Harmless.Contains(header.Key.ToLowerInvariant()) || header.Value.Any(c => c is < ' ' or > '~')
            )
        )
        {
            throw new ToolException(
                $"Only GET and HEAD are allowed, and only these headers, each one line of ASCII: {string.Join(", ", Harmless)}."
            );
        }

        return new ToolPlan(url.AbsoluteUri, new Effect.Fetch(url.IdnHost), async cancel =>
        {
            using var http = connect();
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
            deadline.CancelAfter(
                input.Number("timeout_seconds") is > 0 and < 120 and var seconds ? TimeSpan.FromSeconds(seconds) : Limit
            );
            try
            {
                return await FollowAsync(
                    http,
                    url,
                    new HttpMethod(method),
                    headers,
                    input.Number("offset") ?? 0,
                    deadline.Token
                );
            }
            catch (Exception error)
                when (error is HttpRequestException or InvalidDataException
                    || (error is OperationCanceledException && !cancel.IsCancellationRequested)
                )
            {
                throw new ToolException(
                    error is OperationCanceledException ? "The page took too long." : error.GetBaseException().Message
                );
            }
        }) { RunsBeside = true };
    }

    private async Task<ToolReply> FollowAsync(
        HttpClient http,
        Uri first,
        HttpMethod method,
        Dictionary<string, string> headers,
        int offset,
        CancellationToken cancel
    )
    {
        var url = first;
        for (var redirects = 0; redirects <= MaxRedirects; redirects++)
        {
            using var request = new HttpRequestMessage(method, url);
            headers
                .Append(new("Accept", "text/markdown, text/html;q=0.9, */*;q=0.8"))
                .DistinctBy(header => header.Key.ToLowerInvariant())
                .ToList()
                .ForEach(header => request.Headers.TryAddWithoutValidation(header.Key, header.Value));
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
            if (
                response
                is not {
                    StatusCode: >= HttpStatusCode.MultipleChoices and < HttpStatusCode.BadRequest,
                    Headers.Location: { } next
                }
            )
            {
                return await ReadAsync(response, url, offset, cancel);
            }

            url = Address(Uri.TryCreate(url, next.OriginalString, out var target) ? target.AbsoluteUri : "");
            if (url.IdnHost != first.IdnHost && !mayReach(url.IdnHost))
            {
                return new ToolReply(
                    $"The page redirects to another host, which needs its own permission. To follow it, fetch {url.AbsoluteUri}"
                );
            }
        }

        throw new ToolException($"The page redirects more than {MaxRedirects} times.");
    }

    private static async Task<ToolReply> ReadAsync(
        HttpResponseMessage response,
        Uri url,
        int offset,
        CancellationToken cancel
    )
    {
        var buffer = new byte[MaxBytes];
        var bytes = buffer[
            ..await (await response.Content.ReadAsStreamAsync(cancel)).ReadAtLeastAsync(
                buffer,
                MaxBytes,
                throwOnEndOfStream: false,
                cancel
            )
        ];
        var (type, isCut) = (response.Content.Headers.ContentType, bytes.Length == MaxBytes);
        if (!isCut && Images.TryRead(bytes, bytes.Length, url.AbsoluteUri) is { } image)
        {
            return image;
        }

        var legacy = type?.CharSet is { } name ? CodePages.Find(name.Trim('"')) : null;
        var text =
            TextFormat.Detect(bytes, legacy, isWhole: !isCut) is { } format && type?.MediaType != "application/pdf"
                ? format.Encoding.GetString(bytes.AsSpan(format.MarkLength))
                : throw new ToolException(
                    $"{url.AbsoluteUri} is binary ({type?.MediaType}), so it cannot be shown as text."
                );
        text = type?.MediaType is "text/html" or "application/xhtml+xml"
            ? await PageText.ToMarkdownAsync(text, url, cancel)
            : text;
        var reply = new StringBuilder($"HTTP {(int)response.StatusCode} from {url.AbsoluteUri}\n\n").Append(
            SafeText.Slice(text, Math.Min(offset, text.Length), MaxLength)
        );
        reply.Append(
            text.Length - MaxLength > offset ? $"\n[The page goes on: continue with offset {offset + MaxLength}.]"
            : isCut ? $"\n[Only the first {ByteSize.Format(MaxBytes)} were fetched.]"
            : ""
        );
        return new ToolReply(reply.ToString(), IsError: !response.IsSuccessStatusCode);
    }
}
