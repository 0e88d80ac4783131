using System.Text.RegularExpressions;
using SharpYaml;
using SharpYaml.Events;

namespace Keel.Audit.Matching.Settings;

/// <summary>
/// Reads YAML as settings, and also JSON, which is a subset of YAML. The files come from scanned projects, so the
/// reader is lenient: it accepts several documents, repeated keys, tabs and Helm's templates.
/// </summary>
internal sealed partial class YamlSettings(IParser parser, int offset, bool splitsKeys, bool keepsEmptyLists)
{
    /// <summary>
    /// The most settings that aliases may add in all. Each alias copies the list of its anchor's children, so without a
    /// limit nested aliases could make a small file fill the memory.
    /// </summary>
    private const int MaxAliasedSettings = 1_000_000;

    /// <summary>
    /// The settings that each anchor stands for. An anchor on a list stands for one setting for each item.
    /// </summary>
    private readonly Dictionary<string, List<Setting>> _anchors = [];

    private int _aliasedSettings;

    /// <param name="offset">Where in its file the text starts.</param>
    /// <param name="splitsKeys">Whether a dotted key stands for one key inside another, as in Spring.</param>
    /// <param name="keepsEmptyLists">Whether an empty list is one setting without a value, and not none.</param>
    /// <returns>The documents.</returns>
    public static List<Setting> Read(string text, int offset, bool splitsKeys = false, bool keepsEmptyLists = false)
    {
        var yaml = BlankOutTemplates(text).Replace('\t', ' ');
        var parser = Parser.CreateParser(new StringReader(yaml), Setting.MaxDepth);
        var reader = new YamlSettings(parser, offset, splitsKeys, keepsEmptyLists);
        var file = Setting.Document();
        try
        {
            while (parser.MoveNext())
            {
                if (parser.Current is NodeEvent)
                {
                    reader.ReadValue(file, key: "", start: offset, keyEnd: offset);
                }
            }
        }
        catch (YamlException)
        {
            // What was read so far is still checked. An empty document records that the rest is missing.
            file.AddSection(key: "", start: 0, end: 0).IsIncomplete = true;
        }

        return file.Children;
    }

    /// <summary>
    /// A template on a line of its own becomes spaces, and one inside a value becomes letters. The length stays the
    /// same, so that positions still refer to the file.
    /// </summary>
    private static string BlankOutTemplates(string text) =>
        Template().Replace(text, match => new string(match.Groups["line"].Success ? ' ' : 'x', match.Length));

    /// <summary>Reads the value at which the parser stands, and adds its settings to the parent.</summary>
    /// <param name="start">Where its key starts in the file.</param>
    private void ReadValue(Setting parent, string key, int start, int keyEnd)
    {
        var first = parser.Current!;
        var earlierChildren = parent.Children.Count;
        switch (first)
        {
            case Scalar scalar:
                var hasNoValue = scalar is { Style: ScalarStyle.Plain, Value: "" };
                Add(parent, key, hasNoValue ? null : scalar.Value, start, offset + scalar.End.Index);
                break;
            case AnchorAlias alias:
                ReadAlias(alias, parent, key, start);
                break;
            case SequenceStart:
                ReadItems(parent, key);
                if (keepsEmptyLists && parent.Children.Count == earlierChildren)
                {
                    Add(parent, key, value: null, start, keyEnd);
                }

                break;
            default:
                ReadEntries(Add(parent, key, value: null, start, keyEnd));
                break;
        }

        if (first is NodeEvent { Anchor: { Length: > 0 } anchor })
        {
            _anchors[anchor] = parent.Children[earlierChildren..];
        }
    }

    private void ReadAlias(AnchorAlias alias, Setting parent, string key, int start)
    {
        foreach (var anchored in _anchors.GetValueOrDefault(alias.Value, []))
        {
            _aliasedSettings += anchored.Children.Count + 1;
            if (_aliasedSettings >= MaxAliasedSettings)
            {
                return;
            }

            var isMerge = key == "<<";
            var target = isMerge ? parent : Add(parent, key, anchored.Value, start, offset + alias.End.Index);
            target.Children.AddRange(anchored.Children);
        }
    }

    /// <summary>
    /// Reads the items of a list, each as a setting under the list's key. An item has no key in the text, so its first
    /// character serves as the key's position.
    /// </summary>
    private void ReadItems(Setting parent, string key)
    {
        while (parser.MoveNext() && parser.Current is { } item && item is not SequenceEnd)
        {
            var start = offset + item.Start.Index;
            ReadValue(parent, key, start, keyEnd: start + 1);
        }
    }

    private void ReadEntries(Setting map)
    {
        while (parser.MoveNext() && parser.Current is { } keyEvent && keyEvent is not MappingEnd)
        {
            // A key may be any value, and may have an anchor, so it is read like a value and then thrown away.
            ReadValue(Setting.Document(), key: "", start: 0, keyEnd: 0);
            parser.MoveNext();

            var key = keyEvent is Scalar scalar ? scalar.Value : "";
            ReadValue(map, key, offset + keyEvent.Start.Index, offset + keyEvent.End.Index);
        }
    }

    private Setting Add(Setting parent, string key, string? value, int start, int end) =>
        splitsKeys ? parent.AddDotted(key, value, start, end) : parent.Add(key, value, start, end);

    /// <summary>
    /// Matches a Helm template, <c>{{ ... }}</c>. The group <c>line</c> is set if it has a line to itself. GitHub's
    /// <c>${{ }}</c> is not matched, because it is a value that rules look at.
    /// </summary>
    [GeneratedRegex(
        @"(?<line>^[ \t]*(?>\{\{.{0,500}?\}\})[ \t]*(?=\r?$))|(?<!\$)\{\{[- .].{0,500}?\}\}",
        RegexOptions.Multiline
    )]
    private static partial Regex Template();
}
