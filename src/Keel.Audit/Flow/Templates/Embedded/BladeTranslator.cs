using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Embedded;

/// <summary>
/// Translates Blade into PHP. This file finds the tags, and the other part translates the directives.
/// </summary>
internal sealed partial class BladeTranslator(Template template, string source)
{
    private readonly HostCode _code = new(template, source);
    private int _position;

    public Node Lower()
    {
        _code.Write("<?php\n");
        while (TagStart().Match(source, _position) is { Success: true } opener)
        {
            _code.ReadText(_position, opener.Index);
            _position = opener.Index + opener.Length;
            Translate(opener);
        }

        _code.ReadText(_position, source.Length);
        TranslateLayout();
        return _code.Lower(".php");
    }

    [GeneratedRegex(@"@?\{\{(?:--)?|@?\{!!|<\?php|<\?=|<x-(?<component>[\w.-]+)|\B@(?<directive>@?\w+)")]
    private static partial Regex TagStart();

    /// <summary>Matches the next attribute of a component. One with a colon in front of its name holds PHP.</summary>
    [GeneratedRegex("""\G\s+(?<bound>:)?(?<name>[\w.:@$-]+)(?:=(?:"(?<value>[^"]*)"|'(?<value>[^']*)'))?""")]
    private static partial Regex ComponentAttribute();

    private void Translate(Match opener)
    {
        switch (opener.Value)
        {
            case "{{--":
                TakeUntil("--}}");
                break;
            case "@{{" or "@{!!" or "@{{--":
                break;
            case "{{":
                TranslateEcho(opener.Index, "}}", Escaping.On);
                break;
            case "{!!":
                TranslateEcho(opener.Index, "!!}", Escaping.Off);
                break;
            case "<?=":
                TranslateEcho(opener.Index, "?>", Escaping.Off);
                break;
            case "<?php":
                _code.Copy("", TakeUntil("?>", mayRunToEnd: true), "\n;");
                break;
            case ['<', ..]:
                TranslateComponent(opener);
                break;
            default:
                TranslateDirective(opener.Groups["directive"].Value, opener.Index);
                break;
        }
    }

    private void TranslateEcho(int start, string closer, Escaping escaping)
    {
        var content = TakeUntil(closer);
        var length = source.AsSpan(content.Start, content.End - content.Start).TrimEnd().TrimEnd(';').Length;
        _code.Print(content with { End = content.Start + length }, new Extent(start, _position), escaping);
    }

    /// <summary>Returns the range in front of a delimiter, and moves past the delimiter.</summary>
    private Extent TakeUntil(string delimiter, bool mayRunToEnd = false)
    {
        var start = _position;
        var end = source.IndexOf(delimiter, start, StringComparison.Ordinal);
        if (end >= 0)
        {
            _position = end + delimiter.Length;
            return new Extent(start, end);
        }

        _position = source.Length;
        if (mayRunToEnd)
        {
            return new Extent(start, source.Length);
        }

        _code.Page.MarkUnreadable();
        return new Extent(start, start);
    }

    /// <summary>Translates <c>&lt;x-alert :message="$text"&gt;</c> to an include of <c>components.alert</c>.</summary>
    private void TranslateComponent(Match opener)
    {
        var tag = new Extent(opener.Index, _position);
        var include = _code.CallOf(new IncludeDirective(tag) { SharesVariables = false });
        _code.Write($"{include}, 'components.{opener.Groups["component"].Value}', [");
        foreach (Match attribute in ComponentAttribute().Matches(source, _position))
        {
            var value = attribute.Groups["value"];
            var name = attribute.Groups["name"].Value;
            if (attribute.Groups["bound"].Success && value.Length > 0 && !name.StartsWith(':'))
            {
                _code.Copy($"'{CamelCaseOf(name)}' => (", new Extent(value.Index, value.Index + value.Length), "),");
            }
        }

        _code.Write("]);\n");
    }

    private static string CamelCaseOf(string name)
    {
        var words = name.Split('-', StringSplitOptions.RemoveEmptyEntries);
        return string.Concat(words.Select((word, index) => index == 0 ? word : char.ToUpper(word[0]) + word[1..]));
    }
}
