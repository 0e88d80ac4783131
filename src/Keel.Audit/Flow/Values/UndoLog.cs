using System.Runtime.InteropServices;

namespace Keel.Audit.Flow.Values;

/// <summary>A point in an <see cref="UndoLog"/> that it can go back to.</summary>
internal readonly record struct Checkpoint(int Position, int Clock);

/// <summary>A cell with the value that it had at some moment.</summary>
internal readonly record struct CellValue(Cell Cell, Value? Value);

/// <summary>The cells that one path wrote since a checkpoint, each with its value at the end of the path.</summary>
internal readonly record struct PathWrites(CellValue[] Cells);

/// <summary>
/// Logs the writes of one run. There is only one copy of the program's state, and it is changed in place. To analyse
/// a branch, the solver takes a checkpoint, runs one side, captures what it wrote, undoes it, runs the other side, and
/// merges the captures. A branch therefore costs what it writes, however much state there is.
/// </summary>
/// <remarks>
/// A cell that another run made is shared. The log also keeps the value that each shared cell had before this run
/// first wrote it, so that all those writes can be hidden from other runs.
/// </remarks>
internal sealed class UndoLog(int runId)
{
    /// <summary>Each write in order, with the value that it replaced.</summary>
    private readonly List<CellValue> _entries = [];

    /// <summary>
    /// A second value for each shared cell that this run wrote. It is the original value while the run's writes are
    /// visible, and the run's own value while they are hidden.
    /// </summary>
    private Dictionary<Cell, Value?>? _sharedCells;

    /// <summary>
    /// The next <see cref="Cell.Number"/>. Its upper 32 bits are the run's id, so no two logs give out the same number.
    /// </summary>
    private long _nextNumber = (long)runId << 32;

    public int RunId => runId;

    /// <summary>The number of checkpoints taken so far. Unlike the position, it never goes back.</summary>
    public int Clock { get; private set; }

    /// <summary>The number of entries examined by captures and merges, which counts towards the run's steps.</summary>
    public long Work { get; private set; }

    public int Position => _entries.Count;

    public IEnumerable<Cell> WrittenSharedCells => _sharedCells?.Keys ?? Enumerable.Empty<Cell>();

    /// <summary>Whether this run made the store.</summary>
    public bool Owns(CellStore store) => store.OwnerRunId == runId;

    /// <summary>
    /// Whether the cell's value was left by another run, so that unseen code may have changed it since.
    /// </summary>
    public bool MayBeStale(Cell cell) => !Owns(cell.Home) && _sharedCells?.ContainsKey(cell) != true;

    public Checkpoint TakeCheckpoint()
    {
        Clock++;
        return new Checkpoint(_entries.Count, Clock);
    }

    public void Write(Cell cell, Value? value)
    {
        if (!Owns(cell.Home))
        {
            _sharedCells ??= [];
            _sharedCells.TryAdd(cell, cell.Value);
        }

        _entries.Add(new CellValue(cell, cell.Value));
        cell.Value = value;
    }

    /// <summary>Hides this run's writes to shared cells. Calling it again brings them back.</summary>
    public void ToggleSharedWrites()
    {
        if (_sharedCells is null)
        {
            return;
        }

        foreach (var cell in _sharedCells.Keys)
        {
            ref var hidden = ref CollectionsMarshal.GetValueRefOrNullRef(_sharedCells, cell);
            var visible = cell.Value;
            cell.Value = hidden;
            hidden = visible;
        }
    }

    /// <summary>Copies the current value of each reachable cell that was written since the checkpoint.</summary>
    public PathWrites Capture(Checkpoint since)
    {
        var written = CollectionsMarshal.AsSpan(_entries)[since.Position..];
        Work += written.Length;

        var firstNumber = _nextNumber;
        foreach (var (cell, _) in written)
        {
            if (!cell.Home.IsUnreachable)
            {
                AssignNumber(cell, firstNumber);
            }
        }

        var captured = CreateSlots<CellValue>(firstNumber);
        foreach (var (cell, _) in written)
        {
            if (!cell.Home.IsUnreachable)
            {
                captured[cell.Number - firstNumber] = new CellValue(cell, cell.Value);
            }
        }

        return new PathWrites(captured);
    }

    public void Undo(Checkpoint to)
    {
        for (var index = _entries.Count - 1; index >= to.Position; index--)
        {
            var (cell, previous) = _entries[index];
            cell.Value = previous;
        }

        _entries.RemoveRange(to.Position, _entries.Count - to.Position);
    }

