using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Routes.Models;

/// <summary>Looks values up by library path, with the patterns that library models have.</summary>
internal sealed class PatternTable<T>
{
    private readonly ModelIndex _index = new();
    private readonly Dictionary<LibraryModel, T> _values = [];
    private readonly Dictionary<ApiPath, T[]> _matches = [];

    public PatternTable(IEnumerable<(string[] Patterns, T Value)> entries)
    {
        foreach (var (patterns, value) in entries)
        {
            var key = new LibraryModel { Patterns = patterns };
            _index.Add(key);
            _values[key] = value;
        }
    }

    /// <summary>The values whose patterns match, in the order in which they were given.</summary>
    public T[] Match(ApiPath path)
    {
        if (!_matches.TryGetValue(path, out var values))
        {
            values = Array.ConvertAll(_index.Match(path), key => _values[key]);
            _matches[path] = values;
        }

        return values;
    }
}
