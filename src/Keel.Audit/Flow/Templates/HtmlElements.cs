using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates;

/// <param name="Value">The range between the quotes. It is empty if the attribute has no value.</param>
internal readonly record struct TagAttribute(string Name, Extent Value, Extent At);

/// <summary>Reads the attributes of a start tag, for the engines whose own constructs are elements.</summary>
internal static partial class HtmlElements
{
    private static readonly string[] VoidNames =
    [
        .. "area base br col embed hr img input link meta param source track wbr".Split(' '),
    ];

    /// <summary>Whether the element has no content and no end tag.</summary>
    public static bool IsVoid(string name) => VoidNames.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <param name="position">Starts after the element's name, and ends after its last attribute.</param>
    public static List<TagAttribute> ReadAttributes(string source, ref int position)
    {
        List<TagAttribute> attributes = [];
        while (NextAttribute().Match(source, position) is { Success: true } match)
        {
            position += match.Length;
            var name = match.Groups["name"];
            var value = match.Groups["value"];
            var range = new Extent(value.Index, value.Index + value.Length);
            attributes.Add(new TagAttribute(name.Value, range, new Extent(name.Index, position)));
        }

        return attributes;
    }

    /// <summary>Matches an attribute. A value that is one expression of a JSP may have quotes in it.</summary>
    [GeneratedRegex(
        """
            \G \s* (?<name>[^\s"'<>/=]+)
            (?: \s*=\s* (?: ["'](?<value><%=(?:(?!%>).){0,1000}%>)["'] | "(?<value>[^"]*)" | '(?<value>[^']*)'
                          | (?<value>[^\s>]+) ) )?
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex NextAttribute();
}
