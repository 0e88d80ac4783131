namespace Keel.Audit.Flow.Values;

/// <summary>
/// Named cells: the variables of a scope, or the fields of an object. Cells are added and never removed, so undoing a
/// branch may leave behind a cell without a value.
/// </summary>
/// <param name="log">The log of the run that makes it.</param>
internal abstract class CellStore(UndoLog log) : Referent
{
    private NameTable<Cell> _cells;

    /// <summary>Set if this store is only a view of another, whose cells it uses.</summary>
    private CellStore? _original;

    /// <summary>
    /// The run that made this store. To any other run the store is shared state, which unseen code may have changed.
    /// </summary>
    public int OwnerRunId { get; private set; } = log.RunId;

    /// <summary>
    /// The <see cref="UndoLog.Clock"/> when this store was made. A merge uses it to tell whether the store was made
    /// inside one of the branches.
    /// </summary>
    public int CreatedAt { get; private set; } = log.Clock;

    /// <summary>Whether nothing can refer to this store any more, so that branches need not merge its cells.</summary>
    public bool IsUnreachable { get; set; }

    /// <summary>Its cells in the order in which they were added.</summary>
    public ArraySegment<NamedItem<Cell>> Cells => Table.Entries;

    private ref NameTable<Cell> Table => ref (_original ?? this)._cells;

    public Cell? Find(string name) => Table.Find(name);

    /// <summary>The value of a cell, or null if the cell is missing or unset.</summary>
    public Value? FindValue(string name) => Table.Find(name)?.Value;

    public Cell GetOrAdd(string name) => Table.Find(name) ?? Table.Add(name, new Cell(this));

    /// <summary>
    /// Makes a name stand for a cell of another store, as for a parameter that is passed by reference.
    /// </summary>
    public void Alias(string name, Cell cell) => Table.Set(name, cell);

    /// <summary>Turns a new store into a view of this one.</summary>
    protected void ShareCellsWith(CellStore view)
    {
        view._original = _original ?? this;
        view.OwnerRunId = OwnerRunId;
        view.CreatedAt = CreatedAt;
    }
}
