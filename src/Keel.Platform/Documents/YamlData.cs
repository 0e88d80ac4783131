using SharpYaml;
using SharpYaml.Events;

namespace Keel.Platform.Documents;

/// <summary>Builds <see cref="DataNode"/>s from YAML, with anchors and <c>&lt;&lt;</c> merges.</summary>
public sealed class YamlData
{
    private const int MaxDepth = 32;

    // An alias counts as all the values it stands for, so nested aliases cannot multiply a small file without bound.
    private const int MinValues = 200_000;

    private readonly Dictionary<string, (DataNode? Node, int Values)> _anchors = [];
    private readonly IParser _parser;
    private readonly string _source;
    private readonly int _maxValues;
    private int _values;

    private YamlData(string text, string source) =>
        (_parser, _source, _maxValues) = (
            Parser.CreateParser(new StringReader(text), MaxDepth),
            source,
            Math.Max(MinValues, text.Length / 4)
        );

    private Origin Here => new(_source, (_parser.Current?.Start.Line ?? 0) + 1);

    /// <summary>Null for a document with no content.</summary>
    public static DataNode? Parse(string text, string source)
    {
        var reader = new YamlData(text, source);
        try
        {
            return reader.ReadDocument();
        }
        catch (YamlException error)
        {
            var line = Math.Max(error.Start.Line, error.End.Line);
            var cause = error.Message[(error.Message.LastIndexOf("): ") is >= 0 and var at ? at + 3 : 0)..];
            var hint =
                text.Split('\n').ElementAtOrDefault(line)?.Contains('\t') == true
                    ? "Indent with spaces, not tabs."
                    : "Check the indentation and quotes here.";
            throw new Origin(source, line + 1).Error($"this is not valid YAML. {cause} {hint}");
        }
    }

    private DataNode? ReadDocument()
    {
        DataNode? root = null;
        while (_parser.MoveNext())
        {
            if (_parser.Current is NodeEvent or AnchorAlias && ReadValue() is { } value)
            {
                root = root is null
                    ? value
                    : throw value.Origin.Error("a second document starts here. Remove the '---' above it.");
            }
        }

        return root;
    }

    private DataNode? ReadValue()
    {
        var (start, origin, before) = (_parser.Current, Here, _values++);
        if (_values > _maxValues)
        {
            throw origin.Error($"the file expands to more than {_maxValues:N0} values. Use fewer aliases.");
        }

        var node = start switch
        {
            AnchorAlias alias => Recall(alias.Value),
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => null,
            Scalar scalar => new DataScalar(origin, scalar.Value),
            SequenceStart => ReadList(origin),
            _ => ReadMap(origin),
        };
        if (start is NodeEvent { Anchor: { Length: > 0 } anchor })
        {
            _anchors[anchor] = (node, _values - before);
        }

        return node;
    }

    private DataNode? Recall(string anchor)
    {
        if (!_anchors.TryGetValue(anchor, out var known))
        {
            throw Here.Error($"no anchor '&{anchor}' comes before this alias. Put text that starts with * in quotes.");
        }

        _values += known.Values;
        return known.Node;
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
            var at = Here;
            var key = ReadValue()?.AsText() ?? "";
            _parser.MoveNext();
            var value = ReadValue();
            if (key == "<<")
            {
                inherited.AddRange(
                    (
                        value is DataList list ? list.Items
                        : value is null ? []
                        : [value]
                    ).SelectMany(map => map.AsMap().Entries)
                );
            }
            else if (!entries.TryAdd(key, new DataEntry(key, at, value)))
            {
                throw at.Error($"'{key}' is already set on line {entries[key].Origin.Line}. Keep one of the two.");
            }
        }

        return new DataMap(
            origin,
            inherited is [] ? [.. entries.Values] : [.. entries.Values.Concat(inherited).DistinctBy(entry => entry.Key)]
        );
    }
}
