using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.Audit.Flow;

/// <summary>The values in a project's properties and configuration files. A key that has different values in different files has none.</summary>
internal sealed partial class ConfigValues
{
    private const int MaxFileLength = 200_000;

    private readonly Dictionary<string, string?> _values = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Sections may be parted by dots or colons, and Spring's <c>${key:default}</c> is understood.</summary>
    public string? this[string key] =>
        _values.GetValueOrDefault(key is ['$', '{', .. var inner, '}'] ? inner.Split(':')[0] : key.Replace(':', '.'));

    public string Hash =>
        Platform.Files.ContentHash.Of(
            string.Join(
                '\n',
                _values.Select(entry => $"{entry.Key.ToUpperInvariant()}={entry.Value}").Order(StringComparer.Ordinal)
            )
        );

    public static bool Reads(string path) =>
        Path.GetExtension(path) is ".properties" or ".ini" or ".cfg" or ".config"
        || StructuredName().IsMatch(Path.GetFileName(path));

    /// <summary>May be called from any thread, with any file.</summary>
    public void Add(SourceFile file)
    {
        var entries =
            file.Text.Length > MaxFileLength || !Reads(file.Path)
                ? []
                : Path.GetExtension(file.Path) switch
                {
                    ".config" => AppSetting()
                        .Matches(file.Text)
                        .Select(match => (match.Groups[1].Value, match.Groups[2].Value)),
                    ".json" or ".yaml" or ".yml" => FromDocument(file),
                    _ => FromLines(file.Text),
                };
        foreach (var (key, value) in entries)
        {
            lock (_values)
            {
                // A value that refers to another is decided when the program runs.
                _values[key] = value.Contains("${") || _values.GetValueOrDefault(key, value) != value ? null : value;
            }
        }
    }

    private static IEnumerable<(string, string)> FromLines(string text)
    {
        var section = "";
        foreach (var line in text.Split('\n', StringSplitOptions.TrimEntries))
        {
            section = line is ['[', .. var name, ']'] ? $"{name}." : section;
            if (
                line is [not ('#' or ';' or '!'), ..]
                && line.Split(['=', ':'], 2, StringSplitOptions.TrimEntries) is [var key, var value]
            )
            {
                yield return (section + key, value);
            }
        }
    }

    private static IEnumerable<(string, string)> FromDocument(SourceFile file)
    {
        try
        {
            return Flatten(
                "",
                file.Path.EndsWith(".json")
                    ? JsonData.Parse(file.Text, file.Path)
                    : YamlData.Parse(file.Text, file.Path)
            );
        }
        catch (UsageException)
        {
            // Its values stay unknown, which loses no finding.
            return [];
        }
    }

    private static IEnumerable<(string, string)> Flatten(string key, DataNode? node) =>
        node switch
        {
            DataScalar scalar => [(key.TrimStart('.'), scalar.Text)],
            DataMap map => map.Entries.SelectMany(entry => Flatten($"{key}.{entry.Key}", entry.Value)),
            _ => [],
        };

    [GeneratedRegex(@"^(?:appsettings[\w.]*\.json|application[\w-]*\.ya?ml)$")]
    private static partial Regex StructuredName();

    [GeneratedRegex("""<add\s+key="([^"]*)"\s+value="([^"]*)" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex AppSetting();
}
