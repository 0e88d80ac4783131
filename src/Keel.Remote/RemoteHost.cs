using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Settings;

namespace Keel.Remote;

/// <summary>
/// Gives a remote interface, such as the HTTP server, access to the rest of Keel. It pairs the backend with the flags
/// that Keel was started with. When a client wants other settings for one session, such as another model, that session
/// gets a copy of this record with different flags.
/// </summary>
/// <param name="Flags">What the command line says.</param>
public sealed record RemoteHost(Flags Flags, IRemoteBackend Backend)
{
    /// <summary>How long a request waits for the client's answer before it is treated as refused.</summary>
    public required TimeSpan AnswerTimeout { get; init; }

    private IReadOnlyList<string> Secrets { get; init; } = [];

    /// <summary>
    /// Returns a host whose sessions hide a secret, such as the server's token, from models and logs.
    /// </summary>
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
