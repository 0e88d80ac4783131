using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates.Scanned;

namespace Keel.Audit.Flow.Templates.Embedded;

/// <summary>The tags of JSTL's core library, under its usual prefix. Any other tag prints text of its own.</summary>
internal sealed partial class JspTranslator
{
    /// <summary>The Java variable that holds an attribute whose value is a Java expression.</summary>
    private const string AttributeVariable = "__keel_attribute";

    private int _javaAttributes;

    private static bool HasBlock(string tag) =>
        tag is "c:if" or "c:when" or "c:otherwise" or "c:forEach" or "c:forTokens";

    private StartTag ReadStartTag(Match opener)
    {
        var attributes = HtmlElements.ReadAttributes(source, ref _position);
        var rest = TakeUntil(IndexOf(">"), length: 1);
        var isEmpty = TextOf(rest).EndsWith('/');
        return new StartTag(opener.Groups["start"].Value, attributes, new Extent(opener.Index, _position), isEmpty);
    }

    private void TranslateStartTag(StartTag tag)
    {
        switch (tag.Name)
        {
            case "c:out":
                var isRaw = tag.Find("escapeXml") is { } flag && TextOf(flag) == "false";
                Print(ValueOf(tag, "value"), tag.At, isRaw ? Escaping.Off : Escaping.On);
                break;
            case "c:if" or "c:when" or "c:otherwise":
                _code.Write($"if ({_code.Evaluate(ValueOf(tag, "test"), tag.At)}) {{\n");
                break;
            case "c:forEach" or "c:forTokens":
                TranslateLoop(tag);
                break;
            case "jsp:include" or "jsp:forward" or "c:import":
                var name = new Item(ValueOf(tag, tag.Name == "c:import" ? "url" : "page"));
                Run(_code.Page.CallOf(new IncludeDirective(tag.At), name), tag.At);
                break;
            default:
                TranslateOtherTag(tag);
                break;
        }

        if (tag.IsEmpty)
        {
            TranslateEndTag(tag.Name);
        }
    }

    private void TranslateEndTag(string name) => _code.Write(HasBlock(name) ? "}\n" : "");

    private void TranslateLoop(StartTag tag)
    {
        var items = _code.Evaluate(ValueOf(tag, "items"), tag.At);
        _code.Write($"for (var __keel_item : {items}) {{\n");
        AssignToVariable(tag, new Name("__keel_item"));
    }

    /// <summary>A tag with the attribute <c>var</c> stores its result there, and prints nothing.</summary>
    private void TranslateOtherTag(StartTag tag)
    {
        if (tag.Find("var") is null)
        {
            _code.Page.ReadUnknownText();
            return;
        }

        AssignToVariable(tag, tag.Name == "c:set" ? ValueOf(tag, "value") : Node.Unknown);
    }

    private void AssignToVariable(StartTag tag, Node value)
    {
        if (tag.Find("var") is { } name)
        {
            var variable = _code.Page.Variable(JavaExpressions.VariableName(TextOf(name)));
            Run(new Assign(variable, value, tag.At), tag.At);
        }
    }

    /// <summary>Lowers an attribute's value, which is one Java expression, or text with <c>${…}</c> in it.</summary>
    private Node ValueOf(StartTag tag, string attribute)
    {
        if (tag.Find(attribute) is not { } range)
        {
            return Node.Unknown;
        }

        if (TextOf(range) is ['<', '%', '=', .., '%', '>'])
        {
            _javaAttributes++;
            var variable = $"{AttributeVariable}{_javaAttributes}";
            _code.Copy($"var {variable} = ", new Extent(range.Start + "<%=".Length, range.End - "%>".Length), ";\n");
            return new Name(variable);
        }

        var parts = SplitAtExpressions(range);
        return parts is [var only] ? only : new Concat([.. parts], range);
    }

    private List<Node> SplitAtExpressions(Extent range)
    {
        var text = TextOf(range);
        List<Node> parts = [];
        var position = 0;
        while (position < text.Length)
        {
            var isExpression = text.AsSpan(position).StartsWith("${");
            var found = isExpression
                ? Brackets.FindClosing(text, position + 1)
                : text.IndexOf("${", position, StringComparison.Ordinal);
            var end = found < 0 ? text.Length : found;
            var inside = new Extent(range.Start + position + "${".Length, range.Start + end);
            parts.Add(isExpression ? ParseExpression(inside) : new Literal(text[position..end]));
            position = isExpression ? end + 1 : end;
        }

        return parts;
    }

    /// <param name="IsEmpty">Whether the tag also ends its element.</param>
    private sealed record StartTag(string Name, List<TagAttribute> Attributes, Extent At, bool IsEmpty)
    {
        public Extent? Find(string name) =>
            Attributes
                .Where(attribute => attribute.Name == name)
                .Select(found => (Extent?)found.Value)
                .FirstOrDefault();
    }
}
