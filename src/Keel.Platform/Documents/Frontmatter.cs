using System.Text.RegularExpressions;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Platform.Documents;

/// <summary>A Markdown file with settings at its top, read as people write them: a key whose value is not valid YAML is taken as text.</summary>
public sealed partial record Frontmatter(DataMap Keys, string Body)
{
    public const int MaxFileBytes = 256 * ByteSize.KiB;

    public static Frontmatter Read(string path, System.Text.Encoding? legacy) =>
        Parse(TextFile.Read(path, MaxFileBytes, legacy).Text, path);

    public static Frontmatter Parse(string text, string source)
    {
        var lines = text.Replace("\r\n", "\n").Replace('\r', '\n').Split('\n');
        var end = lines[0].TrimEnd() == "---" ? Array.FindIndex(lines, 1, line => line.TrimEnd() == "---") : -1;
        var head = lines.Take(end).Select((line, index) => index == 0 ? "" : line).ToList();
        return new Frontmatter(
            TryParse(head, source) ?? OneByOne(head, source),
            string.Join('\n', lines.Skip(end + 1)).Trim()
        );
    }

    /// <summary>A list is spelled as it was written, since <c>[file]</c> is usually meant as text.</summary>
    public string? Text(string key) =>
        Keys[key] is DataScalar scalar ? scalar.Text.Trim()
        : Keys[key] is { } other ? YamlEdit.Spell(other).Replace("\"", "")
        : null;

    public bool? Flag(string key) => bool.TryParse(Text(key), out var flag) ? flag : null;

    /// <summary>A list, or text parted by commas outside brackets.</summary>
    public List<string>? List(string key) =>
        Keys[key] switch
        {
            DataList list => [.. list.Items.OfType<DataScalar>().Select(item => item.Text.Trim())],
            DataScalar { Text: var text } =>
            [
                .. Item()
                    .Matches(text is ['[', .. var inner, ']'] ? inner : text)
                    .Select(item => item.Value.Trim().Trim('"', '\''))
                    .Where(item => item is not ""),
            ],
            _ => null,
        };

    private static DataMap? TryParse(IEnumerable<string> lines, string source)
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

    private static DataMap OneByOne(List<string> lines, string source)
    {
        var starts = lines.Index().Where(line => Key().IsMatch(line.Item)).Select(line => line.Index).ToList();
        var entries = starts.Zip(starts.Skip(1).Append(lines.Count), (start, end) =>
        {
            var (origin, parts) = (new Origin(source, start + 1), string.Join('\n', lines[start..end]).Split(':', 2));
            return TryParse(Enumerable.Repeat("", start).Concat(lines[start..end]), source) is { Entries: [var entry] }
                ? entry
                : new DataEntry(parts[0], origin, new DataScalar(origin, parts[1].Trim()));
        });
        return new DataMap(new Origin(source, 1), [.. entries.DistinctBy(entry => entry.Key)]);
    }

    [GeneratedRegex(@"^[A-Za-z_][\w-]*:")]
    private static partial Regex Key();

    [GeneratedRegex(@"(?:\([^()]*\)|\{[^{}]*\}|[^,])+")]
    private static partial Regex Item();
}
