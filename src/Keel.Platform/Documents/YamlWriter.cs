using System.Text.RegularExpressions;

namespace Keel.Platform.Documents;

/// <summary>Writes <see cref="DataNode"/>s as YAML, in flow style on one line or in block style on several.</summary>
internal static partial class YamlWriter
{
    /// <summary>The number of spaces that each level of nesting adds. It is also the width of a list's "- ".</summary>
    public const int IndentStep = 2;

    /// <summary>A value in flow style, such as <c>{name: [a, b]}</c>.</summary>
    public static string Flow(DataNode? node) =>
        node switch
        {
            DataScalar scalar => Scalar(scalar.Text),
            DataList list => "[" + string.Join(", ", list.Items.Select(Flow)) + "]",
            DataMap map => "{" + string.Join(", ", map.Entries.Select(FlowEntry)) + "}",
            _ => "null",
        };

    /// <summary>The lines of a key and its value in block style. An empty list or map stays on one line.</summary>
    public static List<string> EntryLines(DataEntry entry, int indent)
    {
        var margin = new string(' ', indent);
        var keyLine = $"{margin}{Scalar(entry.Key)}:";
        var innerIndent = indent + IndentStep;
        return entry.Value switch
        {
            DataMap { Entries.Count: > 0 } map => [keyLine, .. MapLines(map, innerIndent)],
            DataList { Items.Count: > 0 } list => [keyLine, .. ListLines(list, innerIndent)],
            _ => [margin + FlowEntry(entry)],
        };
    }

    /// <summary>The lines of all the entries of a map in block style.</summary>
    public static IEnumerable<string> MapLines(DataMap map, int indent) =>
        map.Entries.SelectMany(entry => EntryLines(entry, indent));

    /// <summary>The lines of one item of a list in block style, starting with its dash.</summary>
    public static List<string> ItemLines(DataNode item, int indent)
    {
        var dash = new string(' ', indent) + "- ";
        if (item is not DataMap { Entries.Count: > 0 } map)
        {
            return [dash + Flow(item)];
        }

        // The dash takes the place of the first key's indentation.
        var lines = MapLines(map, indent + IndentStep).ToList();
        lines[0] = dash + lines[0][dash.Length..];
        return lines;
    }

    private static IEnumerable<string> ListLines(DataList list, int indent) =>
        list.Items.SelectMany(item => ItemLines(item, indent));

    private static string FlowEntry(DataEntry entry) => $"{Scalar(entry.Key)}: {Flow(entry.Value)}";

    private static string Scalar(string text)
    {
        var needsQuotes = !PlainScalar().IsMatch(text) || text == "null";

        // A JSON string is also a valid YAML string.
        return needsQuotes ? JsonWriting.Quote(text) : text;
    }

    /// <summary>Matches a text in which no character has a special meaning to YAML.</summary>
    [GeneratedRegex(@"^[A-Za-z0-9_/$][A-Za-z0-9_./@+-]*\z")]
    private static partial Regex PlainScalar();
}
