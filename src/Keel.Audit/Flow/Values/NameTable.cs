namespace Keel.Audit.Flow.Values;

internal readonly record struct Named<T>(string Name, T Item)
{
    /// <summary>It tells most names apart without a visit to their text, which is seldom in the processor's cache.</summary>
    public int Sketch { get; } = SketchOf(Name);

    public static int SketchOf(string name) =>
        name is [var first, ..] ? (name.Length << 16) ^ (first << 8) ^ name[^1] : 0;
}

/// <summary>
/// Things by name, in the order of their entry. The solver makes millions of these, and most hold a handful. For so few,
/// a search is quicker than a hash, and one array costs the collector less than the three objects of a dictionary.
/// </summary>
internal struct NameTable<T>
    where T : class
{
    private const int MaxSearched = 16;

    private Named<T>[]? _entries;
    private Dictionary<string, int>? _index;
    private int _count;

    public readonly ArraySegment<Named<T>> Entries => new(_entries ?? [], 0, _count);

    public readonly T? Find(string name) => IndexOf(name) is >= 0 and var at ? _entries![at].Item : null;

    /// <summary>For a name that is not yet there.</summary>
    public T Add(string name, T item)
    {
        if (_count == (_entries?.Length ?? 0))
        {
            Array.Resize(ref _entries, Math.Max(2, 2 * _count));
        }

        _entries![_count++] = new Named<T>(name, item);
        if (_count > MaxSearched)
        {
            for (_index ??= new(2 * _count); _index.Count < _count; )
            {
                _index.Add(_entries[_index.Count].Name, _index.Count);
            }
        }

        return item;
    }

    public T Set(string name, T item) =>
        IndexOf(name) is >= 0 and var at ? (_entries![at] = new Named<T>(name, item)).Item : Add(name, item);

    private readonly int IndexOf(string name)
    {
        if (_index is not null)
        {
            return _index.TryGetValue(name, out var found) ? found : -1;
        }

        var (at, sketch) = (_count - 1, Named<T>.SketchOf(name));
        while (at >= 0 && (_entries![at].Sketch != sketch || _entries[at].Name != name))
        {
            at--;
        }

        return at;
    }
}
