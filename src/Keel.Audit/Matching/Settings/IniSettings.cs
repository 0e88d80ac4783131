using System.Text.RegularExpressions;

namespace Keel.Audit.Matching.Settings;

/// <summary>
/// Reads lines such as <c>key = value</c> as settings, each inside the <c>[section]</c> above it. That covers INI and
/// <c>.env</c> files, the simple values of TOML, and the variables that a shell script sets.
/// </summary>
internal static partial class IniSettings
{
    public static Setting Read(string text)
    {
        var document = Setting.Document();
        var section = document;
        foreach (Match line in Line().Matches(text))
        {
            if (line.Groups["section"] is { Success: true } heading)
            {
                section = document.AddSection(heading.Value, heading.Index, heading.Index + heading.Length);
                continue;
            }

            var key = line.Groups["key"];
            var value = line.Groups["value"];
            var trimmed = value.Value.TrimEnd();
            section.Add(key.Value, trimmed, key.Index, value.Index + trimmed.Length);
        }

        return document;
    }

    /// <summary>A value without quotes ends at a comment, which starts with white space.</summary>
    [GeneratedRegex(
        """
            ^[ \t]* \[ (?<section>[^\]\r\n]+) \]
            | ^[ \t]* (?:export[ \t]+)? "? (?<key>[\w./:@-]+?) "? [ \t]* (?:=|:[ \t]) [ \t]*
              (?: "(?<value>[^"\r\n]*)" | '(?<value>[^'\r\n]*)' | (?<value>(?:(?![ \t][\#;])[^\r\n])*) )
            """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Line();
}
