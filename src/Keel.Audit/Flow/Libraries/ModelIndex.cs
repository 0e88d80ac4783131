using Keel.Platform.Walking;

namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// Finds the models whose patterns match a path. A pattern describes the end of a path, so patterns are indexed by
/// their last name. Only those whose last name has a wildcard must be tried on every path.
/// </summary>
internal sealed class ModelIndex
{
    private readonly Dictionary<string, List<Entry>> _byLastName = [];
    private readonly List<Entry> _endingInWildcard = [];

    /// <summary>The names, such as <c>$req</c> or a type's, that have a remote source among their members.</summary>
    private readonly HashSet<string> _requestNames = [];

    private int _modelCount;

    public void Add(LibraryModel model)
    {
        foreach (var pattern in model.Patterns)
        {
            if (!pattern.Contains('{'))
            {
                AddPattern(pattern, model);
                continue;
            }

            foreach (var expansion in Braces.Expand(pattern))
            {
                AddPattern(expansion, model);
            }
        }

        _modelCount++;
    }

    public bool IsRequestName(string name) => _requestNames.Contains(name);

    /// <summary>The models that match, in the order in which they were added.</summary>
    public LibraryModel[] Match(ApiPath path)
    {
        // Most paths match nothing, so the list is made only when it is needed.
        List<Entry>? matches = null;
        if (_byLastName.TryGetValue(path.Name, out var sameLastName))
        {
            CollectMatches(path, sameLastName, ref matches);
        }

        foreach (var getter in path.GetterNames)
        {
            if (_byLastName.TryGetValue(getter, out var ofGetter))
            {
                CollectMatches(path, ofGetter, ref matches);
            }
        }

        CollectMatches(path, _endingInWildcard, ref matches);
        if (matches is null)
        {
            return [];
        }

        return [.. matches.OrderBy(entry => entry.Order).Select(entry => entry.Model).Distinct()];
    }

    private void AddPattern(string pattern, LibraryModel model)
    {
        var names = pattern.Split('.');
        EntriesEndingIn(names[^1]).Add(new Entry(names, model, _modelCount));
        if (model.Source == InputKind.Remote && names.Length > 1)
        {
            _requestNames.Add(names[^2]);
        }
    }

    private List<Entry> EntriesEndingIn(string lastName)
    {
        if (lastName.Contains('*'))
        {
            return _endingInWildcard;
        }

        if (!_byLastName.TryGetValue(lastName, out var entries))
        {
            entries = [];
            _byLastName[lastName] = entries;
        }

        return entries;
    }

    private static void CollectMatches(ApiPath path, List<Entry> candidates, ref List<Entry>? matches)
    {
        foreach (var entry in candidates)
        {
            // A pattern of one name matches only a global. A longer pattern may have a namespace before it.
            var isGlobalPattern = entry.Pattern.Length == 1;
            if (isGlobalPattern && path.Depth != 1)
            {
                continue;
            }

            if (EndsWith(path, entry.Pattern))
            {
                matches ??= [];
                matches.Add(entry);
            }
        }
    }

    private static bool EndsWith(ApiPath path, ReadOnlySpan<string> pattern)
    {
        if (pattern.IsEmpty)
        {
            return true;
        }

        var last = pattern[^1];
        var earlier = pattern[..^1];
        if (last == "**")
        {
            // "**" matches either no names, or this name and possibly more names before it.
            return EndsWith(path, earlier) || (path.Parent is not null && EndsWith(path.Parent, pattern));
        }

        if (path.Parent is null)
        {
            return false;
        }

        var lastNameMatches = MatchesName(last, path.Name);
        foreach (var getter in path.GetterNames)
        {
            lastNameMatches |= MatchesName(last, getter);
        }

        return lastNameMatches && EndsWith(path.Parent, earlier);
    }

    private static bool MatchesName(string pattern, string name) =>
        pattern.Contains('*') ? Glob.MatchesName(pattern, name) : pattern == name;

    /// <param name="Pattern">The names of one pattern, whose braces have been expanded.</param>
    /// <param name="Order">How many models were added before this one.</param>
    private readonly record struct Entry(string[] Pattern, LibraryModel Model, int Order);
}
