using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Keel.Platform.Net;

/// <summary>
/// Opens connections to public addresses only. It looks a name up once and connects to the very address that it
/// checked, through a proxy too, so a name that answers differently the second time gains nothing.
/// </summary>
/// <param name="exempt">Hosts, each with or without a port, that may be private.</param>
public sealed class PublicOnly(IReadOnlyCollection<string> exempt)
{
    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");

    private static readonly IPNetwork[] Reserved =
    [
        .. "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24 192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3"
            .Split(' ')
            .Concat(["168.63.129.16/32", "2001::/23", "2001:db8::/32", "2002::/16", "3fff::/20"])
            .Select(IPNetwork.Parse),
    ];

    public Func<string, CancellationToken, Task<IPAddress[]>> Resolve { get; init; } = Dns.GetHostAddressesAsync;

    public Func<EndPoint, CancellationToken, Task<Stream>> Connect { get; init; } = ConnectSocketAsync;

    public static bool IsPublic(IPAddress address) =>
        (address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address) is var plain
        && (plain.AddressFamily == AddressFamily.InterNetwork || GlobalUnicast.Contains(plain))
        && !Array.Exists(Reserved, network => network.Contains(plain));

    public HttpClient CreateClient() =>
        Http.CreateClient(handler =>
        {
            var proxy = handler.Proxy!;
            (handler.UseProxy, handler.AutomaticDecompression) = (false, DecompressionMethods.All);
            handler.ConnectCallback = (context, cancel) =>
                OpenAsync(
                    context.DnsEndPoint,
                    context.InitialRequestMessage.RequestUri is { } target && !proxy.IsBypassed(target)
                        ? proxy.GetProxy(target)
                        : null,
                    proxy,
                    cancel
                );
        });

    private static async Task<Stream> ConnectSocketAsync(EndPoint target, CancellationToken cancel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(target, cancel);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private async ValueTask<Stream> OpenAsync(DnsEndPoint target, Uri? via, IWebProxy proxy, CancellationToken cancel)
    {
        var addresses = IPAddress.TryParse(target.Host, out var literal)
            ? [literal]
            : await Resolve(target.Host, cancel);
        if (
            !exempt.Contains(target.Host)
            && !exempt.Contains($"{target.Host}:{target.Port}")
            && !Array.TrueForAll(addresses, IsPublic)
        )
        {
            throw new IOException(
                $"{target.Host} is not a public address. The user can list it under web.allow_private."
            );
        }

        SocketException? failure = null;
        foreach (
            var address in addresses
                .OrderBy(address => address.AddressFamily)
                .Select(address => new IPEndPoint(address, target.Port))
        )
        {
            try
            {
                return via is null
                    ? await Connect(address, cancel)
                    : await TunnelAsync(address, via, proxy.Credentials?.GetCredential(via, "Basic"), cancel);
            }
            catch (SocketException error)
            {
                failure = error;
            }
        }

        throw failure ?? new SocketException((int)SocketError.HostNotFound);
    }

    private async Task<Stream> TunnelAsync(
        IPEndPoint address,
        Uri via,
        NetworkCredential? user,
        CancellationToken cancel
    )
    {
        var stream =
            via.Scheme == "http"
                ? await Connect(new DnsEndPoint(via.IdnHost, via.Port), cancel)
                : throw new IOException("Only an http:// proxy can be used for this.");
        var login = user is null
            ? ""
            : $"Proxy-Authorization: Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user.UserName}:{user.Password}"))}\r\n";
        await stream.WriteAsync(
            Encoding.ASCII.GetBytes($"CONNECT {address} HTTP/1.1\r\nHost: {address}\r\n{login}\r\n"),
            cancel
        );
        var (head, next) = ("", new byte[1]);
        while (!head.EndsWith("\r\n\r\n") && head.Length < 8192 && await stream.ReadAsync(next, cancel) == 1)
        {
            head += (char)next[0];
        }

        if (head.Split(' ') is not [_, "200", ..])
        {
            await stream.DisposeAsync();
            throw new IOException($"The proxy refused a tunnel to {address}: {head.Split('\r')[0]}");
        }

        return stream;
    }
}
