using Keel.Platform.Text;

namespace Keel.Platform.Documents;

/// <summary>
/// Changes one value of a YAML document as text, so that the comments and the layout of the rest stay as they are.
/// </summary>
/// <remarks>
/// An edit has three steps. First, the change is made in the parsed tree. Second, the path of keys is followed through
/// the text for as long as the maps are in block style, and the last entry reached is rewritten. Third, the edited text
/// is parsed, and the change is refused unless the result equals the tree from the first step.
/// </remarks>
public sealed class YamlEdit
{
    private readonly YamlLines _lines;

    private YamlEdit(string text) => _lines = new YamlLines(text);

    /// <summary>Parses a document that must be a map or empty.</summary>
    public static DataMap Parse(string text, string source) =>
        YamlData.Parse(text.Replace("\r\n", "\n"), source)?.AsMap() ?? DataMap.Empty;

    /// <summary>Works out the change of text that sets the value at a path of keys.</summary>
    /// <param name="value">Null removes the key.</param>
    /// <exception cref="UsageException">
    /// The change would alter more than that value, as it can where anchors are used.
    /// </exception>
    public static TextChange Set(string text, string source, IReadOnlyList<string> path, DataNode? value)
    {
        var root = Parse(text, source);
        var wanted = root.With(path, value);
        var change = new YamlEdit(text).ChangeDocument(root, wanted, path);
        if (!ParsesAs(wanted, Apply(change, text), source))
        {
            throw new UsageException(
                $"{source} is laid out in a way that Keel cannot change safely, so it is untouched. "
                    + $"Set {string.Join('.', path)} there yourself."
            );
        }

        return change;
    }

    /// <summary>Writes a value as YAML on one line. Values that differ only in origin give the same text.</summary>
    public static string ToFlowText(DataNode? node) => YamlWriter.Flow(node);

    private static string Apply(TextChange change, string text) =>
        string.Concat(text.AsSpan(0, change.Start), change.NewText, text.AsSpan(change.Start + change.Length));

    private static bool ParsesAs(DataMap wanted, string text, string source)
    {
        try
        {
            return ToFlowText(Parse(text, source)) == ToFlowText(wanted);
        }
        catch (UsageException)
        {
            // The parser's message would be about text that the user never wrote, so the caller reports its own error.
            return false;
        }
    }

    private TextChange ChangeDocument(DataMap root, DataMap wanted, IReadOnlyList<string> path)
    {
        var lastLine = _lines.Count;
        if (IsBlockMap(root) || !_lines.HasAnyContent())
        {
            return ChangeMap(root, wanted, path, lastLine);
        }

        // A document in flow style is written anew in block style, below its comments.
        var firstLine = root.Origin.Line;
        var newLines = _lines.Comments(firstLine, lastLine).Concat(YamlWriter.MapLines(wanted, indent: 0));
        return _lines.Replace(firstLine, lastLine, newLines);
    }

    /// <summary>Changes the entry that the path's first key names, in a block map or an empty document.</summary>
    /// <param name="lastLineOfMap">The last line that can belong to the map.</param>
    private TextChange ChangeMap(DataMap map, DataMap wanted, IReadOnlyList<string> path, int lastLineOfMap)
    {
        var oldEntry = map.Entry(path[0]);
        var newEntry = wanted.Entry(path[0]);
        var indent = map.Entries.Count > 0 ? _lines.IndentOf(map.Entries[0].Origin.Line) : 0;
        if (oldEntry is null)
        {
            var addedLines = newEntry is null ? [] : YamlWriter.EntryLines(newEntry, indent);
            return _lines.InsertAfter(lastLineOfMap, addedLines);
        }

        var keyLine = oldEntry.Origin.Line;
        var lastLine = LastLineOfEntry(map, keyLine, lastLineOfMap);
        if (oldEntry.Value is DataMap oldMap && newEntry?.Value is DataMap { Entries.Count: > 0 } newMap)
        {
            var startsBelowKey = oldMap.Origin.Line > keyLine;
            if (path.Count > 1 && startsBelowKey && IsBlockMap(oldMap))
            {
                return ChangeMap(oldMap, newMap, [.. path.Skip(1)], lastLine);
            }
        }

        if (oldEntry.Value is DataList oldList && newEntry?.Value is DataList { Items.Count: > 0 } newList)
        {
            if (IsBlockListBelow(oldList, keyLine))
            {
                return ReplaceItems(oldList, newList, lastLine);
            }
        }

        return ReplaceEntry(keyLine, lastLine, newEntry, indent);
    }

    /// <summary>
    /// Rewrites or removes an entry. Comment lines inside the old entry are kept, and move above the new entry.
    /// </summary>
    private TextChange ReplaceEntry(int keyLine, int lastLine, DataEntry? newEntry, int indent)
    {
        var newLines = _lines.Comments(keyLine + 1, lastLine).ToList();
        if (newEntry is not null)
        {
            var entryLines = YamlWriter.EntryLines(newEntry, indent);
            entryLines[0] += _lines.TrailingComment(keyLine);
            newLines.AddRange(entryLines);
        }

        return _lines.Replace(keyLine, lastLine, newLines);
    }

    /// <summary>Rewrites a block list. An item that stays keeps its lines, with the comments that follow it.</summary>
    private TextChange ReplaceItems(DataList oldList, DataList newList, int lastLine)
    {
        var firstLine = oldList.Items[0].Origin.Line;
        var indent = _lines.IndentOf(firstLine);
        List<string> newLines = [];
        foreach (var item in newList.Items)
        {
            var oldItem = oldList.Items.FirstOrDefault(candidate => ToFlowText(candidate) == ToFlowText(item));
            if (oldItem is null)
            {
                newLines.AddRange(YamlWriter.ItemLines(item, indent));
            }
            else
            {
                newLines.AddRange(LinesOfItem(oldList, oldItem, lastLine));
            }
        }

        return _lines.Replace(firstLine, lastLine, newLines);
    }

    /// <summary>The lines from an item up to the next one, or to the end of the list.</summary>
    private IEnumerable<string> LinesOfItem(DataList list, DataNode item, int lastLineOfList)
    {
        var firstLine = item.Origin.Line;
        var laterItemLines = list.Items.Select(other => other.Origin.Line).Where(line => line > firstLine).ToList();
        var lastLine = laterItemLines.Count > 0 ? laterItemLines.Min() - 1 : lastLineOfList;
        return _lines.Range(firstLine, lastLine);
    }

    /// <summary>
    /// The last line with content before the map's next key. Comments after that line are treated as belonging to the
    /// next key.
    /// </summary>
    private int LastLineOfEntry(DataMap map, int keyLine, int lastLineOfMap)
    {
        var lastLine = lastLineOfMap;
        foreach (var sibling in map.Entries)
        {
            if (sibling.Origin.Line > keyLine)
            {
                lastLine = Math.Min(lastLine, sibling.Origin.Line - 1);
            }
        }

        while (lastLine > keyLine && !_lines.HasContent(lastLine))
        {
            lastLine--;
        }

        return lastLine;
    }

    private bool IsBlockMap(DataMap map) => map.Entries.Count > 0 && !_lines.StartsWith(map.Origin.Line, '{');

    private bool IsBlockListBelow(DataList list, int keyLine)
    {
        if (list.Items.Count == 0)
        {
            return false;
        }

        var firstLine = list.Items[0].Origin.Line;
        return firstLine > keyLine && _lines.StartsWith(firstLine, '-');
    }
}
