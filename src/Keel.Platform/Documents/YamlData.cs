using SharpYaml;
using SharpYaml.Events;

namespace Keel.Platform.Documents;

/// <summary>
/// Builds <see cref="DataNode"/>s from the events of a YAML parser. It supports anchors and <c>&lt;&lt;</c> merges.
/// </summary>
/// <remarks>
/// Nested aliases could make a small file stand for an enormous tree. So the number of values is limited, and an alias
/// counts as all the values that it stands for.
/// </remarks>
public sealed class YamlData
{
    // Reading is recursive, so this protects the stack. Real settings nest far less deeply.
    private const int MaxDepth = 32;

    // Any file may have this many values, which leaves room for every ordinary use of aliases.
    private const int BaseValueLimit = 200_000;

    // A large file gets a higher limit, of one value per this many characters, so that it is not refused for its size
    // alone.
    private const int CharactersPerValue = 4;

    private const string MergeKey = "<<";

    private readonly Dictionary<string, (DataNode? Node, int ValueCount)> _anchors = [];
    private readonly IParser _parser;
    private readonly string _source;
    private readonly int _valueLimit;
    private int _valueCount;

    private YamlData(string text, string source)
    {
        _parser = Parser.CreateParser(new StringReader(text), MaxDepth);
        _source = source;
        _valueLimit = Math.Max(BaseValueLimit, text.Length / CharactersPerValue);
    }

    // The parser counts lines from 0.
    private Origin CurrentOrigin => new(_source, (_parser.Current?.Start.Line ?? 0) + 1);

    /// <summary>Parses a document. The result is null if the document has no content.</summary>
    /// <param name="source">The name that origins and error messages give to the text.</param>
    /// <exception cref="UsageException">The text is not one valid YAML document.</exception>
    public static DataNode? Parse(string text, string source)
    {
        var reader = new YamlData(text, source);
        try
        {
            return reader.ReadDocument();
        }
        catch (YamlException error)
        {
            throw SyntaxError(error, text, source);
        }
    }

    private static UsageException SyntaxError(YamlException error, string text, string source)
    {
        // The parser's message begins with positions in parentheses, which are dropped because the origin gives the
        // line.
        const string EndOfPositions = "): ";
        var positionsEnd = error.Message.LastIndexOf(EndOfPositions);
        var cause = positionsEnd < 0 ? error.Message : error.Message[(positionsEnd + EndOfPositions.Length)..];

        var lineIndex = Math.Max(error.Start.Line, error.End.Line);
        var line = text.Split('\n').ElementAtOrDefault(lineIndex) ?? "";
        var hint = line.Contains('\t') ? "Indent with spaces, not tabs." : "Check the indentation and quotes here.";
        return new Origin(source, lineIndex + 1).Error($"this is not valid YAML. {cause} {hint}");
    }

    /// <summary>The entries that a merge key brings in from one map, or from a list of maps.</summary>
    private static IEnumerable<DataEntry> MergedEntries(DataNode? value) =>
        value switch
        {
            null => [],
            DataList list => list.Items.SelectMany(item => item.AsMap().Entries),
            _ => value.AsMap().Entries,
        };

    private DataNode? ReadDocument()
    {
        DataNode? root = null;
        while (_parser.MoveNext())
        {
            var startsValue = _parser.Current is NodeEvent or AnchorAlias;
            if (!startsValue || ReadValue() is not { } value)
            {
                continue;
            }

            if (root is not null)
            {
                throw value.Origin.Error("a second document starts here. Remove the '---' above it.");
            }

            root = value;
        }

        return root;
    }

    /// <summary>Reads the value that starts at the current event, and stops at its last event.</summary>
    private DataNode? ReadValue()
    {
        var firstEvent = _parser.Current;
        var origin = CurrentOrigin;
        var countBefore = _valueCount;
        _valueCount++;
        if (_valueCount > _valueLimit)
        {
            throw origin.Error($"the file expands to more than {_valueLimit:N0} values. Use fewer aliases.");
        }

        var node = firstEvent switch
        {
            AnchorAlias alias => ResolveAlias(alias.Value),
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => null,
            Scalar scalar => new DataScalar(origin, scalar.Value),
            SequenceStart => ReadList(origin),
            _ => ReadMap(origin),
        };
        if (firstEvent is NodeEvent { Anchor: { Length: > 0 } anchor })
        {
            _anchors[anchor] = (node, _valueCount - countBefore);
        }

        return node;
    }

    private DataNode? ResolveAlias(string anchor)
    {
        if (!_anchors.TryGetValue(anchor, out var target))
        {
            throw CurrentOrigin.Error(
                $"no anchor '&{anchor}' comes before this alias. Put text that starts with * in quotes."
            );
        }

        _valueCount += target.ValueCount;
        return target.Node;
    }

    private DataList ReadList(Origin origin)
    {
        List<DataNode> items = [];
        while (_parser.MoveNext() && _parser.Current is not SequenceEnd)
        {
            if (ReadValue() is { } item)
            {
                items.Add(item);
            }
        }

        return new DataList(origin, items);
    }

    private DataMap ReadMap(Origin origin)
    {
        Dictionary<string, DataEntry> entries = [];
        List<DataEntry> inherited = [];
        while (_parser.MoveNext() && _parser.Current is not MappingEnd)
        {
            var keyOrigin = CurrentOrigin;
            var key = ReadValue()?.AsText() ?? "";
            _parser.MoveNext();
            var value = ReadValue();
            if (key == MergeKey)
            {
                inherited.AddRange(MergedEntries(value));
            }
            else if (!entries.TryAdd(key, new DataEntry(key, keyOrigin, value)))
            {
                var firstLine = entries[key].Origin.Line;
                throw keyOrigin.Error($"'{key}' is already set on line {firstLine}. Keep one of the two.");
            }
        }

        // The map's own keys win over inherited ones, and an earlier merge wins over a later one.
        foreach (var entry in inherited)
        {
            entries.TryAdd(entry.Key, entry);
        }

        return new DataMap(origin, [.. entries.Values]);
    }
}
