using System.Runtime.InteropServices;

namespace Keel.Audit.Flow.Values;

internal readonly record struct Checkpoint(int Position, int Clock);

/// <summary>The cells written on one path since a checkpoint, with their values at its end.</summary>
internal readonly record struct Outcome((Cell Cell, Value? Value)[] Writes);

/// <summary>
/// Logs every write, so that a branch can be run, remembered, undone and merged with its siblings at a cost that
/// depends on what it wrote and not on how much state there is.
/// </summary>
internal sealed class Trail(int id)
{
    private readonly List<(Cell Cell, Value? Before)> _log = [];

    // What shared cells held before this run first wrote them.
    private Dictionary<Cell, Value?>? _shared;

    // No two trails give out the same number.
    private long _nextNumber = (long)id << 32;

    public int Id => id;

    public int Clock { get; private set; }

    /// <summary>Counts the log entries and cells examined, as part of a run's cost.</summary>
    public long Work { get; private set; }

    public int Position => _log.Count;

    public IEnumerable<Cell> SharedWrites => _shared?.Keys ?? Enumerable.Empty<Cell>();

    public Checkpoint Mark() => new(_log.Count, ++Clock);

    public bool IsShared(Cell cell) => cell.Home.Owner != id && _shared?.ContainsKey(cell) != true;

    public void Write(Cell cell, Value? value)
    {
        if (cell.Home.Owner != id)
        {
            (_shared ??= []).TryAdd(cell, cell.Value);
        }

        _log.Add((cell, cell.Value));
        cell.Value = value;
    }

    /// <summary>Exchanges this run's values of shared cells for the ones that other runs must see, or back again.</summary>
    public void SwapShared()
    {
        foreach (var cell in SharedWrites)
        {
            ref var other = ref CollectionsMarshal.GetValueRefOrNullRef(_shared!, cell);
            (other, cell.Value) = (cell.Value, other);
        }
    }

    public Outcome Capture(Checkpoint since)
    {
        var written = CollectionsMarshal.AsSpan(_log)[since.Position..];
        var first = _nextNumber;
        Work += written.Length;
        foreach (var (cell, _) in written)
        {
            if (!cell.Home.IsGone)
            {
                Number(cell, first);
            }
        }

        var writes = _nextNumber == first ? [] : new (Cell, Value?)[_nextNumber - first];
        foreach (var (cell, _) in written)
        {
            if (!cell.Home.IsGone)
            {
                writes[cell.Number - first] = (cell, cell.Value);
            }
        }

        return new Outcome(writes);
    }

    public void Undo(Checkpoint to)
    {
        for (var i = _log.Count - 1; i >= to.Position; i--)
        {
            _log[i].Cell.Value = _log[i].Before;
        }

        _log.RemoveRange(to.Position, _log.Count - to.Position);
    }

    /// <summary>Goes back to the checkpoint and on to a state that covers all the outcomes.</summary>
    /// <returns>Whether a cell from before gained input, lost its constant or moved on, which is when a loop needs another pass.</returns>
    public bool Merge(Checkpoint at, List<Outcome> outcomes)
    {
        Undo(at);
        var hasGrown = false;
        foreach (var (cell, value, count) in Gather(outcomes))
        {
            // An object made in one branch does not exist in the others, so they have no say on its fields.
            var isNew = cell.Home.Owner == id && cell.Home.Born >= at.Clock;
            var result = count == outcomes.Count || isNew ? value : Either(cell.Value, value);
            hasGrown |=
                !isNew
                && result is not null
                && (
                    Danger(result) != Danger(cell.Value)
                    || (cell.Value?.Constant is not null && result.Constant is null)
                    || HasMoved(cell.Value, result, at)
                );
            if (!cell.Home.IsGone)
            {
                Write(cell, result);
            }
        }

        return hasGrown;
    }

    /// <summary>Each cell that some outcome wrote, with a value that covers them and how many they are.</summary>
    private (Cell Cell, Value? Value, int Count)[] Gather(List<Outcome> outcomes)
    {
        var first = _nextNumber;
        foreach (var outcome in outcomes)
        {
            Work += outcome.Writes.Length;
            foreach (var (cell, _) in outcome.Writes)
            {
                Number(cell, first);
            }
        }

        var gathered = _nextNumber == first ? [] : new (Cell Cell, Value? Value, int Count)[_nextNumber - first];
        foreach (var outcome in outcomes)
        {
            foreach (var (cell, value) in outcome.Writes)
            {
                ref var entry = ref gathered[cell.Number - first];
                entry = (cell, entry.Count > 0 ? Either(entry.Value, value) : value, entry.Count + 1);
            }
        }

        return gathered;
    }

    /// <summary>Gives a cell the next number, unless it has had one since <paramref name="first"/>.</summary>
    private void Number(Cell cell, long first) =>
        cell.Number = cell.Number >= first && cell.Number < _nextNumber ? cell.Number : _nextNumber++;

    private static Value? Either(Value? a, Value? b) => a is null || b is null ? (a ?? b)?.Blurred() : Value.Join(a, b);

    /// <summary>Whether a variable has gone on to another object from before, as in a walk along a linked list.</summary>
    private bool HasMoved(Value? before, Value after, Checkpoint at)
    {
        foreach (var referent in after.Referents.Length > before?.Referents.Length ? after.Referents : [])
        {
            if (
                referent is HeapObject { IsOpen: false } item
                && item.Owner == id
                && item.Born < at.Clock
                && !before!.Referents.Contains(item)
            )
            {
                return true;
            }
        }

        return false;
    }

    private static ulong Danger(Value? value) =>
        value is { IsTainted: true } ? value.Marks.Aggregate(0UL, (kinds, mark) => kinds | ~mark.Safe) : 0;
}
