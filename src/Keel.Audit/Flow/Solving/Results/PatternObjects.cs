using Keel.Audit.Backtracking;
using Keel.Audit.Backtracking.Syntax;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Results;

/// <summary>
/// The patterns that the runs of one language have met. Evaluating one again gives the same object, so that a loop
/// reaches its fixed point.
/// </summary>
internal sealed class PatternObjects(RegexEngine engine)
{
    private readonly Dictionary<Key, PatternObject> _objects = [];

    public PatternCatalog Catalog { get; } = new(engine);

    public PatternObject Get(string text, RegexFlags flags, Site site, bool isCompiled)
    {
        var key = new Key(text, flags, site, isCompiled);
        if (!_objects.TryGetValue(key, out var pattern))
        {
            var isEmbeddedAsGroup = isCompiled && engine.EmbedsPatternsAsGroups;
            pattern = new PatternObject(text, flags, site, isCompiled)
            {
                EmbeddedText = isEmbeddedAsGroup ? engine.Syntax.AsGroup(text, flags) : null,
            };
            _objects[key] = pattern;
        }

        return pattern;
    }

    private sealed record Key(string Text, RegexFlags Flags, Site Site, bool IsCompiled);
}
