using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.Audit.Flow;

/// <summary>A setting, whose key has its sections separated by dots.</summary>
internal readonly record struct ConfigEntry(string Key, string Value);

/// <summary>Reads the settings in properties, INI, .NET and Spring configuration files.</summary>
internal static partial class ConfigFiles
{
    public static bool IsConfigFile(string path) =>
        Path.GetExtension(path) is ".properties" or ".ini" or ".cfg" or ".config" or TargetFrameworks.ProjectExtension
        || JsonOrYamlSettingsName().IsMatch(Path.GetFileName(path));

    public static IEnumerable<ConfigEntry> ReadEntries(SourceFile file) =>
        Path.GetExtension(file.Path) switch
        {
            ".config" => ReadAppSettings(file.Text),
            TargetFrameworks.ProjectExtension => TargetFrameworks.ReadEntries(file),
            ".json" or ".yaml" or ".yml" => ReadDocument(file),
            _ => ReadLines(file.Text),
        };

    private static IEnumerable<ConfigEntry> ReadAppSettings(string xml) =>
        AppSetting()
            .Matches(xml)
            .Select(match => new ConfigEntry(match.Groups["key"].Value, match.Groups["value"].Value));

    /// <summary>
    /// Reads lines such as <c>key = value</c> and <c>key: value</c>, which may follow a <c>[section]</c>.
    /// </summary>
    private static IEnumerable<ConfigEntry> ReadLines(string text)
    {
        var sectionPrefix = "";
        foreach (var line in text.Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line.Length == 0 || line[0] is '#' or ';' or '!')
            {
                continue;
            }

            if (line.StartsWith('[') && line.EndsWith(']'))
            {
                sectionPrefix = $"{line[1..^1]}.";
            }

            var keyAndValue = line.Split(['=', ':'], count: 2, StringSplitOptions.TrimEntries);
            if (keyAndValue.Length == 2)
            {
                yield return new ConfigEntry(sectionPrefix + keyAndValue[0], keyAndValue[1]);
            }
        }
    }

    private static IEnumerable<ConfigEntry> ReadDocument(SourceFile file)
    {
        try
        {
            var isJson = file.Path.EndsWith(".json");
            var root = isJson ? JsonData.Parse(file.Text, file.Path) : YamlData.Parse(file.Text, file.Path);
            return Flatten(key: "", root);
        }
        catch (UsageException)
        {
            // The file is malformed. Its values stay unknown, which cannot hide a finding.
            return [];
        }
    }

    private static IEnumerable<ConfigEntry> Flatten(string key, DataNode? node) =>
        node switch
        {
            DataScalar scalar => [new ConfigEntry(key.TrimStart('.'), scalar.Text)],
            DataMap map => map.Entries.SelectMany(entry => Flatten($"{key}.{entry.Key}", entry.Value)),
            _ => [],
        };

    /// <summary>Matches names such as <c>appsettings.Test.json</c> and <c>application-test.yml</c>.</summary>
    [GeneratedRegex(@"^(?:appsettings[\w.]*\.json|application[\w-]*\.ya?ml)$")]
    private static partial Regex JsonOrYamlSettingsName();

    /// <summary>
    /// Matches <c>&lt;add key="a" value="b"</c>. A single-line raw string cannot end in a quote, so the pattern ends in
    /// a space, which <see cref="RegexOptions.IgnorePatternWhitespace"/> ignores.
    /// </summary>
    [GeneratedRegex("""<add\s+key="(?<key>[^"]*)"\s+value="(?<value>[^"]*)" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex AppSetting();
}
