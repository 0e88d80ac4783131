namespace Keel.Syntax;

/// <summary>
/// Respells the valid Kotlin that the grammar rejects or misreads. The parser is given the respelled text, which has
/// the same length. So positions stay right, and the text of each node is still taken from the real source.
/// </summary>
/// <remarks>
/// Most changes overwrite something with spaces, or capitalise a word so that it is no longer a keyword.
/// </remarks>
internal sealed class KotlinRespelling
{
    /// <summary>Enough for the longest annotations, which are those that document a web API.</summary>
    private const int MaxLookAhead = 4000;

    /// <summary>
    /// The characters that may be looked at for each one in the source. Each token needs only a few. The rest of a
    /// source that needs more is left as it is.
    /// </summary>
    private const int StepsPerCharacter = 32;

    /// <summary>Type arguments at a call are seldom longer than a line.</summary>
    private const int MaxTypeArgumentsLength = 200;

    private static readonly HashSet<string> Modifiers =
    [
        "abstract",
        "crossinline",
        "external",
        "final",
        "infix",
        "inline",
        "internal",
        "lateinit",
        "noinline",
        "open",
        "override",
        "private",
        "protected",
        "public",
        "sealed",
        "suspend",
        "tailrec",
        "vararg",
    ];

    private static readonly HashSet<string> DeclarationWords =
    [
        "annotation",
        "class",
        "const",
        "data",
        "enum",
        "fun",
        "interface",
        "object",
        "operator",
        "typealias",
        "val",
        "value",
        "var",
    ];

    private readonly string _source;
    private readonly char[] _text;
    private long _stepsLeft;

    private KotlinRespelling(string source)
    {
        _source = source;
        _text = source.ToCharArray();
        _stepsLeft = (long)StepsPerCharacter * source.Length;
    }

    public static string Of(string source)
    {
        var respelling = new KotlinRespelling(source);
        foreach (var token in new KotlinScanner(source).Tokens())
        {
            if (respelling._stepsLeft > 0)
            {
                respelling.Respell(token);
            }
        }

        respelling.HideUnfinishedAnnotations();
        return new string(respelling._text);
    }

    private static bool StartsDeclaration(string word) => DeclarationWords.Contains(word) || Modifiers.Contains(word);

    private void Respell(KotlinToken token)
    {
        switch (token.Kind)
        {
            case KotlinTokenKind.Word:
                RespellWord(token.Start, token.End);
                break;
            case KotlinTokenKind.Symbol:
                RespellSymbol(token.Start);
                break;
            case KotlinTokenKind.StringPrefix:
                Fill(token.Start, token.End, ' ');
                break;
            case KotlinTokenKind.DollarsAsText:
                Fill(token.Start, token.End, '_');
                break;
            case KotlinTokenKind.TemplateStart:
                RespellTemplateStart(token.Start, token.End);
                break;
        }
    }

    /// <summary>
    /// The grammar knows only templates with one dollar sign, and with a name that starts with a letter.
    /// </summary>
    private void RespellTemplateStart(int start, int end)
    {
        Fill(start, end - 1, '_');
        if (At(end) == '_')
        {
            _text[end] = 'U';
        }
    }

    private void RespellWord(int start, int end)
    {
        var word = _source[start..end];
        var next = SkipSpaces(end);
        if (IsKeywordUsedAsName(word, next))
        {
            _text[start] = char.ToUpperInvariant(word[0]);
        }

        if (word == "if" && At(SkipWhiteSpace(end)) is not ('(' or '/'))
        {
            RespellGuard(start);
        }
        else if (word == "class")
        {
            MarkClassBody(start, nameStart: next);
        }
        else if (word == "context" && At(end) == '(')
        {
            DropContextParameters(start, end);
        }
        else if (word != "fun" && At(end) == '<')
        {
            DropTypeArguments(start, end);
        }
    }

    private bool IsKeywordUsedAsName(string word, int next)
    {
        var following = At(next);
        return word switch
        {
            // After a variable's declaration, a call such as get("/path") is taken for the variable's getter.
            "get" => following is '{' or '<' || (following == '(' && At(SkipSpaces(next + 1)) != ')'),
            "where" or "dynamic" => following is '(' or '{',
            "suspend" when following == '(' => false,
            _ => Modifiers.Contains(word) && "=.,)?![{(".Contains(following),
        };
    }

