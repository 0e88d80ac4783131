using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Settings;

namespace Keel.Remote;

/// <summary>
/// A remote surface's way to the rest of Keel. It is the backend together with the choices of whoever started Keel. A
/// surface makes a copy with other flags for a session that a client wants set up differently.
/// </summary>
/// <param name="Flags">What the command line says.</param>
public sealed record RemoteHost(Flags Flags, IRemoteBackend Backend)
{
    /// <summary>How long a request waits for its answer. No answer means no.</summary>
    public required TimeSpan AnswerTimeout { get; init; }

    private IReadOnlyList<string> Secrets { get; init; } = [];

    /// <summary>Returns a host whose sessions keep a value, such as the server's token, from models and logs.</summary>
    internal RemoteHost WithSecret(string secret) => this with { Secrets = [.. Secrets, secret] };

    /// <summary>Reads a folder's settings afresh, and drops any warnings.</summary>
    internal Configuration ReadSettings(string folder) => ReadSettings(folder, _ => { });

    /// <summary>Reads a folder's settings afresh.</summary>
    internal Configuration ReadSettings(string folder, Action<string> warn) =>
        Backend.ReadSettings(Flags, folder, warn);

    /// <inheritdoc cref="IRemoteBackend.OpenSession"/>
    internal AgentSession Open(Configuration configuration, StoredSession? stored, bool hasUser, Action<string> warn)
    {
        var agent = Backend.OpenSession(configuration, stored, hasUser, warn);
        foreach (var secret in Secrets)
        {
            agent.Session.Secrets.Add(secret);
        }

        return agent;
    }

    /// <inheritdoc cref="IRemoteBackend.Audit"/>
    internal AuditReport Audit(Configuration configuration, string path, CancellationToken cancel) =>
        Backend.Audit(configuration, path, cancel);

    /// <inheritdoc cref="IRemoteBackend.LogError"/>
    internal void Log(string error) => Backend.LogError(error);
}
