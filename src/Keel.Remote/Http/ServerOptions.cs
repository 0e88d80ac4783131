using System.Net;
using Keel.Remote.Access;

namespace Keel.Remote.Http;

/// <param name="Ports">The first that is free is taken.</param>
/// <param name="PublicUrl">Where a proxy shows the server.</param>
public sealed record ServerOptions(
    IPAddress Address,
    IReadOnlyList<int> Ports,
    IReadOnlyList<string> Folders,
    Uri? PublicUrl,
    int MaxSessions
)
{
    /// <summary>With it, the web app is served too.</summary>
    public Pairing? Pairing { get; init; }

    /// <summary>A request may stop it.</summary>
    public bool IsDaemon { get; init; }
}
