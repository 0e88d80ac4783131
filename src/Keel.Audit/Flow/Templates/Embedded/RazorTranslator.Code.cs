using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Embedded;

/// <summary>The reader of Razor's code: what follows an at sign, and the blocks of statements.</summary>
internal sealed partial class RazorTranslator
{
    [GeneratedRegex(@"\G(?:if|for|foreach|while|switch|lock|using)\s*(?=\()|\G(?:try|do)\s*(?=\{)")]
    private static partial Regex StatementStart();

    /// <summary>Matches what goes on after a statement's block.</summary>
    [GeneratedRegex(@"\G\s*(?:else\s+if|catch)\s*(?=\()|\G\s*(?:else|catch|finally)\s*(?=\{)")]
    private static partial Regex Continuation();

    [GeneratedRegex(@"\G\s*while\s*\([^\n]*\)\s*;")]
    private static partial Regex EndOfDoLoop();

    /// <summary>Matches a line that declares something about the page, such as its model's type.</summary>
    [GeneratedRegex(
        @"\G(?:model|using|inject|page|inherits|implements|namespace|attribute|layout|\w+TagHelper|tagHelperPrefix)"
            + @"(?:[ \t][^\n]*|(?=\r?\n)|\z)"
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\Gsection\s+\w+\s*\{")]
    private static partial Regex SectionStart();

    [GeneratedRegex(@"\G(?:functions|code|helper\s[^{\n]*)\s*(?=\{)")]
    private static partial Regex MembersStart();

    [GeneratedRegex(@"\G(?:await\s+)?[\p{L}_]\w*")]
    private static partial Regex ExpressionStart();

    /// <summary>Matches a member, or what stands in front of a bracket, in an implicit expression.</summary>
    [GeneratedRegex(@"\G(?:[?!]?\.[\p{L}_]\w*|[?!]?(?=[(\[]))")]
    private static partial Regex ExpressionStep();

    /// <summary>Reads what follows an at sign.</summary>
    private void ReadTransition()
    {
        if (_depth >= MaxDepth)
        {
            GiveUp(PartialCause.NestedTooDeeply);
            return;
        }

        _depth++;
        _position++;
        ReadAfterAtSign(start: _position - 1);
        _depth--;
    }

    private void ReadAfterAtSign(int start)
    {
        if (Rest.StartsWith('*'))
        {
            SkipPast("*@");
        }
        else if (Rest.StartsWith('{'))
        {
            // The variables of such a block are those of the whole page, so its braces are left out.
            _position++;
            ReadStatements();
        }
        else if (Rest.StartsWith(':'))
        {
            ReadMarkup(isEnd: () => Rest[0] == '\n');
        }
        else if (TryTake(StatementStart()))
        {
            ReadCompoundStatement(start + 1);
        }
        else if (TryTake(SectionStart()))
        {
            ReadSection();
        }
        else if (TryTake(MembersStart()))
        {
            // Members of the page's class are not lowered.
            _code.Page.MarkUnreadable();
            SkipBrackets();
        }
        else if (!TryTake(Declaration()))
        {
            ReadExpression(start);
        }
    }

    private void ReadExpression(int start)
    {
        if (Rest.StartsWith('('))
        {
            SkipBrackets();
        }
        else if (TryTake(ExpressionStart()))
        {
            while (TryTake(ExpressionStep()))
            {
                if (Rest is ['(' or '[', ..])
                {
                    SkipBrackets();
                }
            }
        }

        _code.Print(new Extent(start + 1, _position), new Extent(start, _position), Escaping.On);
    }

    /// <summary>Reads a statement such as <c>if</c> from after its keyword, with all its branches.</summary>
    private void ReadCompoundStatement(int start)
    {
        do
        {
            if (Rest.StartsWith('('))
            {
                SkipBrackets();
            }

            _code.Copy("", new Extent(start, _position), " {\n");
            SkipPast("{");
            ReadStatements();
            _code.Write("}");
            start = _position;
        } while (TryTake(Continuation()));

        TryTake(EndOfDoLoop());
        _code.Copy("", new Extent(start, _position), "\n");
    }

    /// <summary>Copies statements, and moves past the brace that closes their block.</summary>
    private void ReadStatements()
    {
        var start = _position;
        var open = 1;
        var isAtStatement = true;
        while (!IsAtEnd)
        {
            var character = Rest[0];
            if (IsAtMarkup(isAtStatement))
            {
                _code.Copy("", new Extent(start, _position), "\n");
                ReadMarkupInCode();
                start = _position;
                continue;
            }

            open += ChangeOfDepth(character);
            if (open == 0)
            {
                _code.Copy("", new Extent(start, _position), "\n");
                _position++;
                return;
            }

            if (TrySkipComment())
            {
                continue;
            }

            if (!char.IsWhiteSpace(character))
            {
                isAtStatement = character is '{' or '}' or ';' or ':';
            }

            _position += Brackets.IsQuote(character) ? Brackets.LengthOfString(Rest) : 1;
        }

        _code.Page.MarkUnreadable();
    }

    private bool IsAtMarkup(bool isAtStatement) =>
        Rest.StartsWith("@*") || (isAtStatement && Rest is ['<', ..] or ['@', not ('"' or '$'), ..]);

    private void ReadMarkupInCode()
    {
        if (Rest.StartsWith("<!--"))
        {
            SkipPast("-->");
        }
        else if (Rest.StartsWith('<'))
        {
            ReadElement();
        }
        else
        {
            ReadTransition();
        }
    }

    private bool TrySkipComment()
    {
        if (Rest is not ['/', '/' or '*', ..])
        {
            return false;
        }

        SkipPast(Rest[1] == '/' ? "\n" : "*/");
        return true;
    }

    private bool TryTake(Regex pattern)
    {
        var match = pattern.Match(source, _position);
        _position += match.Length;
        return match.Success;
    }

    private void SkipBrackets() => MovePast(Brackets.FindClosing(source, _position), length: 1);

    private void SkipPast(string delimiter) =>
        MovePast(source.IndexOf(delimiter, _position, StringComparison.Ordinal), delimiter.Length);

    private void MovePast(int found, int length)
    {
        if (found < 0)
        {
            GiveUp(PartialCause.TemplateSyntax);
            return;
        }

        _position = found + length;
    }
}