    /// <summary>
    /// Turns the guard of a <c>when</c> branch, as in <c>is Admin if user.isActive -&gt;</c>, into a further condition.
    /// </summary>
    private void RespellGuard(int start)
    {
        ", ".CopyTo(_text.AsSpan(start));
        var before = _source.AsSpan(0, start).TrimEnd(' ');
        if (before.EndsWith("else"))
        {
            _text[before.Length - "else".Length] = 'E';
        }
    }

    /// <summary>
    /// After an annotation, <c>class Name { }</c> may be read as an infix call of <c>Name</c> with a lambda. A
    /// semicolon after the brace rules that out. The grammar allows one there, as the end of an empty list of enum
    /// entries.
    /// </summary>
    private void MarkClassBody(int start, int nameStart)
    {
        var brace = SkipSpaces(Skip(nameStart, KotlinScanner.IsWordPart));
        var isOtherUse = At(start - 1) == ':' || _source.AsSpan(0, start).TrimEnd().EndsWith("enum");
        if (!isOtherUse && At(brace) == '{' && At(brace + 1) is '\r' or '\n')
        {
            _text[brace + 1] = ';';
        }
    }

    /// <summary>Drops <c>context(name: Type)</c> before a declaration.</summary>
    private void DropContextParameters(int start, int parenthesis)
    {
        var end = SkipParentheses(parenthesis);
        var declaresParameter = _source.AsSpan(parenthesis..end).Contains(": ", StringComparison.Ordinal);
        if (declaresParameter && StartsDeclaration(WordAt(SkipWhiteSpace(end))))
        {
            Fill(start, end, ' ');
        }
    }

    /// <summary>
    /// Drops the type arguments of a call. The grammar reads <c>read&lt;User&gt;(text)</c> as two comparisons, and
    /// <c>a ?: empty&lt;User&gt;()</c> as a call of <c>a ?: empty</c>.
    /// </summary>
    private void DropTypeArguments(int nameStart, int start)
    {
        if (EndOfTypeArguments(start) is not { } end || !_source.AsSpan(start..end).ContainsAnyInRange('A', 'Z'))
        {
            return;
        }

        // A brace also follows the type in "fun names(): List<String> {", which is no call.
        var isInExpression = _source.AsSpan(0, nameStart).TrimEnd() is [.., '=' or '('];
        var takesLambda = At(SkipSpaces(end)) == '{' && (char.IsLower(_source[nameStart]) || isInExpression);
        if (At(end) == '(' || takesLambda)
        {
            Fill(start, end, ' ');
        }
    }

    private int? EndOfTypeArguments(int start)
    {
        var depth = 0;
        for (var index = start; index < start + MaxTypeArgumentsLength; index++)
        {
            var character = At(index);
            if (!KotlinScanner.IsWordPart(character) && !"<>,.?* ".Contains(character))
            {
                return null;
            }

            depth += character == '<' ? 1 : 0;
            depth -= character == '>' ? 1 : 0;
            if (depth == 0)
            {
                return index + 1;
            }
        }

        return null;
    }

    private void RespellSymbol(int index)
    {
        switch (_source[index])
        {
            // The last member of a class must be followed by a line break.
            case '}' when At(index - 1) == ' ':
                _text[index - 1] = '\n';
                break;

            // An array in an annotation must not be empty.
            case '[' when At(index + 1) == ']':
                Fill(index, index + 2, '_');
                break;

            // An index or a list of type arguments must not end in a comma.
            case ',' when At(SkipWhiteSpace(index + 1)) is ']' or '>':
                _text[index] = ' ';
                break;
            case '@' when !KotlinScanner.IsWordPart(At(index - 1)):
                RespellAnnotation(index);
                break;
        }
    }

