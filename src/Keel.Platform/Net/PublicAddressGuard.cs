using System.Net;
using System.Net.Sockets;

namespace Keel.Platform.Net;

/// <summary>
/// Creates HTTP clients that connect only to public addresses. A client resolves a host name once, checks the
/// addresses, and connects to one of those same addresses, even through a proxy. This defeats DNS rebinding, in which a
/// second lookup returns a private address.
/// </summary>
/// <param name="exempt">The hosts that may have private addresses, each as <c>host</c> or <c>host:port</c>.</param>
public sealed class PublicAddressGuard(IReadOnlyCollection<string> exempt)
{
    // Every public IPv6 address is in this range.
    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");

    private static readonly IPNetwork[] NonPublicNetworks =
    [
        IPNetwork.Parse("0.0.0.0/8"), // This network
        IPNetwork.Parse("10.0.0.0/8"), // Private
        IPNetwork.Parse("100.64.0.0/10"), // Carrier-grade NAT
        IPNetwork.Parse("127.0.0.0/8"), // Loopback
        IPNetwork.Parse("169.254.0.0/16"), // Link-local, where clouds serve their metadata
        IPNetwork.Parse("172.16.0.0/12"), // Private
        IPNetwork.Parse("192.0.0.0/24"), // Protocol assignments
        IPNetwork.Parse("192.0.2.0/24"), // Documentation
        IPNetwork.Parse("192.88.99.0/24"), // 6to4 relays
        IPNetwork.Parse("192.168.0.0/16"), // Private
        IPNetwork.Parse("198.18.0.0/15"), // Benchmarking
        IPNetwork.Parse("198.51.100.0/24"), // Documentation
        IPNetwork.Parse("203.0.113.0/24"), // Documentation
        IPNetwork.Parse("224.0.0.0/3"), // Multicast, future use and broadcast
        IPNetwork.Parse("168.63.129.16/32"), // Azure's services for its virtual machines
        IPNetwork.Parse("2001::/23"), // Protocol assignments, including Teredo
        IPNetwork.Parse("2001:db8::/32"), // Documentation
        IPNetwork.Parse("2002::/16"), // 6to4, which can embed a private IPv4 address
        IPNetwork.Parse("3fff::/20"), // Documentation
    ];

    /// <summary>Looks up a host name. Tests replace it.</summary>
    public Func<string, CancellationToken, Task<IPAddress[]>> Resolve { get; init; } = Dns.GetHostAddressesAsync;

    /// <summary>Opens a TCP connection. Tests replace it.</summary>
    public Func<EndPoint, CancellationToken, Task<Stream>> Connect { get; init; } = ConnectSocketAsync;

    /// <summary>Whether an address is on the public internet.</summary>
    public static bool IsPublic(IPAddress address)
    {
        var unmapped = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        var isIPv4 = unmapped.AddressFamily == AddressFamily.InterNetwork;
        if (!isIPv4 && !GlobalUnicast.Contains(unmapped))
        {
            return false;
        }

        return !Array.Exists(NonPublicNetworks, network => network.Contains(unmapped));
    }

    public HttpClient CreateClient() => Http.CreateClient(UseGuardedConnections);

    /// <summary>The proxy to use for a request, or null to connect directly.</summary>
    private static Uri? ProxyAddress(IWebProxy proxy, Uri? destination)
    {
        if (destination is null || proxy.IsBypassed(destination))
        {
            return null;
        }

        return proxy.GetProxy(destination);
    }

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

    private void UseGuardedConnections(SocketsHttpHandler handler)
    {
        // The handler's own proxy support is turned off, because it would send the host name to the proxy, which would
        // resolve the name again. OpenAsync connects through the proxy instead.
        var proxy = handler.Proxy!;
        handler.UseProxy = false;
        handler.AutomaticDecompression = DecompressionMethods.All;
        handler.ConnectCallback = (context, cancel) => OpenAsync(context, proxy, cancel);
    }

    /// <summary>Tries each of the host's addresses in turn, IPv4 first.</summary>
    private async ValueTask<Stream> OpenAsync(
        SocketsHttpConnectionContext context,
        IWebProxy proxy,
        CancellationToken cancel
    )
    {
        var target = context.DnsEndPoint;
        var proxyAddress = ProxyAddress(proxy, context.InitialRequestMessage.RequestUri);
        var addresses = await ResolveAndCheckAsync(target, cancel);
        SocketException? lastFailure = null;
        foreach (var address in addresses.OrderBy(address => address.AddressFamily))
        {
            var endPoint = new IPEndPoint(address, target.Port);
            try
            {
                if (proxyAddress is null)
                {
                    return await Connect(endPoint, cancel);
                }

                var user = proxy.Credentials?.GetCredential(proxyAddress, "Basic");
                return await ConnectThroughProxyAsync(endPoint, proxyAddress, user, cancel);
            }
            catch (SocketException error)
            {
                lastFailure = error;
            }
        }

        throw lastFailure ?? new SocketException((int)SocketError.HostNotFound);
    }

    /// <summary>The addresses of a host. Unless the host is exempt, every one of them must be public.</summary>
    private async Task<IPAddress[]> ResolveAndCheckAsync(DnsEndPoint target, CancellationToken cancel)
    {
        var addresses = IPAddress.TryParse(target.Host, out var literal)
            ? [literal]
            : await Resolve(target.Host, cancel);
        var isExempt = exempt.Contains(target.Host) || exempt.Contains($"{target.Host}:{target.Port}");
        if (!isExempt && !Array.TrueForAll(addresses, IsPublic))
        {
            throw new IOException(
                $"{target.Host} is not a public address. The user can list it under web.allow_private."
            );
        }

        return addresses;
    }

    private async Task<Stream> ConnectThroughProxyAsync(
        IPEndPoint target,
        Uri proxyAddress,
        NetworkCredential? user,
        CancellationToken cancel
    )
    {
        if (proxyAddress.Scheme != "http")
        {
            throw new IOException("Only an http:// proxy can be used for this.");
        }

        var connection = await Connect(new DnsEndPoint(proxyAddress.IdnHost, proxyAddress.Port), cancel);
        await ProxyTunnel.EstablishAsync(connection, target, user, cancel);
        return connection;
    }
}
