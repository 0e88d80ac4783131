using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Embedded;

/// <summary>Translates ERB into Ruby, and EJS into JavaScript. Both write their code in <c>&lt;% %&gt;</c>.</summary>
internal sealed partial class PercentTagTranslator(Template template, string source)
{
    private readonly HostCode _code = new(template, source);

    private bool IsRuby => template.Engine == Engine.Erb;

    public Node Lower()
    {
        var position = 0;
        while (TagStart().Match(source, position) is { Success: true } opener)
        {
            _code.ReadText(position, opener.Index);
            var contentStart = opener.Index + opener.Length;
            var contentEnd = source.IndexOf("%>", contentStart, StringComparison.Ordinal);
            if (contentEnd < 0)
            {
                _code.Page.MarkUnreadable();
                break;
            }

            position = contentEnd + "%>".Length;
            var content = WithoutTrimMark(contentStart, contentEnd);
            Translate(opener.Groups["mark"].Value, content, new Extent(opener.Index, position));
        }

        _code.ReadText(position, source.Length);
        return _code.Lower(IsRuby ? ".rb" : ".js");
    }

    /// <summary>Matches the start of a tag. <c>&lt;%%</c> is text.</summary>
    [GeneratedRegex("<%(?!%)(?<mark>==|[=#_-])?")]
    private static partial Regex TagStart();

    /// <summary>Matches Ruby that ends by opening a block, as in <c>form_for @user do |form|</c>.</summary>
    [GeneratedRegex(@"(?:\bdo|\{)\s*(?:\|[^|]*\|\s*)?(?:#[^\n]*\s*)?\z", RegexOptions.RightToLeft)]
    private static partial Regex OpensBlock();

    /// <summary>Matches <c>include partials/head</c>, as EJS wrote it before its third release.</summary>
    [GeneratedRegex(@"\A\s*include\s+(?<name>[\w./-]+)\s*\z")]
    private static partial Regex BareInclude();

    private Extent WithoutTrimMark(int start, int end)
    {
        var hasMark = end > start && (source[end - 1] == '-' || (source[end - 1] == '_' && !IsRuby));
        var content = source.AsSpan(start, end - start - (hasMark ? 1 : 0));
        return new Extent(start, start + content.TrimEnd().Length);
    }

    private void Translate(string mark, Extent content, Extent tag)
    {
        if (mark == "#")
        {
            return;
        }

        var text = source[content.Start..content.End];
        var isRaw = mark == (IsRuby ? "==" : "-");
        if (!IsRuby && BareInclude().Match(text) is { Success: true } include)
        {
            _code.Write(_code.Include(new IncludeDirective(tag), include.Groups["name"].Value));
        }
        else if ((mark == "=" || isRaw) && !(IsRuby && OpensBlock().IsMatch(text)))
        {
            var expression = content with { End = content.Start + text.TrimEnd(';').Length };
            _code.Write(";");
            _code.Print(expression, tag, isRaw ? Escaping.Off : Escaping.Default);
        }
        else
        {
            _code.Copy("", content, "\n");
        }
    }
}
