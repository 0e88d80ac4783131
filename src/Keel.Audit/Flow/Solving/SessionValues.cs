using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>The remote input that one request leaves in the session under a known key, for a later one to read.</summary>
internal sealed class SessionValues
{
    private readonly Dictionary<string, Mark[]> _kept = [];
    private readonly HashSet<string> _missed = [];

    public HashSet<Unit> Writers { get; } = [];

    public HashSet<Unit> Readers { get; } = [];

    /// <summary>Some key was read before the write to it was seen.</summary>
    public bool WasReadEarly => _missed.Overlaps(_kept.Keys);

    public void Keep(Unit unit, string key, Mark[] marks)
    {
        if (Array.FindAll(marks, mark => mark.Piece.Input is Input.Remote or Input.Privileged) is [_, ..] remote)
        {
            Writers.Add(unit);
            _kept[key] = Marks.Union(_kept.GetValueOrDefault(key, []), remote);
        }
    }

    public Mark[] Recall(Unit unit, string key)
    {
        Readers.Add(unit);
        if (!_kept.TryGetValue(key, out var marks))
        {
            _missed.Add(key);
        }

        return marks ?? [];
    }
}
