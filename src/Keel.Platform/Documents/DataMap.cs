using Keel.Platform.Text;

namespace Keel.Platform.Documents;

/// <summary>One key of a <see cref="DataMap"/>, with its value.</summary>
/// <param name="Origin">Where the key was written.</param>
/// <param name="Value">Null if the key was written without a value.</param>
public sealed record DataEntry(string Key, Origin Origin, DataNode? Value);

/// <summary>
/// Keys with values, in the order in which they were written. A map never changes: each method that edits one returns
/// a copy.
/// </summary>
public sealed record DataMap(Origin Origin, IReadOnlyList<DataEntry> Entries) : DataNode(Origin)
{
    // Enough to recognise a key in an error message.
    private const int MaxQuotedKeyLength = 40;

    public static DataMap Empty { get; } = new(Origin: default, Entries: []);

    /// <summary>The value of a key. It is null if the key is absent or has no value.</summary>
    public DataNode? this[string key] => Entry(key)?.Value;

    /// <summary>Builds a map of texts, leaving out the members that are null.</summary>
    public static DataMap Of(params (string Key, string? Text)[] members)
    {
        List<DataEntry> entries = [];
        foreach (var (key, text) in members)
        {
            if (text is not null)
            {
                entries.Add(new DataEntry(key, Origin: default, new DataScalar(Origin: default, text)));
            }
        }

        return new DataMap(Origin: default, entries);
    }

    /// <summary>Follows a path of keys through nested maps. The result is null if the path leads nowhere.</summary>
    public DataNode? At(IEnumerable<string> path)
    {
        DataNode? node = this;
        foreach (var key in path)
        {
            node = node is DataMap map ? map[key] : null;
        }

        return node;
    }

    /// <summary>A copy with a new value at a path of keys. Maps that are missing on the way are created.</summary>
    /// <param name="value">Null removes the last key of the path.</param>
    public DataMap With(IReadOnlyList<string> path, DataNode? value)
    {
        var key = path[0];
        if (path.Count == 1)
        {
            return value is null ? Without(key) : WithEntry(key, value);
        }

        // A removal must not create the maps that would lead to the key.
        if (value is null && this[key] is null)
        {
            return Without(key);
        }

        var inner = MapOrEmpty(key).With([.. path.Skip(1)], value);
        return WithEntry(key, inner);
    }

    /// <summary>The map of texts under a key. An entry without a value gives an empty text.</summary>
    public Dictionary<string, string> Texts(string key) =>
        MapOrEmpty(key).Entries.ToDictionary(entry => entry.Key, entry => entry.Value?.AsText() ?? "");

    /// <summary>The value of a key that must have one.</summary>
    public DataNode Required(string key) => this[key] ?? throw Origin.Error($"'{key}' is missing here. Add it.");

    /// <summary>
    /// The map under a key, or an empty map if the key is absent. Throws if that map has a key that is not in
    /// <paramref name="valid"/>.
    /// </summary>
    public DataMap Section(string key, params string[] valid) => this[key]?.AsMap().RequireOnlyKeys(valid) ?? Empty;

    /// <summary>
    /// The named maps under a key, such as each provider under <c>providers</c>. The origin of each map is the line of
    /// its name.
    /// </summary>
    public IEnumerable<(string Name, DataMap Map)> NamedMaps(string key) => MapOrEmpty(key).Entries.Select(AsNamedMap);

    /// <summary>The items under a key. There are none if the key is absent.</summary>
    public IReadOnlyList<DataNode> List(string key) => this[key]?.AsList() ?? [];

    /// <summary>Checks that the map holds only the valid keys, and returns it.</summary>
    /// <exception cref="UsageException">
    /// The map has an unknown key. The message suggests the most similar valid key.
    /// </exception>
    public DataMap RequireOnlyKeys(params string[] valid)
    {
        var unknown = Entries.FirstOrDefault(entry => !valid.Contains(entry.Key));
        if (unknown is not null)
        {
            var quotedKey = SafeText.Clip(unknown.Key, MaxQuotedKeyLength);
            throw unknown.Origin.Error($"unknown key '{quotedKey}'. {Spelling.Advice(unknown.Key, valid)}");
        }

        return this;
    }

    /// <summary>A copy with only the entries that pass a test.</summary>
    public DataMap Where(Func<DataEntry, bool> keep) => this with { Entries = [.. Entries.Where(keep)] };

    /// <summary>
    /// Merges this map with <paramref name="stronger"/>, whose values take precedence. Nested maps merge key by key,
    /// and any other value replaces the value in this map. A key without a value leaves this map's value as it is.
    /// </summary>
    public DataMap Overlay(DataMap stronger)
    {
        List<DataEntry> merged = [.. Entries];
        foreach (var entry in stronger.Entries)
        {
            var index = merged.FindIndex(weaker => weaker.Key == entry.Key);
            if (index < 0)
            {
                merged.Add(entry);
            }
            else if (merged[index].Value is DataMap weakerMap && entry.Value is DataMap strongerMap)
            {
                merged[index] = entry with { Value = weakerMap.Overlay(strongerMap) };
            }
            else if (entry.Value is not null)
            {
                merged[index] = entry;
            }
        }

        var origin = stronger.Entries.Count > 0 ? stronger.Origin : Origin;
        return new DataMap(origin, merged);
    }

    /// <summary>The entry of a key, or null if the key is absent.</summary>
    internal DataEntry? Entry(string key)
    {
        // Every read of a setting or rule comes here, and a foreach would allocate an enumerator.
        for (var i = 0; i < Entries.Count; i++)
        {
            var entry = Entries[i];
            if (entry.Key == key)
            {
                return entry;
            }
        }

        return null;
    }

    private static (string Name, DataMap Map) AsNamedMap(DataEntry entry)
    {
        var map = entry.Value?.AsMap() ?? Empty;
        return (entry.Key, map with { Origin = entry.Origin });
    }

    private DataMap MapOrEmpty(string key) => this[key]?.AsMap() ?? Empty;

    private DataMap Without(string key) => Where(entry => entry.Key != key);

    /// <summary>An existing key keeps its position and origin. A new key is added at the end.</summary>
    private DataMap WithEntry(string key, DataNode value)
    {
        if (Entry(key) is null)
        {
            return this with { Entries = [.. Entries, new DataEntry(key, Origin: default, value)] };
        }

        var entries = Entries.Select(entry => entry.Key == key ? entry with { Value = value } : entry);
        return this with { Entries = [.. entries] };
    }
}
