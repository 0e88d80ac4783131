using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Scanned;

/// <summary>
/// Lowers a Thymeleaf template, whose constructs are attributes that last for as long as their element. This file
/// follows the elements and the inlined expressions, and the other part lowers the attributes.
/// </summary>
internal sealed partial class ThymeleafScanner(Template template, string source)
{
    private readonly TemplateBuilder _builder = new(template);
    private readonly Stack<OpenElement> _open = [];
    private int _position;

    /// <summary>The mode of <c>th:inline</c> that applies, such as <c>javascript</c>.</summary>
    private string InlineMode => _open.TryPeek(out var element) ? element.InlineMode : "";

    private bool IsInScript => _open.TryPeek(out var element) && element.Name == "script";

    public Node Lower()
    {
        while (NextConstruct().Match(source, _position) is { Success: true } match)
        {
            _builder.ReadText(source.AsSpan(_position, match.Index - _position));
            _position = match.Index + match.Length;
            ReadConstruct(match);
        }

        _builder.ReadText(source.AsSpan(_position));
        while (_open.Count > 0)
        {
            CloseInnermost();
        }

        return _builder.Finish();
    }

    /// <summary>
    /// Matches a start tag's name, an end tag, a comment that the parser drops, or an inlined expression.
    /// </summary>
    [GeneratedRegex(@"<(?<start>[a-zA-Z][\w:-]*)|</(?<end>[\w:-]+)\s*>|<!--/\*(?!/)|\[[\[(](?=\s*[$*#@|][{\w$])")]
    private static partial Regex NextConstruct();

    private void ReadConstruct(Match match)
    {
        if (match.Groups["end"].Success)
        {
            _builder.ReadText(match.Value);
            CloseElement(match.Groups["end"].Value);
        }
        else if (match.Value is "[[" or "[(")
        {
            ReadInlined(match);
        }
        else if (IsInScript)
        {
            _builder.ReadText(match.Value);
        }
        else if (match.Groups["start"].Success)
        {
            ReadStartTag(match.Groups["start"].Value, match.Index);
        }
        else
        {
            var end = source.IndexOf("*/-->", _position, StringComparison.Ordinal);
            _position = end < 0 ? source.Length : end;
        }
    }

    private void ReadInlined(Match opener)
    {
        var isEscaped = opener.Value == "[[";
        var end = Brackets.FindOutside(source, _position, isEscaped ? "]]" : ")]");
        if (end == Brackets.NotFound)
        {
            _builder.MarkUnreadable();
            _position = source.Length;
            return;
        }

        var value = Parse(new Extent(_position, end));
        _position = end + 2;

        // In these modes an escaped value is written as a literal of that language.
        var isSerialized = isEscaped && InlineMode is "javascript" or "css";
        if (isSerialized || InlineMode == "none")
        {
            _builder.Add(value);
            return;
        }

        _builder.Print(value, new Extent(opener.Index, _position), isEscaped ? Escaping.On : Escaping.Off);
    }

    private void ReadStartTag(string name, int start)
    {
        var attributes = HtmlElements.ReadAttributes(source, ref _position);
        var closer = source.IndexOf('>', _position);
        _position = closer < 0 ? source.Length : closer + 1;
        _builder.ReadText(source.AsSpan(start, _position - start));

        var element = new OpenElement(name) { InlineMode = InlineMode };
        _open.Push(element);
        ReadAttributes(element, attributes);
        if (HtmlElements.IsVoid(name) || source[_position - 2] == '/')
        {
            CloseInnermost();
        }
    }

    /// <summary>An end tag also closes the elements whose own end tags HTML lets an author leave out.</summary>
    private void CloseElement(string name)
    {
        const int MaxUnclosed = 50;
        var inner = _open.Take(MaxUnclosed).ToList().FindIndex(element => element.Name == name);
        for (var count = 0; count <= inner; count++)
        {
            CloseInnermost();
        }
    }

    private void CloseInnermost()
    {
        var element = _open.Pop();
        for (var count = 0; count < element.Constructs; count++)
        {
            _builder.Close(element.Name);
        }
    }

    private sealed record OpenElement(string Name)
    {
        public string InlineMode { get; set; } = "";

        /// <summary>How many loops, conditions and scopes its attributes have opened.</summary>
        public int Constructs { get; set; }
    }
}
