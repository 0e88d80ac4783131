namespace Keel.Audit.Flow.Values;

/// <summary>An entry of a <see cref="NameTable{T}"/>.</summary>
internal readonly record struct NamedItem<T>(string Name, T Item)
{
    /// <summary>
    /// A cheap hash of the name. Comparing it tells most names apart without reading their characters, which are seldom
    /// in the processor's cache.
    /// </summary>
    public int Fingerprint { get; } = FingerprintOf(Name);

    /// <summary>Packs the length, the first character and the last character into one number.</summary>
    public static int FingerprintOf(string name) =>
        name.Length == 0 ? 0 : (name.Length << 16) ^ (name[0] << 8) ^ name[^1];
}

/// <summary>
/// A dictionary from names to items that keeps the order of insertion. The solver makes millions of these, and most
/// hold a handful of items. For so few, a linear search is quicker than a hash, and one array costs the collector less
/// than the three objects of a dictionary. A table that grows large adds an index.
/// </summary>
/// <remarks>It is a mutable struct, so it must stay in its field and never be copied.</remarks>
internal struct NameTable<T>
    where T : class
{
    /// <summary>
    /// Up to this size the entries span only a few cache lines, so searching them beats hashing a name.
    /// </summary>
    private const int MaxEntriesWithoutIndex = 16;

    /// <summary>Room for a receiver and one parameter, which is all that many scopes hold.</summary>
    private const int InitialCapacity = 2;

    private const int NotFound = -1;

    private NamedItem<T>[]? _entries;
    private Dictionary<string, int>? _index;
    private int _count;

    /// <summary>The entries as they are at this moment. Those that are added later do not appear in it.</summary>
    public readonly ArraySegment<NamedItem<T>> Entries => new(_entries ?? [], 0, _count);

    public readonly T? Find(string name)
    {
        var position = IndexOf(name);
        return position == NotFound ? null : _entries![position].Item;
    }

    /// <summary>Adds an item under a name that is not yet in the table, and returns the item.</summary>
    public T Add(string name, T item)
    {
        if (_entries is null || _count == _entries.Length)
        {
            Array.Resize(ref _entries, Math.Max(InitialCapacity, 2 * _count));
        }

        _entries[_count] = new NamedItem<T>(name, item);
        _count++;
        if (_count > MaxEntriesWithoutIndex)
        {
            UpdateIndex();
        }

        return item;
    }

    /// <summary>Adds an item, or replaces the one that has the name.</summary>
    public void Set(string name, T item)
    {
        var position = IndexOf(name);
        if (position == NotFound)
        {
            Add(name, item);
        }
        else
        {
            _entries![position] = new NamedItem<T>(name, item);
        }
    }

    private void UpdateIndex()
    {
        _index ??= new Dictionary<string, int>(2 * _count);
        for (var position = _index.Count; position < _count; position++)
        {
            _index.Add(_entries![position].Name, position);
        }
    }

    private readonly int IndexOf(string name)
    {
        if (_index is not null)
        {
            return _index.TryGetValue(name, out var indexed) ? indexed : NotFound;
        }

        var fingerprint = NamedItem<T>.FingerprintOf(name);
        for (var position = _count - 1; position >= 0; position--)
        {
            if (_entries![position].Fingerprint == fingerprint && _entries[position].Name == name)
            {
                return position;
            }
        }

        return NotFound;
    }
}
