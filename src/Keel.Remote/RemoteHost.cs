using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Settings;

namespace Keel.Remote;

/// <summary>What the surfaces need and cannot wire up themselves.</summary>
/// <param name="Flags">What the command line says.</param>
/// <param name="Load">Reads a folder's settings afresh, and is given where to send warnings.</param>
/// <param name="Open">Opens a stored session, or else a new one, with or without someone to ask.</param>
/// <param name="Log">Tells whoever started Keel.</param>
public sealed record RemoteHost(
    Flags Flags,
    Func<Flags, string, Action<string>, Configuration> Load,
    Func<Configuration, StoredSession?, bool, Action<string>, AgentSession> Open,
    Action<string> Log
)
{
    public RemoteHost(Flags flags, IRemoteBackend backend)
        : this(flags, backend.ReadSettings, backend.OpenSession, backend.LogError) => Audit = backend.Audit;

    /// <summary>How long a request waits for its answer. No answer means no.</summary>
    public required TimeSpan Patience { get; init; }

    /// <summary>Scans a path.</summary>
    public Func<Configuration, string, CancellationToken, AuditReport> Audit { get; init; } = null!;

    internal RemoteHost WithSecret(string secret) =>
        this with
        {
            Open = (configuration, stored, hasUser, warn) =>
            {
                var agent = Open(configuration, stored, hasUser, warn);
                agent.Session.Secrets.Add(secret);
                return agent;
            },
        };

    internal Configuration Read(string folder) => Load(Flags, folder, _ => { });
}
