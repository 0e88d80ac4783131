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
    /// <summary>How long a request waits for its answer. No answer means no.</summary>
    public required TimeSpan Patience { get; init; }

    /// <summary>Scans a path.</summary>
    public required Func<Configuration, string, CancellationToken, AuditReport> Audit { get; init; }

    internal Configuration Read(string folder) => Load(Flags, folder, _ => { });
}

/// <param name="Root">What the report's paths are relative to.</param>
/// <param name="Fix">Null if no finding has that id.</param>
public sealed record AuditReport(string Root, ReadOnlyMemory<byte> Json, Func<string, FixTask?> Fix);

/// <param name="Objection">Scans again. Null if the finding is fixed, and otherwise why not.</param>
public sealed record FixTask(string Title, string Prompt, Func<CancellationToken, string?> Objection);