    /// <summary>
    /// Undoes the writes since the checkpoint, and then writes the join of the states at the ends of all the paths.
    /// </summary>
    /// <returns>
    /// Whether a cell that is older than the checkpoint has lost its constant, changed the kinds of sink that it is
    /// unsafe for, or come to refer to another existing object. If so, a loop needs another pass.
    /// </returns>
    public bool Merge(Checkpoint start, List<PathWrites> paths)
    {
        Undo(start);
        var hasGrown = false;
        foreach (var (cell, written, writerCount) in JoinWrites(paths))
        {
            // A path that did not write the cell left its old value, unless the cell did not exist on that path.
            var isNew = Owns(cell.Home) && cell.Home.CreatedAt >= start.Clock;
            var mayKeepOldValue = writerCount != paths.Count && !isNew;
            var merged = mayKeepOldValue ? JoinCellValues(cell.Value, written) : written;
            if (!isNew && merged is not null && HasGrown(cell.Value, merged, start))
            {
                hasGrown = true;
            }

            if (!cell.Home.IsUnreachable)
            {
                Write(cell, merged);
            }
        }

        return hasGrown;
    }

    /// <summary>
    /// Joins two values of a cell, where null means unset. If only one is set, the result is that value without its
    /// constant, since the cell may not have been assigned.
    /// </summary>
    private static Value? JoinCellValues(Value? first, Value? second)
    {
        if (first is null || second is null)
        {
            return (first ?? second)?.Widened();
        }

        return Value.Join(first, second);
    }

    /// <summary>The kinds of sink for which the value would be a finding.</summary>
    private static ulong UnsafeKinds(Value? value)
    {
        var kinds = 0UL;
        foreach (var taint in value?.Taints ?? [])
        {
            kinds |= ~taint.AllSafeKinds;
        }

        return kinds;
    }

    private JoinedWrite[] JoinWrites(List<PathWrites> paths)
    {
        var firstNumber = _nextNumber;
        foreach (var path in paths)
        {
            Work += path.Cells.Length;
            foreach (var (cell, _) in path.Cells)
            {
                AssignNumber(cell, firstNumber);
            }
        }

        var joined = CreateSlots<JoinedWrite>(firstNumber);
        foreach (var path in paths)
        {
            foreach (var (cell, value) in path.Cells)
            {
                ref var slot = ref joined[cell.Number - firstNumber];
                var joinedValue = slot.WriterCount == 0 ? value : JoinCellValues(slot.Value, value);
                slot = new JoinedWrite(cell, joinedValue, slot.WriterCount + 1);
            }
        }

        return joined;
    }

    /// <summary>
    /// Gives a cell the next number, unless it has had one since <paramref name="firstNumber"/>. Distinct cells then
    /// have consecutive numbers, which serve as indexes into an array.
    /// </summary>
    private void AssignNumber(Cell cell, long firstNumber)
    {
        var hasNumber = cell.Number >= firstNumber && cell.Number < _nextNumber;
        if (!hasNumber)
        {
            cell.Number = _nextNumber;
            _nextNumber++;
        }
    }

    /// <summary>An array with a slot for each cell that was numbered since <paramref name="firstNumber"/>.</summary>
    private T[] CreateSlots<T>(long firstNumber) => _nextNumber == firstNumber ? [] : new T[_nextNumber - firstNumber];

    private bool HasGrown(Value? before, Value after, Checkpoint start)
    {
        var hasLostConstant = before?.Constant is not null && after.Constant is null;
        return hasLostConstant || UnsafeKinds(after) != UnsafeKinds(before) || GainedOlderObject(before, after, start);
    }

    /// <summary>
    /// Whether a variable may now refer to a further object that existed before the checkpoint, as after
    /// <c>node = node.next</c>.
    /// </summary>
    private bool GainedOlderObject(Value? before, Value after, Checkpoint start)
    {
        if (before is null || after.Referents.Length <= before.Referents.Length)
        {
            return false;
        }

        foreach (var referent in after.Referents)
        {
            var existedAlready =
                referent is HeapObject { IsOpen: false } item && Owns(item) && item.CreatedAt < start.Clock;
            if (existedAlready && !before.Referents.Contains(referent))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A cell, the join of the values that the paths wrote to it, and the number of paths that wrote to it.
    /// </summary>
    private readonly record struct JoinedWrite(Cell Cell, Value? Value, int WriterCount);
}
