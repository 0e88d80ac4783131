using System.Net;
using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using Keel.Platform.Files;

namespace Keel.Platform.Net;

/// <summary>The one HTTP set-up: the system's trust store and any extra roots, the usual proxy variables, and loopback always direct.</summary>
public static class Http
{
    private const int MaxJsonBytes = 16 * ByteSize.MiB;
    private static readonly TimeSpan ConnectLimit = TimeSpan.FromSeconds(20);

    /// <summary>The client has no overall time limit; callers put a deadline on each wait.</summary>
    /// <param name="maxBodyBytes">For a library that would read a response of any size.</param>
    public static HttpClient CreateClient(Action<SocketsHttpHandler>? adjust = null, long? maxBodyBytes = null)
    {
        var handler = new SocketsHttpHandler
        {
            // A redirect would carry key headers to a host that the user never named.
            AllowAutoRedirect = false,
            UseCookies = false,
            ConnectTimeout = ConnectLimit,
            Proxy = new DirectLoopback(),
            SslOptions =
            {
                RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
                    errors == SslPolicyErrors.None || HasExtraRoot(certificate, chain, errors),
            },
        };
        adjust?.Invoke(handler);
        var client = new HttpClient(
            maxBodyBytes is { } most ? new CappedBodies(most) { InnerHandler = handler } : handler
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };
        client.DefaultRequestHeaders.TryAddWithoutValidation("User-Agent", $"keel/{Product.Version}");
        return client;
    }

    /// <summary>The body is undefined if it is not JSON.</summary>
    /// <exception cref="HttpRequestException">There was no whole answer within the limit.</exception>
    public static async Task<(int Status, JsonElement Body)> ExchangeAsync(
        this HttpClient http,
        HttpRequestMessage request,
        TimeSpan limit,
        CancellationToken cancel
    )
    {
        using var sent = request;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(limit);
        var status = 0;
        try
        {
            using var response = await http.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                deadline.Token
            );
            await response.Content.LoadIntoBufferAsync(MaxJsonBytes, deadline.Token);
            return (
                status = (int)response.StatusCode,
                JsonElement.Parse(await response.Content.ReadAsByteArrayAsync(deadline.Token))
            );
        }
        catch (JsonException)
        {
            return (status, default);
        }
        catch (Exception error)
            when (error is IOException or HttpRequestException
                || (error is OperationCanceledException && !cancel.IsCancellationRequested)
            )
        {
            throw new HttpRequestException(
                $"{request.RequestUri!.Authority}: {(error is OperationCanceledException ? $"no answer in {limit.TotalSeconds:0} s" : error.GetBaseException().Message.TrimEnd('.'))}."
            );
        }
    }

    /// <exception cref="AuthenticationException">It has none. Unlike a plain refusal, this can say why.</exception>
    private static bool HasExtraRoot(X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (
            errors != SslPolicyErrors.RemoteCertificateChainErrors
            || certificate is not X509Certificate2 leaf
            || chain is null
        )
        {
            throw new AuthenticationException($"The certificate is for '{certificate?.Subject}', not for this host.");
        }

        var problems = string.Join(", ", chain.ChainStatus.Select(status => status.Status));
        if (
            (
                Environment.GetEnvironmentVariable("KEEL_CA_FILE")
                ?? Environment.GetEnvironmentVariable("NODE_EXTRA_CA_CERTS")
            ) is
            { Length: > 0 } file
        )
        {
            try
            {
                using var own = new X509Chain { ChainPolicy = chain.ChainPolicy.Clone() };
                own.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
                own.ChainPolicy.CustomTrustStore.ImportFromPem(Text.TextFile.Read(file, 4 * ByteSize.MiB).Text);
                if (own.Build(leaf))
                {
                    return true;
                }
            }
            catch (Exception error) when (error is CryptographicException || error.IsFileError())
            {
                problems += $"; the extra roots cannot be read: {error.Message}";
            }
        }

        throw new AuthenticationException(
            $"The certificate, issued by '{leaf.Issuer}', is not trusted ({problems}). For a private authority, name its PEM file in KEEL_CA_FILE."
        );
    }

    private sealed class CappedBodies(long maxBytes) : DelegatingHandler
    {
        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        )
        {
            var response = await base.SendAsync(request, cancellationToken);
            var capped = new StreamContent(
                new CappedStream(await response.Content.ReadAsStreamAsync(cancellationToken), maxBytes, () =>
                    new IOException($"The response is over {ByteSize.Format(maxBytes)}.")
                )
            );
            response
                .Content.Headers.ToList()
                .ForEach(header => capped.Headers.TryAddWithoutValidation(header.Key, header.Value));
            response.Content = capped;
            return response;
        }
    }

    private sealed class DirectLoopback : IWebProxy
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
