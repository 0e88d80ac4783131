using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Results;

/// <summary>
/// The remote input that one request leaves in the web session under a known key, for a later request to read. It
/// outlives a solver, so that a second solver can start with all that the first has seen written.
/// </summary>
internal sealed class SessionValues
{
    private readonly Dictionary<string, Taint[]> _taintsByKey = [];

    /// <summary>The keys that were read before any input was known to be stored under them.</summary>
    private readonly HashSet<string> _missedKeys = [];

    /// <summary>The files whose analysis stored input.</summary>
    public HashSet<Unit> Writers { get; } = [];

    /// <summary>The files whose analysis read a key, whether or not it held input.</summary>
    public HashSet<Unit> Readers { get; } = [];

    /// <summary>
    /// What lasts for one request only. Its readers and writers are listed with those of the session.
    /// </summary>
    public RequestValues Request { get; } = new();

    /// <summary>What the program's database holds.</summary>
    public StoredValues Stored { get; } = new();

    /// <summary>Whether some key was read before the solver saw input being stored under it.</summary>
    public bool WasReadEarly => _missedKeys.Overlaps(_taintsByKey.Keys);

    public void Write(Unit writer, string key, Taint[] taints)
    {
        var remote = Array.FindAll(taints, taint => taint.Origin is InputKind.Remote or InputKind.Privileged);
        if (remote.Length == 0)
        {
            return;
        }

        Writers.Add(writer);
        _taintsByKey[key] = TaintSets.Union(_taintsByKey.GetValueOrDefault(key, []), remote);
    }

    public Taint[] Read(Unit reader, string key)
    {
        Readers.Add(reader);
        if (_taintsByKey.TryGetValue(key, out var taints))
        {
            return taints;
        }

        _missedKeys.Add(key);
        return [];
    }
}
