using System.Text.RegularExpressions;

namespace Keel.Audit.Workflows;

/// <summary>
/// Parses an expression of GitHub Actions by recursive descent. GitHub ignores the case of names, so those of contexts
/// and functions are put in lower case.
/// </summary>
internal sealed partial class ExpressionParser
{
    /// <summary>
    /// Several times the size of the longest expressions that people write. It also bounds how deep a tree can be, so
    /// the parser and those who walk the tree may recurse.
    /// </summary>
    private const int MaxTokens = 1000;

    /// <summary>The binary operators, from those that bind least tightly to those that bind most.</summary>
    private static readonly string[][] OperatorsByPrecedence =
    [
        ["||"],
        ["&&"],
        ["==", "!="],
        ["<", "<=", ">", ">="],
    ];

    private readonly Queue<string> _tokens;

    private ExpressionParser(Queue<string> tokens) => _tokens = tokens;

    /// <summary>Returns null if the text is not an expression, or has too many tokens.</summary>
    public static Expression? Parse(string text)
    {
        var tokens = new Queue<string>(Token().Matches(text).Take(MaxTokens + 1).Select(token => token.Value));
        if (tokens.Count > MaxTokens)
        {
            return null;
        }

        var expression = new ExpressionParser(tokens).ParseBinary(precedence: 0);
        return tokens.Count == 0 ? expression : null;
    }

    private static bool IsName(string token) => char.IsAsciiLetter(token[0]) || token[0] == '_';

    private static bool IsString(string token) => token.Length > 1 && token[0] == '\'';

    private static bool IsNumber(string token) => token.Any(char.IsAsciiDigit) && !IsName(token) && !IsString(token);

    /// <summary>Any other character is a token of its own, which no rule of the grammar accepts.</summary>
    [GeneratedRegex(
        """
            '(?>[^']+|'')*'                     # a string, in which a quote is doubled
            | [A-Za-z_][A-Za-z0-9_-]*           # a name
            | [-+]?[0-9](?:[eE][-+]|[\w.])*     # a number
            | && | \|\| | [=!<>]= | \S
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();

    private Expression? ParseBinary(int precedence)
    {
        if (precedence == OperatorsByPrecedence.Length)
        {
            return ParseUnary();
        }

        var left = ParseBinary(precedence + 1);
        while (left is not null && _tokens.TryPeek(out var next) && OperatorsByPrecedence[precedence].Contains(next))
        {
            _tokens.Dequeue();
            if (ParseBinary(precedence + 1) is not { } right)
            {
                return null;
            }

            left = new Expression.Binary(left, next, right);
        }

        return left;
    }

    private Expression? ParseUnary()
    {
        if (TrySkip("!"))
        {
            return ParseUnary() is { } operand ? new Expression.Negation(operand) : null;
        }

        var expression = ParsePrimary();
        while (expression is not null && _tokens.TryPeek(out var next) && next is "." or "[")
        {
            _tokens.Dequeue();
            expression = next == "." ? ParseProperty(expression) : ParseIndex(expression);
        }

        return expression;
    }

    private Expression.Member? ParseProperty(Expression target)
    {
        if (TrySkip("*"))
        {
            return new Expression.Member(target, Key: null);
        }

        if (!_tokens.TryDequeue(out var name) || !IsName(name))
        {
            return null;
        }

        return new Expression.Member(target, new Expression.Literal(name));
    }

    private Expression.Member? ParseIndex(Expression target)
    {
        if (TrySkip("*"))
        {
            return TrySkip("]") ? new Expression.Member(target, Key: null) : null;
        }

        var key = ParseBinary(precedence: 0);
        return key is not null && TrySkip("]") ? new Expression.Member(target, key) : null;
    }

    private Expression? ParsePrimary()
    {
        if (!_tokens.TryDequeue(out var token))
        {
            return null;
        }

        if (token == "(")
        {
            var inner = ParseBinary(precedence: 0);
            return TrySkip(")") ? inner : null;
        }

        if (IsString(token))
        {
            return new Expression.Literal(token[1..^1].Replace("''", "'"));
        }

        if (IsNumber(token) || token is "true" or "false" or "null")
        {
            return new Expression.Literal(token);
        }

        if (!IsName(token))
        {
            return null;
        }

        var name = token.ToLowerInvariant();
        return TrySkip("(") ? ParseArguments(name) : new Expression.Context(name);
    }

    private Expression.Call? ParseArguments(string function)
    {
        List<Expression> arguments = [];
        while (!TrySkip(")"))
        {
            if (arguments.Count > 0 && !TrySkip(","))
            {
                return null;
            }

            if (ParseBinary(precedence: 0) is not { } argument)
            {
                return null;
            }

            arguments.Add(argument);
        }

        return new Expression.Call(function, arguments);
    }

    private bool TrySkip(string token)
    {
        if (!_tokens.TryPeek(out var next) || next != token)
        {
            return false;
        }

        _tokens.Dequeue();
        return true;
    }
}
