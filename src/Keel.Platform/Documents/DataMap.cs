using Keel.Platform.Text;

namespace Keel.Platform.Documents;

/// <param name="Value">Null where a key was written without a value.</param>
public sealed record DataEntry(string Key, Origin Origin, DataNode? Value);

public sealed record DataMap(Origin Origin, IReadOnlyList<DataEntry> Entries) : DataNode(Origin)
{
    public static DataMap Empty { get; } = new(default, []);

    public DataNode? this[string key]
    {
        get
        {
            for (var i = 0; i < Entries.Count; i++)
            {
                if (Entries[i].Key == key)
                {
                    return Entries[i].Value;
                }
            }

            return null;
        }
    }

    /// <summary>Leaves out the members that are null.</summary>
    public static DataMap Of(params (string Key, string? Text)[] members) =>
        new(
            default,
            [
                .. members
                    .Where(member => member.Text is not null)
                    .Select(member => new DataEntry(member.Key, default, new DataScalar(default, member.Text!))),
            ]
        );

    public DataNode? At(IEnumerable<string> path) =>
        path.Aggregate((DataNode?)this, (node, key) => (node as DataMap)?[key]);

    /// <param name="value">Null removes the key.</param>
    public DataMap With(IReadOnlyList<string> path, DataNode? value)
    {
        var inner =
            path.Count == 1 ? value
            : value is null && this[path[0]] is null ? null
            : (this[path[0]]?.AsMap() ?? Empty).With([.. path.Skip(1)], value);
        return inner is null
            ? Where(entry => entry.Key != path[0])
            : this with
            {
                Entries = Entries.Any(entry => entry.Key == path[0])
                    ? [.. Entries.Select(entry => entry.Key == path[0] ? entry with { Value = inner } : entry)]
                    : [.. Entries, new(path[0], default, inner)],
            };
    }

    /// <summary>The map of texts under a key.</summary>
    public Dictionary<string, string> Texts(string key) =>
        (this[key]?.AsMap().Entries ?? []).ToDictionary(entry => entry.Key, entry => entry.Value?.AsText() ?? "");

    public DataNode Required(string key) => this[key] ?? throw Origin.Error($"'{key}' is missing here. Add it.");

    /// <summary>The map under a key, which may hold only the given keys. Empty if the key is absent.</summary>
    public DataMap Section(string key, params string[] valid) => this[key]?.AsMap().Allowing(valid) ?? Empty;

    /// <summary>The named maps under a key, such as each provider under <c>providers</c>.</summary>
    public IEnumerable<(string Name, DataMap Map)> Named(string key) =>
        (this[key]?.AsMap() ?? Empty).Entries.Select(entry =>
            (entry.Key, (entry.Value?.AsMap() ?? Empty) with { Origin = entry.Origin })
        );

    public IReadOnlyList<DataNode> List(string key) => this[key]?.AsList() ?? [];

    public DataMap Allowing(params string[] valid) =>
        Entries.FirstOrDefault(entry => !valid.Contains(entry.Key)) is { } unknown
            ? throw unknown.Origin.Error(
                $"unknown key '{SafeText.Clip(unknown.Key, 40)}'. {Spelling.Advice(unknown.Key, valid)}"
            )
            : this;

    public DataMap Where(Func<DataEntry, bool> keep) => this with { Entries = [.. Entries.Where(keep)] };

    /// <summary>Lays a stronger map over this one. Maps merge key by key; any other value replaces the weaker one.</summary>
    public DataMap Overlay(DataMap stronger)
    {
        List<DataEntry> merged = [.. Entries];
        foreach (var entry in stronger.Entries)
        {
            var at = merged.FindIndex(weaker => weaker.Key == entry.Key);
            if (at < 0)
            {
                merged.Add(entry);
            }
            else if (entry.Value is not null)
            {
                merged[at] = (merged[at].Value, entry.Value) is (DataMap under, DataMap over)
                    ? entry with
                    {
                        Value = under.Overlay(over),
                    }
                    : entry;
            }
        }

        return new DataMap(stronger.Entries.Count > 0 ? stronger.Origin : Origin, merged);
    }
}
