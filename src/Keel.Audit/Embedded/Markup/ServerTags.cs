using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Flow.Templates;

namespace Keel.Audit.Embedded.Markup;

/// <summary>
/// Turns a server's template into roughly the page that a browser gets, with every character at its old position. A tag
/// that prints becomes a row of underscores, which is valid in a script both as a name and inside a string. Any other
/// tag becomes spaces, so all branches of a condition follow each other.
/// </summary>
internal static partial class ServerTags
{
    private const char Printed = '_';

    /// <summary>In each of these lists, an opening comes before the shorter ones that it starts with.</summary>
    private static readonly Delimiters[] BraceTags =
    [
        new("{{!--", "--}}"),
        new("{{--", "--}}"),
        new("{{{", "}}}"),
        new("{{", "}}"),
        new("{%", "%}"),
        new("{#", "#}"),
    ];

    private static readonly Delimiters[] PercentTags = [new("<%--", "--%>"), new("<%", "%>")];

    private static readonly Delimiters[] PhpTags = [new("<?", "?>", MayStayOpen: true)];

    public static string Blank(SourceFile page)
    {
        var engine = TemplateFiles.EngineOfName(page.Path);
        var text = ShortAlternative().Replace(page.Text, match => new string(' ', match.Length)).ToCharArray();
        BlankDelimited(text, DelimitersOf(engine, page));
        var pattern = engine switch
        {
            Engine.Blade => BladeDirective(),
            Engine.Jsp => JspElement(),
            Engine.Razor => RazorTransition(),
            _ => null,
        };
        foreach (var match in pattern?.Matches(new string(text)).AsEnumerable() ?? [])
        {
            var filler = match.Groups["prints"].Success ? Printed : ' ';
            text.AsSpan(match.Index, match.Length).Fill(filler);
        }

        return new string(text);
    }

    private static List<Delimiters> DelimitersOf(Engine? engine, SourceFile page) =>
        engine switch
        {
            Engine.Erb or Engine.Ejs => [.. PercentTags],
            Engine.Jsp => [.. PercentTags, new("${", "}")],
            Engine.Blade => [.. PhpTags, .. BraceTags, new("{!!", "!!}"), new("@php\n", "@endphp")],
            Engine.Razor => [new("@*", "*@")],
            not null => [.. BraceTags],
            _ when Language.MayBePhp(page.Path) || page.Language is not null => [.. PhpTags],
            _ when TemplateFiles.HasSyntaxOf(Engine.Thymeleaf, page.Text) => [new("[[$", "]]"), new("[($", ")]")],

            // Any engine may read a file with a shared extension such as .html.
            _ => [.. BraceTags, .. PercentTags, new("<?", "?>")],
        };

    /// <summary>
    /// A kind of tag is dropped once its closing is missing from the rest of the text, so that text is searched in vain
    /// at most once for each kind.
    /// </summary>
    private static void BlankDelimited(Span<char> text, List<Delimiters> kinds)
    {
        var firstCharacters = string.Concat(kinds.Select(kind => kind.Opening[0]));
        while (true)
        {
            var start = text.IndexOfAny(firstCharacters);
            if (start < 0)
            {
                return;
            }

            text = text[start..];
            var length = LengthOfTag(text, kinds);
            if (length > 0)
            {
                var tag = text[..length];
                tag.Fill(PrintingTag().IsMatch(tag) ? Printed : ' ');
            }

            text = text[Math.Max(length, 1)..];
        }
    }

    /// <summary>0 if the text does not start with a tag.</summary>
    private static int LengthOfTag(ReadOnlySpan<char> text, List<Delimiters> kinds)
    {
        foreach (var kind in kinds)
        {
            if (!text.StartsWith(kind.Opening))
            {
                continue;
            }

            var contentLength = text[kind.Opening.Length..].IndexOf(kind.Closing);
            if (contentLength >= 0)
            {
                return kind.Opening.Length + contentLength + kind.Closing.Length;
            }

            if (kind.MayStayOpen)
            {
                return text.Length;
            }

            kinds.Remove(kind);
            return 0;
        }

        return 0;
    }

    /// <summary>
    /// Matches an else branch that is only a value, as in <c>{% if a %}1{% else %}0{% endif %}</c>. Two values in a row
    /// would be a syntax error.
    /// </summary>
    [GeneratedRegex(
        """(?:\{%|\{\{|<%)-? *else *-?(?:%\}|\}\}|%>) *(?:[\w.\[\]-]+|'[^'\n{<]*'|"[^"\n{<]*") *(?=[{<])"""
    )]
    private static partial Regex ShortAlternative();

    /// <summary>Matches the start of a tag that prints a value.</summary>
    [GeneratedRegex(
        """
            ^(?: <%(?:=|-(?!-)) | <\?(?:=|(?:php)?\s+(?:echo|print)) | \$\{ | \{!! | \[[\[(]
               | \{%-?\s*(?:url|static|trans|translate)\b
               | \{\{ (?!--) (?>[-~]?\s*) (?! [\#/^!] | (?:if|else|end|range|with|define|block)\b ) )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex PrintingTag();

    /// <summary>Matches a directive with its arguments, whose parentheses may be three deep.</summary>
    [GeneratedRegex(
        """
            (?<![\w"'/]) @(?:(?<prints>json|js|lang)\b|[a-z]\w*)(?![\w.:=-])
            (?: \ ?\( (?>[^()] | \( (?>[^()] | \([^()]{0,200}\) ){0,200} \) ){0,200} \) )?
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex BladeDirective();

    /// <summary>Matches a tag of a tag library. One without content, such as <c>c:out</c>, may print.</summary>
    [GeneratedRegex(@"</?\w+:\w+[^<>]*?(?<prints>/)?>")]
    private static partial Regex JspElement();

    /// <summary>Without its at sign, most of the C# in a Razor script also reads as JavaScript.</summary>
    [GeneratedRegex("@:?|</?text>")]
    private static partial Regex RazorTransition();

    /// <param name="MayStayOpen">Whether the end of the file also ends the tag.</param>
    private sealed record Delimiters(string Opening, string Closing, bool MayStayOpen = false);
}
