using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Embedded;

/// <summary>
/// Translates Razor into C#. Razor has no closing delimiters: markup holds code after an at sign, and code holds markup
/// where a statement starts with a tag. So the two readers call each other. This file has the one for markup.
/// </summary>
internal sealed partial class RazorTranslator(Template template, string source)
{
    /// <summary>
    /// The readers recurse once for each change between markup and code. People nest far less deeply.
    /// </summary>
    private const int MaxDepth = 200;

    private readonly HostCode _code = new(template, source);
    private int _position;
    private int _depth;

    /// <summary>Where the text starts that the tracker of HTML has not yet been given.</summary>
    private int _textStart;

    private bool IsAtEnd => _position >= source.Length;

    private ReadOnlySpan<char> Rest => source.AsSpan(Math.Min(_position, source.Length));

    public Node Lower()
    {
        template.Variables.UnionWith(["Model", "ViewBag", "ViewData", "TempData", "Context", "Request"]);
        ReadMarkup(isEnd: () => false);
        TranslateLayout();
        return _code.Lower(".cs");
    }

    [GeneratedRegex("""\bLayout\s*=\s*(?:null|"(?<name>[^"]*)")""")]
    private static partial Regex LayoutAssignment();

    /// <summary>Matches a start tag's name, or a whole end tag.</summary>
    [GeneratedRegex(@"\G<(?:(?<start>[\w:!-]+)|/(?<end>[\w:!-]+)\s*>)")]
    private static partial Regex ElementTag();

    [GeneratedRegex(
        """\G<partial\s+name="(?<name>[^"]+)"(?:\s+(?:model="@?(?<model>[^"]+)"|for="@?(?<model>Model[^"]*)"))?"""
    )]
    private static partial Regex PartialTag();

    private static int ChangeOfDepth(char character) =>
        character switch
        {
            '{' => 1,
            '}' => -1,
            _ => 0,
        };

    /// <summary>Reads markup until a test holds, which is made in front of each character of text.</summary>
    private void ReadMarkup(Func<bool> isEnd)
    {
        _textStart = _position;
        while (!IsAtEnd && !isEnd())
        {
            if (IsAtTransition())
            {
                _code.ReadText(_textStart, _position);
                ReadTransition();
                _textStart = _position;
                continue;
            }

            if (Rest.StartsWith("<partial"))
            {
                TranslatePartial();
            }

            _position += Rest.StartsWith("@@") ? 2 : 1;
        }

        _code.ReadText(_textStart, _position);
    }

    /// <summary>An at sign inside a word is part of a mail address.</summary>
    private bool IsAtTransition()
    {
        if (Rest is not ['@', var next, ..] || next == '@')
        {
            return false;
        }

        var followsWord = _position > 0 && char.IsLetterOrDigit(source[_position - 1]);
        return !followsWord || next is '(' or '*' or '{';
    }

    /// <summary>Reads one element with all that is in it, as markup inside code is written.</summary>
    private void ReadElement()
    {
        var name = ElementTag().Match(source, _position).Groups["start"].Value;
        var isVoid = name.Length == 0 || name.StartsWith('!') || HtmlElements.IsVoid(name);
        var start = _position;
        var open = 0;
        var isInStartTag = false;
        ReadMarkup(IsAfterElement);

        bool IsAfterElement()
        {
            var followsTag = _position > start && source[_position - 1] == '>';
            if (followsTag && isInStartTag)
            {
                isInStartTag = false;
                if (isVoid || source[_position - 2] == '/')
                {
                    open--;
                }
            }

            if (followsTag && open <= 0)
            {
                return true;
            }

            if (Rest[0] == '<' && ElementTag().Match(source, _position) is { Success: true } tag)
            {
                Count(tag);
            }

            return false;
        }

        void Count(Match tag)
        {
            if (tag.Groups["start"].Value == name)
            {
                isInStartTag = true;
                open++;
            }
            else if (tag.Groups["end"].Value == name)
            {
                open--;
            }
        }
    }

    /// <summary>Reads the markup of <c>@section name { … }</c>, after its opening brace.</summary>
    private void ReadSection()
    {
        var open = 1;
        ReadMarkup(IsAtClosingBrace);
        _position = Math.Min(_position + 1, source.Length);

        bool IsAtClosingBrace()
        {
            open += ChangeOfDepth(Rest[0]);
            return open == 0;
        }
    }

    private void TranslatePartial()
    {
        if (PartialTag().Match(source, _position) is not { Success: true } tag)
        {
            return;
        }

        var at = new Extent(tag.Index, tag.Index + tag.Length);
        var name = tag.Groups["name"].Value;
        if (tag.Groups["model"] is not { Success: true } model)
        {
            _code.Write(_code.Include(new IncludeDirective(at), name));
            return;
        }

        var include = _code.CallOf(new IncludeDirective(at) { PassesModel = true });
        _code.Copy($"{include}, @\"{name}\", ", new Extent(model.Index, model.Index + model.Length), ");\n");
    }

    /// <summary>
    /// By convention, a page has the layout <c>_Layout</c>, and a name with an underscore is no page.
    /// </summary>
    private void TranslateLayout()
    {
        var assignment = LayoutAssignment().Match(source);
        var byConvention = Path.GetFileName(template.Unit.Path).StartsWith('_') ? "" : "_Layout";
        var name = assignment.Success ? assignment.Groups["name"].Value : byConvention;
        if (name.Length > 0)
        {
            _code.Write(_code.Include(new IncludeDirective(Extent.None), name));
        }
    }

    private void GiveUp(PartialCause cause)
    {
        template.Unit.MarkPartial(cause);
        _position = source.Length;
    }
}
