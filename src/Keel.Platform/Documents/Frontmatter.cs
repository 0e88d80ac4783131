using System.Text;
using System.Text.RegularExpressions;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Platform.Documents;

/// <summary>
/// A Markdown file that may have a header of YAML settings between two lines of <c>---</c>. People write these headers
/// loosely, so a value that is not valid YAML is read as plain text.
/// </summary>
/// <param name="Keys">The settings in the header.</param>
/// <param name="Body">The text after the header.</param>
public sealed partial record Frontmatter(DataMap Keys, string Body)
{
    /// <summary>The body of such a file goes into a prompt, so a larger file would be of no use.</summary>
    public const int MaxFileBytes = 256 * ByteSize.KiB;

    /// <summary>Reads and parses a file.</summary>
    /// <param name="legacy">The code page to try if the file is not in Unicode.</param>
    public static Frontmatter Read(string path, Encoding? legacy)
    {
        var file = TextFile.Read(path, MaxFileBytes, legacy);
        return Parse(file.Text, path);
    }

    /// <summary>
    /// Splits a text into its header and body. If the header is never closed, the whole text is the body.
    /// </summary>
    /// <param name="source">The name that error messages give to the text.</param>
    public static Frontmatter Parse(string text, string source)
    {
        var lines = text.Replace("\r\n", "\n").Replace('\r', '\n').Split('\n');
        var closingIndex = IsDelimiter(lines[0]) ? Array.FindIndex(lines, startIndex: 1, IsDelimiter) : -1;
        List<string> header = [];
        if (closingIndex >= 0)
        {
            // A blank line stands in for the opening delimiter, so that each key keeps its line number.
            header.Add("");
            header.AddRange(lines[1..closingIndex]);
        }

        var keys = TryParseYaml(header, source) ?? ParseKeyByKey(header, source);
        var body = string.Join('\n', lines.Skip(closingIndex + 1)).Trim();
        return new Frontmatter(keys, body);
    }

    /// <summary>
    /// The value of a key as text. A list or map is turned back into text, because a value such as <c>[file]</c> is
    /// usually meant as text.
    /// </summary>
    public string? Text(string key) =>
        Keys[key] switch
        {
            null => null,
            DataScalar scalar => scalar.Text.Trim(),
            var collection => YamlEdit.ToFlowText(collection).Replace("\"", ""),
        };

    /// <summary>The value of a key if it is <c>true</c> or <c>false</c>, and otherwise null.</summary>
    public bool? Flag(string key) => bool.TryParse(Text(key), out var flag) ? flag : null;

    /// <summary>The items of a key, which may be written as a YAML list or as comma-separated text.</summary>
    public List<string>? List(string key) =>
        Keys[key] switch
        {
            DataList list => [.. list.Items.OfType<DataScalar>().Select(item => item.Text.Trim())],
            DataScalar scalar => SplitAtCommas(scalar.Text),
            _ => null,
        };

    private static bool IsDelimiter(string line) => line.TrimEnd() == "---";

    private static List<string> SplitAtCommas(string text)
    {
        if (text.StartsWith('[') && text.EndsWith(']'))
        {
            text = text[1..^1];
        }

        List<string> items = [];
        foreach (Match match in ListItem().Matches(text))
        {
            var item = match.Value.Trim().Trim('"', '\'');
            if (item is not "")
            {
                items.Add(item);
            }
        }

        return items;
    }

    private static DataMap? TryParseYaml(IEnumerable<string> lines, string source)
    {
        try
        {
            return YamlData.Parse(string.Join('\n', lines) + "\n", source) as DataMap;
        }
        catch (UsageException)
        {
            return null;
        }
    }

    /// <summary>Parses each key by itself, so that one invalid value does not spoil the others.</summary>
    private static DataMap ParseKeyByKey(List<string> header, string source)
    {
        var keyIndexes = Enumerable.Range(0, header.Count).Where(index => KeyLine().IsMatch(header[index])).ToList();
        List<DataEntry> entries = [];
        for (var i = 0; i < keyIndexes.Count; i++)
        {
            var start = keyIndexes[i];
            var end = i + 1 < keyIndexes.Count ? keyIndexes[i + 1] : header.Count;
            entries.Add(ParseEntry(header[start..end], linesBefore: start, source));
        }

        return new DataMap(new Origin(source, Line: 1), [.. entries.DistinctBy(entry => entry.Key)]);
    }

    private static DataEntry ParseEntry(List<string> lines, int linesBefore, string source)
    {
        // The blank lines keep the line numbers right.
        var paddedLines = Enumerable.Repeat("", linesBefore).Concat(lines);
        if (TryParseYaml(paddedLines, source) is { Entries: [var entry] })
        {
            return entry;
        }

        var origin = new Origin(source, linesBefore + 1);
        var keyAndValue = string.Join('\n', lines).Split(':', count: 2);
        return new DataEntry(keyAndValue[0], origin, new DataScalar(origin, keyAndValue[1].Trim()));
    }

    /// <summary>Matches a line that starts with a key and a colon.</summary>
    [GeneratedRegex(@"^[A-Za-z_][\w-]*:")]
    private static partial Regex KeyLine();

    /// <summary>Matches text up to the next comma that is outside parentheses and braces.</summary>
    [GeneratedRegex(@"(?:\([^()]*\)|\{[^{}]*\}|[^,])+")]
    private static partial Regex ListItem();
}
