using System.Net;
using System.Text.Json;
using Keel.Platform.Files;

namespace Keel.Platform.Net;

/// <summary>
/// Sets up every HTTP client in Keel. A client trusts the system's root certificates and any that the user adds,
/// honours the usual proxy variables, always reaches loopback directly, and follows no redirect.
/// </summary>
public static class Http
{
    // A JSON reply is held in memory whole, so its size needs a limit.
    private const int MaxJsonBytes = 16 * ByteSize.MiB;

    // Long enough for a slow network, and much shorter than the operating system's timeout for a host that never
    // answers.
    private static readonly TimeSpan ConnectTimeLimit = TimeSpan.FromSeconds(20);

    /// <summary>Creates a client. It has no overall time limit, so callers put a deadline on each wait.</summary>
    /// <param name="adjust">Changes the handler's settings before it is used.</param>
    /// <param name="maxBodyBytes">
    /// Limits the size of each response body. Use it when the client is passed to a library that has no such limit.
    /// </param>
    public static HttpClient CreateClient(Action<SocketsHttpHandler>? adjust = null, long? maxBodyBytes = null)
    {
        var sockets = new SocketsHttpHandler
        {
            // A redirect would carry headers that contain API keys to a host that the user never named.
            AllowAutoRedirect = false,
            UseCookies = false,
            ConnectTimeout = ConnectTimeLimit,
            Proxy = new ProxyExceptForLoopback(),
        };
        sockets.SslOptions.RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
            ServerCertificates.Validate(certificate, chain, errors);
        adjust?.Invoke(sockets);

        HttpMessageHandler handler = sockets;
        if (maxBodyBytes is { } maxBytes)
        {
            handler = new BodyLimitHandler(maxBytes) { InnerHandler = sockets };
        }

        var client = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        client.DefaultRequestHeaders.TryAddWithoutValidation("User-Agent", $"keel/{Product.Version}");
        return client;
    }

    /// <summary>
    /// Sends a request, disposes of it, and parses the reply. The body is an undefined element if it is not JSON.
    /// </summary>
    /// <exception cref="HttpRequestException">There was no complete reply within the time limit.</exception>
    public static async Task<(int Status, JsonElement Body)> ExchangeAsync(
        this HttpClient http,
        HttpRequestMessage request,
        TimeSpan limit,
        CancellationToken cancel
    )
    {
        using var ownedRequest = request;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(limit);
        try
        {
            using var response = await http.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                deadline.Token
            );
            await response.Content.LoadIntoBufferAsync(MaxJsonBytes, deadline.Token);
            var body = await response.Content.ReadAsByteArrayAsync(deadline.Token);
            return ((int)response.StatusCode, ParseOrUndefined(body));
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw Failure(request, $"no answer in {limit.TotalSeconds:0} s");
        }
        catch (Exception error) when (error is IOException or HttpRequestException)
        {
            throw Failure(request, error.GetBaseException().Message.TrimEnd('.'));
        }
    }

    private static JsonElement ParseOrUndefined(byte[] body)
    {
        try
        {
            return JsonElement.Parse(body);
        }
        catch (JsonException)
        {
            return default;
        }
    }

    private static HttpRequestException Failure(HttpRequestMessage request, string cause) =>
        new($"{request.RequestUri!.Authority}: {cause}.");

    /// <summary>Makes reading a response body throw once more than <c>maxBytes</c> have been read.</summary>
    private sealed class BodyLimitHandler(long maxBytes) : DelegatingHandler
    {
        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        )
        {
            var response = await base.SendAsync(request, cancellationToken);
            var body = await response.Content.ReadAsStreamAsync(cancellationToken);
            var cappedContent = new StreamContent(new CappedStream(body, maxBytes, TooLarge));
            foreach (var (name, values) in response.Content.Headers)
            {
                cappedContent.Headers.TryAddWithoutValidation(name, values);
            }

            response.Content = cappedContent;
            return response;
        }

        private IOException TooLarge() => new($"The response is over {ByteSize.Format(maxBytes)}.");
    }

    /// <summary>
    /// The system's proxy, except that loopback is reached directly even if <c>NO_PROXY</c> omits it.
    /// </summary>
    private sealed class ProxyExceptForLoopback : IWebProxy
    {
        public ICredentials? Credentials
        {
            get => HttpClient.DefaultProxy.Credentials;
            set => HttpClient.DefaultProxy.Credentials = value;
        }

        public Uri? GetProxy(Uri destination) => HttpClient.DefaultProxy.GetProxy(destination);

        public bool IsBypassed(Uri host) => host.IsLoopback || HttpClient.DefaultProxy.IsBypassed(host);
    }
}