    /// <summary>
    /// Puts an annotation on the line of its declaration. On a line of its own, <c>@Path("/users")</c> may be read as
    /// the annotation <c>@Path</c> on the expression <c>("/users")</c>, and the declaration then loses it.
    /// </summary>
    private void RespellAnnotation(int start)
    {
        var end = EndOfAnnotation(start);
        var next = SkipWhiteSpace(end);
        var word = WordAt(next);
        var isOfFile = _source.AsSpan(start).StartsWith("@file:");
        if (isOfFile || (At(next) != '@' && !StartsDeclaration(word)))
        {
            return;
        }

        Fill(end, next, ' ');
        var isAtTopLevel = start == 0 || At(start - 1) == '\n';
        if (isAtTopLevel && word == "fun" && next > end)
        {
            AddTrailingComma(end);
        }

        // These modifiers may also be names, so "@Marker enum class Colour" is read as a call of "class".
        var second = WordAt(SkipSpaces(next + word.Length));
        if ((word, second) is ("annotation" or "enum", "class") or ("data", "object"))
        {
            Fill(next, next + word.Length, ' ');
        }
    }

    /// <summary>
    /// Even on one line, <c>@OptIn(x) fun main() { }</c> may be read as the infix call <c>(x) fun main() { }</c>. With
    /// a trailing comma, the parentheses can only hold arguments. The space after them makes room for it.
    /// </summary>
    private void AddTrailingComma(int end)
    {
        if (_source.AsSpan(0, end) is [.. var arguments, ')'] && arguments.TrimEnd() is not [.., '(' or ','])
        {
            ",)".CopyTo(_text.AsSpan(end - 1));
        }
    }

    /// <summary>
    /// Hides each annotation that the end of the source cuts off. The grammar's scanner would never return from one. It
    /// looks for white space after an at sign, or for a line break while it is inside parentheses.
    /// </summary>
    private void HideUnfinishedAnnotations()
    {
        // Going backwards, these say whether the scanner would stop if it were at this place.
        var stopsOutside = false;
        var stopsInside = false;
        for (var index = _source.Length - 1; index >= 0 && _text[index] != '\n'; index--)
        {
            switch (_text[index])
            {
                case ' ' or '\t':
                    stopsOutside = true;
                    break;
                case '(':
                    stopsOutside = stopsInside;
                    break;
                case ')':
                    stopsInside = stopsOutside;
                    break;
                case '@' when !stopsOutside && !KotlinScanner.IsWordPart(At(index - 1)):
                    _text[index] = ' ';
                    break;
            }
        }
    }

    private int EndOfAnnotation(int start)
    {
        var end = start + 1;
        while (end - start < MaxLookAhead && (KotlinScanner.IsWordPart(At(end)) || At(end) is '.' or ':'))
        {
            end++;
        }

        return At(end) == '(' ? SkipParentheses(end) : end;
    }

    /// <summary>
    /// The index after the matching parenthesis, or <paramref name="start"/> if there is none nearby.
    /// </summary>
    private int SkipParentheses(int start)
    {
        var depth = 0;
        var isInString = false;
        for (var index = start; index < Math.Min(_source.Length, start + MaxLookAhead); index++)
        {
            var character = At(index);
            isInString ^= character == '"' && At(index - 1) != '\\';
            depth += character == '(' && !isInString ? 1 : 0;
            depth -= character == ')' && !isInString ? 1 : 0;
            if (depth == 0)
            {
                return index + 1;
            }
        }

        return start;
    }

    private char At(int index)
    {
        _stepsLeft--;
        return index >= 0 && index < _source.Length ? _source[index] : '\0';
    }

    private string WordAt(int start) => start < _source.Length ? _source[start..Skip(start, char.IsLetterOrDigit)] : "";

    private int SkipSpaces(int start) => Skip(start, character => character is ' ' or '\t');

    private int SkipWhiteSpace(int start) => Skip(start, char.IsWhiteSpace);

    private int Skip(int start, Func<char, bool> isSkipped)
    {
        var index = start;
        while (index - start < MaxLookAhead && isSkipped(At(index)))
        {
            index++;
        }

        return index;
    }

    private void Fill(int start, int end, char filler) => _text.AsSpan(start..end).Fill(filler);
}
