using System.Net;
using Keel.Remote.Access;

namespace Keel.Remote.Http;

/// <summary>Where a server listens, and what it serves.</summary>
/// <param name="Ports">The ports to try in turn. The first that is free is taken.</param>
/// <param name="Folders">The folders that requests may name. The first is the default.</param>
/// <param name="PublicUrl">The server's URL behind a reverse proxy, or null if there is no proxy.</param>
/// <param name="MaxSessions">How many sessions may be open at once.</param>
public sealed record ServerOptions(
    IPAddress Address,
    IReadOnlyList<int> Ports,
    IReadOnlyList<string> Folders,
    Uri? PublicUrl,
    int MaxSessions
)
{
    /// <summary>If it is set, the server also serves the web app and pairs devices.</summary>
    public Pairing? Pairing { get; init; }

    /// <summary>Whether the server is the daemon, which a request may stop.</summary>
    public bool IsDaemon { get; init; }
}
