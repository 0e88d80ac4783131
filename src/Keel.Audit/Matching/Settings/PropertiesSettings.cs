using System.Text.RegularExpressions;

namespace Keel.Audit.Matching.Settings;

/// <summary>Reads a Java properties file as settings. A dotted key stands for one key inside another.</summary>
internal static partial class PropertiesSettings
{
    public static Setting Read(string text)
    {
        var document = Setting.Document();
        foreach (Match line in Property().Matches(text))
        {
            var key = line.Groups["key"];
            var value = line.Groups["value"].Value.Trim();
            document.AddDotted(key.Value, value, key.Index, line.Index + line.Length);
        }

        return document;
    }

    /// <summary>
    /// Matches a line with a key and a value. A line that starts with <c>#</c> or <c>!</c> is a comment, and does not
    /// match.
    /// </summary>
    [GeneratedRegex(@"^[ \t]*(?<key>[^#!\s=:]+)[ \t]*[=:](?<value>.*)", RegexOptions.Multiline)]
    private static partial Regex Property();
}
