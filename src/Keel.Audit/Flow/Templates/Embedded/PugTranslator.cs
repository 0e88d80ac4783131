using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Embedded;

/// <summary>
/// Translates Pug into JavaScript, one line at a time. A line may open something that lasts while the lines after it
/// are indented further. This file has the lines and their keywords, and the other part has elements and text.
/// </summary>
internal sealed partial class PugTranslator(Template template, string source)
{
    private const string MixinPrefix = "mixin_";

    private readonly HostCode _code = new(template, source);
    private readonly Stack<(int Indent, Action Close)> _open = [];

    /// <summary>
    /// The statement that runs the parent. It comes last, so that the parent sees the page's variables.
    /// </summary>
    private string _parent = "";

    private int _position;
    private int _indent;

    private int LineEnd => EndOfLine(_position);

    private Extent RestOfLine => new(_position, LineEnd);

    public Node Lower()
    {
        while (TryStartLine(minIndent: 0))
        {
            CloseBlocks(_indent);
            TranslateLine();
            _position = LineEnd;
        }

        CloseBlocks(indent: 0);
        _code.Write(_parent);
        return _code.Lower(".js");
    }

    [GeneratedRegex(
        @"\G(?<keyword>else if|if|else|unless|while|each|for|case|when|default"
            + @"|mixin|include|extends|block|append|prepend|doctype)(?![\w-])[ \t]*"
    )]
    private static partial Regex Keyword();

    [GeneratedRegex(@"\G(?<item>[\w$]+)(?:[ \t]*,[ \t]*[\w$]+)?[ \t]+(?:in|of)[ \t]")]
    private static partial Regex LoopVariables();

    [GeneratedRegex(@"\G[\w-]+")]
    private static partial Regex MixinName();

    private int EndOfLine(int position)
    {
        var length = source.AsSpan(position).IndexOfAny('\r', '\n');
        return length < 0 ? source.Length : position + length;
    }

    /// <summary>Moves to the first character of the next line that has any, if it is indented far enough.</summary>
    private bool TryStartLine(int minIndent)
    {
        var first = source.Length - source.AsSpan(_position).TrimStart().Length;
        var indent = first - (source.AsSpan(0, first).LastIndexOf('\n') + 1);
        if (first == source.Length || indent < minIndent)
        {
            return false;
        }

        _position = first;
        _indent = indent;
        return true;
    }

    private void CloseBlocks(int indent)
    {
        while (_open.TryPeek(out var block) && block.Indent >= indent)
        {
            _open.Pop().Close();
        }
    }

    private void OpenBraces(string before, Extent piece, string after)
    {
        _code.Copy(before, piece, $"{after} {{\n");
        _open.Push((_indent, () => _code.Write("}\n")));
    }

    /// <summary>Hands each of the following lines that is indented further to an action, as plain text.</summary>
    private void ReadIndented(Action readLine)
    {
        var minIndent = _indent + 1;
        _position = LineEnd;
        while (TryStartLine(minIndent))
        {
            readLine();
            _position = LineEnd;
        }
    }

    private bool TryTake(string text)
    {
        var isNext = source.AsSpan(_position).StartsWith(text);
        _position += isNext ? text.Length : 0;
        return isNext;
    }

    private Match Take(Regex pattern)
    {
        var match = pattern.Match(source, _position);
        _position += match.Length;
        return match;
    }

    private void TranslateLine()
    {
        if (TryTake("//") || TryTake(":"))
        {
            ReadIndented(() => { });
        }
        else if (TryTake("-"))
        {
            TranslateCode();
        }
        else if (TryTake("+"))
        {
            TranslateMixin("", suffix: ";\n");
        }
        else if (TryTake("|") || source[_position] == '<')
        {
            TranslateText();
        }
        else if (Take(Keyword()) is { Success: true } keyword)
        {
            TranslateKeyword(keyword.Groups["keyword"].Value, new Extent(keyword.Index, LineEnd));
        }
        else
        {
            TranslateElement();
        }
    }

    /// <summary>A dash alone starts a block of code. A statement may also have lines of Pug as its body.</summary>
    private void TranslateCode()
    {
        var line = RestOfLine;
        var text = source.AsSpan(line.Start, line.End - line.Start).Trim();
        if (text.IsEmpty)
        {
            ReadIndented(() => _code.Copy("", RestOfLine, "\n"));
            return;
        }

        var isCompound = text.StartsWith("if") || text.StartsWith("for") || text.StartsWith("while");
        if ((isCompound && text.EndsWith(')')) || text is "else")
        {
            OpenBraces("", line, "");
        }
        else
        {
            _code.Copy("", line, "\n");
        }
    }

    private void TranslateKeyword(string keyword, Extent line)
    {
        var name = source[_position..LineEnd].Trim();
        switch (keyword)
        {
            case "if" or "else if" or "while":
                OpenBraces($"{keyword} (", RestOfLine, "\n)");
                break;
            case "unless":
                OpenBraces("if (!(", RestOfLine, "\n))");
                break;
            case "else":
                OpenBraces("else", new Extent(_position, _position), "");
                break;
            case "when" or "default":
                OpenBraces("if (__keel_unknown())", new Extent(_position, _position), "");
                break;
            case "each" or "for":
                TranslateLoop();
                break;
            case "mixin":
                TranslateMixin("function ", suffix: " {\n");
                _open.Push((_indent, () => _code.Write("}\n")));
                break;
            case "include":
                _code.Write(_code.Include(new IncludeDirective(line) { KeepsDefinitions = true }, name));
                break;
            case "extends":
                _parent = _code.Include(new IncludeDirective(line), name);
                break;
        }
    }

    /// <summary>The loop stands in a condition, because it may have an <c>else</c> for an empty list.</summary>
    private void TranslateLoop()
    {
        var item = Take(LoopVariables()).Groups["item"].Value;
        OpenBraces($"if (__keel_unknown()) for (const {item} of (", RestOfLine, "\n))");
    }

    /// <summary>Writes a mixin's name with its parameters or its arguments.</summary>
    private void TranslateMixin(string prefix, string suffix)
    {
        var name = MixinPrefix + Take(MixinName()).Value.Replace('-', '_');
        var inside = TakeParentheses() ?? new Extent(_position, _position);
        _code.Copy($"{prefix}{name}(", inside, $"){suffix}");
    }

    /// <summary>The range between the parentheses that follow, if any do. It may span lines.</summary>
    private Extent? TakeParentheses()
    {
        if (!source.AsSpan(_position).StartsWith('('))
        {
            return null;
        }

        var start = _position + 1;
        var closing = Brackets.FindClosing(source, _position);
        if (closing == Brackets.NotFound)
        {
            _code.Page.MarkUnreadable();
            _position = source.Length;
            return null;
        }

        _position = closing + 1;
        return new Extent(start, closing);
    }
}
