using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Settings;

namespace Keel.Remote;

/// <summary>The services that the HTTP server, ACP and headless modes need from the rest of Keel.</summary>
public interface IRemoteBackend
{
    /// <summary>Reads a folder's settings again, and applies the command-line flags over them.</summary>
    Configuration ReadSettings(Flags flags, string folder, Action<string> warn);

    /// <inheritdoc cref="SessionOpener.Open"/>
    AgentSession OpenSession(Configuration configuration, StoredSession? stored, bool hasUser, Action<string> warn);

    /// <summary>Scans a path.</summary>
    AuditReport Audit(Configuration configuration, string path, CancellationToken cancel);

    /// <summary>Reports an error to whoever started Keel.</summary>
    void LogError(string text);
}

/// <summary>The result of a scan.</summary>
/// <param name="Root">The folder that the report's paths are relative to.</param>
/// <param name="Json">The report, in the JSON format of <c>keel audit</c>.</param>
/// <param name="FindFixTask">
/// Given a finding's id, returns the task of fixing it, or null if there is no such finding.
/// </param>
public sealed record AuditReport(string Root, ReadOnlyMemory<byte> Json, Func<string, FixTask?> FindFixTask);

/// <summary>The task of fixing one finding, ready to hand to the agent.</summary>
/// <param name="Title">What the user is shown in place of the prompt.</param>
/// <param name="WhyNotFixed">Scans again. Returns why the finding is not fixed, or null if it is.</param>
public sealed record FixTask(string Title, string Prompt, Func<CancellationToken, string?> WhyNotFixed);
