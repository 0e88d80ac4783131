using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates.Scanned;

namespace Keel.Audit.Flow.Templates.Embedded;

/// <summary>
/// Translates a JSP into Java. Scriptlets are copied, and the expression language is lowered by our own parser. This
/// file finds the constructs, and the other part translates the tags of the standard library.
/// </summary>
internal sealed partial class JspTranslator(Template template, string source)
{
    private readonly HostCode _code = new(template, source);
    private int _position;

    public Node Lower()
    {
        template.Variables.UnionWith(["request", "response", "session", "out"]);
        while (NextConstruct().Match(source, _position) is { Success: true } opener)
        {
            _code.ReadText(_position, opener.Index);
            _position = opener.Index + opener.Length;
            Translate(opener);
        }

        _code.ReadText(_position, source.Length);
        return _code.Lower(".java");
    }

    [GeneratedRegex(@"<%(?:--|[@=!])?|(?<!\\)\$\{|<(?<start>\w+:[\w.]+)|</(?<end>\w+:[\w.]+)\s*>")]
    private static partial Regex NextConstruct();

    private void Translate(Match opener)
    {
        switch (opener.Value)
        {
            case "<%--":
                TakeUntil(IndexOf("--%>"), "--%>".Length);
                break;
            case "<%@":
                TranslatePageDirective(opener.Index);
                break;
            case "<%=":
                var expression = TakeScriptlet();
                _code.Print(expression, new Extent(opener.Index, _position), Escaping.Off);
                break;
            case "<%" or "<%!":
                _code.Copy("", TakeScriptlet(), "\n");
                break;
            case "${":
                var value = ParseExpression(TakeUntil(Brackets.FindOutside(source, _position, "}"), length: 1));
                Print(value, new Extent(opener.Index, _position), Escaping.Off);
                break;
            case ['<', '/', ..]:
                TranslateEndTag(opener.Groups["end"].Value);
                break;
            default:
                TranslateStartTag(ReadStartTag(opener));
                break;
        }
    }

    private void TranslatePageDirective(int start)
    {
        var attributesStart = _position;
        var attributes = HtmlElements.ReadAttributes(source, ref attributesStart);
        TakeScriptlet();
        foreach (var attribute in attributes)
        {
            var value = TextOf(attribute.Value);
            if (attribute.Name == "file")
            {
                _code.Write(_code.Include(new IncludeDirective(new Extent(start, _position)), value));
            }
            else if (attribute.Name == "import")
            {
                var names = value.Split(
                    [',', ';'],
                    StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
                );
                _code.Write(string.Concat(names.Select(name => $"import {name};\n")));
            }
        }
    }

    private int IndexOf(string delimiter) => source.IndexOf(delimiter, _position, StringComparison.Ordinal);

    private Extent TakeScriptlet() => TakeUntil(IndexOf("%>"), "%>".Length);

    /// <summary>Returns the range in front of a delimiter that has been searched for, and moves past it.</summary>
    private Extent TakeUntil(int delimiter, int length)
    {
        var start = _position;
        if (delimiter < 0)
        {
            _code.Page.MarkUnreadable();
            _position = source.Length;
            return new Extent(start, start);
        }

        _position = delimiter + length;
        return new Extent(start, delimiter);
    }

    private void Print(Node value, Extent at, Escaping escaping) =>
        Run(_code.Page.CallOf(_code.Page.PrintHere(at, escaping), new Item(value)), at);

    private void Run(Node code, Extent at) => _code.Write($"{_code.Evaluate(code, at)};\n");

    private Node ParseExpression(Extent range)
    {
        var tokens = new TokenReader(source, range);
        var value = new JavaExpressions(tokens, _code.Page).ParseExpression();
        tokens.ExpectEnd();
        if (tokens.HasFailed)
        {
            _code.Page.MarkUnreadable();
        }

        return value;
    }

    private string TextOf(Extent range) => source[range.Start..range.End];
}
