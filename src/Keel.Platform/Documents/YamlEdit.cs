using System.Text.RegularExpressions;
using Keel.Platform.Text;

namespace Keel.Platform.Documents;

/// <summary>Changes one value of a YAML document as text, so that the comments and the layout of the rest stay.</summary>
public sealed partial class YamlEdit
{
    private readonly LineIndex _lines;
    private readonly string _text,
        _ending;

    private YamlEdit(string text) =>
        (_text, _lines, _ending) = (text, new LineIndex(text), text.Contains("\r\n") ? "\r\n" : "\n");

    public static DataMap Parse(string text, string source) =>
        YamlData.Parse(text.Replace("\r\n", "\n"), source)?.AsMap() ?? DataMap.Empty;

    /// <param name="value">Null removes the key.</param>
    /// <exception cref="UsageException">The change would alter more than that value, as it can where anchors are used.</exception>
    public static TextChange Set(string text, string source, IReadOnlyList<string> path, DataNode? value)
    {
        var (root, edit) = (Parse(text, source), new YamlEdit(text));
        var wanted = root.With(path, value);
        var change =
            edit.IsBlock(root) || !edit.HasContent(1, edit._lines.Count)
                ? edit.Change(root, wanted, path, edit._lines.Count, 0)
                : edit.Replace(
                    root.Origin.Line,
                    edit._lines.Count,
                    edit.Comments(root.Origin.Line, edit._lines.Count)
                        .Concat(wanted.Entries.SelectMany(entry => Render(entry, 0)))
                );
        try
        {
            if (
                Spell(
                    Parse(
                        string.Concat(
                            text.AsSpan(0, change.Start),
                            change.NewText,
                            text.AsSpan(change.Start + change.Length)
                        ),
                        source
                    )
                ) == Spell(wanted)
            )
            {
                return change;
            }
        }
        catch (UsageException)
        {
            // The message below says more than one about text that the user never wrote.
        }

        throw new UsageException(
            $"{source} is laid out in a way that Keel cannot change safely, so it is untouched. Set {string.Join('.', path)} there yourself."
        );
    }

    /// <summary>On one line.</summary>
    public static string Spell(DataNode? node) =>
        node switch
        {
            DataScalar { Text: var text } => Plain().IsMatch(text) && text != "null" ? text : JsonWriting.Quote(text),
            DataList list => $"[{string.Join(", ", list.Items.Select(Spell))}]",
            DataMap map =>
                $"{{{string.Join(", ", map.Entries.Select(entry => $"{Key(entry)} {Spell(entry.Value)}"))}}}",
            _ => "null",
        };

    private static string Key(DataEntry entry) => $"{Spell(new DataScalar(default, entry.Key))}:";

    private static IEnumerable<string> Render(DataEntry entry, int indent) =>
        entry.Value switch
        {
            DataMap { Entries.Count: > 0 } map => map
                .Entries.SelectMany(inner => Render(inner, indent + 2))
                .Prepend(new string(' ', indent) + Key(entry)),
            DataList { Items.Count: > 0 } list => list
                .Items.SelectMany(item => Render(item, indent + 2))
                .Prepend(new string(' ', indent) + Key(entry)),
            _ => [$"{new string(' ', indent)}{Key(entry)} {Spell(entry.Value)}"],
        };

    private static IEnumerable<string> Render(DataNode item, int indent) =>
        item is DataMap { Entries.Count: > 0 } map
            ? map
                .Entries.SelectMany(entry => Render(entry, indent + 2))
                .Select((line, index) => index == 0 ? $"{line[..indent]}- {line[(indent + 2)..]}" : line)
            : [$"{new string(' ', indent)}- {Spell(item)}"];

    /// <param name="last">The last line that can belong to the map.</param>
    private TextChange Change(DataMap map, DataMap wanted, IReadOnlyList<string> path, int last, int indent)
    {
        var (entry, after) = (
            map.Entries.FirstOrDefault(own => own.Key == path[0]),
            wanted.Entries.FirstOrDefault(own => own.Key == path[0])
        );
        indent = map.Entries is [var first, ..] ? Indent(first.Origin.Line) : indent;
        if (entry is null)
        {
            return Replace(last + 1, last, after is null ? [] : Render(after, indent));
        }

        var line = entry.Origin.Line;
        last = End(line, map.Entries.Select(other => other.Origin.Line), last);
        var remark = Remark().Match(_lines.Line(line).ToString()).Groups["remark"].Value;
        return (entry.Value, after?.Value) switch
        {
            (DataMap inner, DataMap { Entries.Count: > 0 } changed)
                when path.Count > 1 && inner.Origin.Line > line && IsBlock(inner) => Change(
                inner,
                changed,
                [.. path.Skip(1)],
                last,
                indent + 2
            ),
            (DataList { Items: [var top, ..] } items, DataList { Items.Count: > 0 } changed)
                when top.Origin.Line > line && _lines.Line(top.Origin.Line).TrimStart() is ['-', ..] => Replace(
                top.Origin.Line,
                last,
                changed.Items.SelectMany(item => Kept(items, item, last) ?? Render(item, Indent(top.Origin.Line)))
            ),
            _ => Replace(
                line,
                last,
                Comments(line + 1, last)
                    .Concat(
                        after is null
                            ? []
                            : Render(after, indent).Select((text, index) => index == 0 ? text + remark : text)
                    )
            ),
        };
    }

    /// <summary>The lines of an item that is already in the list, with the comments that follow it.</summary>
    private IEnumerable<string>? Kept(DataList list, DataNode item, int last) =>
        list.Items.FirstOrDefault(own => Spell(own) == Spell(item))?.Origin.Line is { } line
            ? Lines(
                line,
                list.Items.Select(other => other.Origin.Line - 1).Where(end => end >= line).DefaultIfEmpty(last).Min()
            )
            : null;

    /// <summary>The last line with content before the next sibling.</summary>
    private int End(int line, IEnumerable<int> siblings, int last)
    {
        var end = siblings.Where(other => other > line).Select(other => other - 1).Append(last).Min();
        for (; end > line && !HasContent(end, end); end--) { }
        return end;
    }

    private bool IsBlock(DataMap map) =>
        map.Entries.Count > 0 && _lines.Line(map.Origin.Line).TrimStart() is not ['{', ..];

    private bool HasContent(int first, int last) =>
        Lines(first, last).Any(line => line.TrimStart() is not ("" or "---" or ['#', ..]));

    private int Indent(int line) => _lines.Line(line).Length - _lines.Line(line).TrimStart().Length;

    private IEnumerable<string> Lines(int first, int last) =>
        Enumerable.Range(first, Math.Max(0, last - first + 1)).Select(line => _lines.Line(line).ToString());

    private IEnumerable<string> Comments(int first, int last) =>
        Lines(first, last).Where(line => line.TrimStart() is ['#', ..]);

    private TextChange Replace(int first, int last, IEnumerable<string> lines)
    {
        var (start, end) = (
            first <= _lines.Count ? _lines.StartOf(first) : _text.Length,
            last < _lines.Count ? _lines.StartOf(last + 1) : _text.Length
        );
        return new TextChange(
            start,
            end - start,
            (start > 0 && _text[start - 1] != '\n' ? _ending : "") + string.Concat(lines.Select(line => line + _ending))
        );
    }

    [GeneratedRegex(@"^[A-Za-z0-9_/$][A-Za-z0-9_./@+-]*\z")]
    private static partial Regex Plain();

    [GeneratedRegex("""^(?>"(?:\\.|[^"\\])*"|'[^']*'|(?!\s+#).)*(?<remark>\s+#.*)$""")]
    private static partial Regex Remark();
}
