using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates.Html;

namespace Keel.Audit.Flow.Templates.Embedded;

/// <summary>Pug's elements, their attributes, and text with interpolations.</summary>
internal sealed partial class PugTranslator
{
    /// <summary>White space beside one of these does not end an attribute's value.</summary>
    private const string Operators = "+-*/%?:|&<>=!.";

    [GeneratedRegex(@"\G(?<name>\w(?:[\w:-]*\w)?)?(?:[.#][\w-]+)*")]
    private static partial Regex ElementHead();

    /// <summary>Matches an attribute up to its value, or all of one that has no value.</summary>
    [GeneratedRegex("""\G[\s,]*(?<name>[^\s,=!]+)(?:\s*(?<operator>!?=)\s*)?""")]
    private static partial Regex AttributeHead();

    [GeneratedRegex(@"(?<!\\)[#!]\{")]
    private static partial Regex Interpolation();

    private void TranslateElement()
    {
        // A colon nests another element on the same line.
        do
        {
            TranslateHead();
        } while (TryTake(": "));

        var start = _position;
        if (TryTake("=") || TryTake("!="))
        {
            var escaping = source[start] == '!' ? Escaping.Off : Escaping.Default;
            _code.Print(RestOfLine, new Extent(start, LineEnd), escaping);
        }
        else if (TryTake("."))
        {
            ReadIndented(TranslateText);
        }
        else
        {
            TranslateText();
        }
    }

    private void TranslateHead()
    {
        var element = Take(ElementHead()).Groups["name"].Value;
        var attributes = TakeParentheses();
        if (attributes is { } range)
        {
            TranslateAttributes(element, range);
            Take(ElementHead());
        }

        // Pug quotes every attribute, so the tracker of HTML needs to see only scripts.
        if (element == "script")
        {
            var written = attributes is { } inside ? source[inside.Start..inside.End] : "";
            _code.Page.ReadText($"<script {written.Replace(',', ' ')}>");
            _open.Push((_indent, () => _code.Page.ReadText("</script>")));
        }
    }

    private void TranslateAttributes(string element, Extent range)
    {
        var position = range.Start;
        while (AttributeHead().Match(source, position, range.End - position) is { Success: true } head)
        {
            position += head.Length;
            if (head.Groups["operator"] is not { Success: true } assignment)
            {
                continue;
            }

            var value = new Extent(position, FindEndOfValue(position, range.End));
            var name = head.Groups["name"];
            var context = HtmlTracker.ContextOfAttribute(element, name.Value, valueSoFar: "");
            var escaping = assignment.Value == "!=" ? Escaping.Off : Escaping.Default;
            _code.Print(value, new PrintDirective(new Extent(name.Index, value.End), context, escaping));
            position = value.End;
        }
    }

    /// <summary>A value ends at a comma, or at white space where its expression is complete.</summary>
    private int FindEndOfValue(int start, int limit)
    {
        var position = start;
        while (position < limit && source[position] != ',')
        {
            var character = source[position];
            if (char.IsWhiteSpace(character))
            {
                var following = source.AsSpan(position, limit - position).TrimStart();
                var isContinued =
                    Operators.Contains(source[position - 1])
                    || (following is [var next, ..] && Operators.Contains(next));
                if (!isContinued)
                {
                    break;
                }

                position = limit - following.Length;
            }
            else if (character is '(' or '[' or '{')
            {
                var closing = Brackets.FindClosing(source, position);
                position = closing == Brackets.NotFound ? limit : closing + 1;
            }
            else
            {
                position += Brackets.IsQuote(character) ? Brackets.LengthOfString(source.AsSpan(position)) : 1;
            }
        }

        return Math.Min(position, limit);
    }

    private void TranslateText()
    {
        var end = LineEnd;
        while (Interpolation().Match(source, _position, end - _position) is { Success: true } opener)
        {
            _code.ReadText(_position, opener.Index);
            var closing = Brackets.FindClosing(source, opener.Index + 1);
            if (closing == Brackets.NotFound || closing >= end)
            {
                _code.Page.MarkUnreadable();
                _position = closing == Brackets.NotFound ? source.Length : closing;
                return;
            }

            _position = closing + 1;
            var escaping = opener.Value == "!{" ? Escaping.Off : Escaping.Default;
            _code.Print(new Extent(opener.Index + 2, closing), new Extent(opener.Index, _position), escaping);
        }

        _code.ReadText(_position, end);
        _code.Page.ReadText("\n");
    }
}
