using Keel.Platform.Walking;
using Keel.Syntax;
using Bindings = System.Collections.Immutable.ImmutableDictionary<string, string>;

namespace Keel.Audit.Matching.Patterns;

/// <summary>
/// Tests whether a pattern matches at one position of a file. It compares the tokens with the text from left to right,
/// and asks the tree only where nodes, strings and comments are. A new variable or a gap can end in several places, so
/// there it backtracks: it tries the rest of the pattern after each possible end, the shortest first.
/// </summary>
internal sealed class TokenMatcher(string text, SyntaxNode root)
{
    /// <summary>Returned by the <c>EndOf</c> methods if the token does not match at the position.</summary>
    public const int NoMatch = -1;

    /// <summary>
    /// The budget for one rule in one file. Each gap or variable multiplies the work of backtracking.
    /// </summary>
    private const int MaxSteps = 20_000_000;

    private int _steps;

    /// <summary>Where the match that is being tried starts.</summary>
    private int _start;

    /// <exception cref="TimeoutException">All calls together took too many steps.</exception>
    public PatternMatch? MatchAt(CodePattern pattern, int start, Bindings bindings)
    {
        _start = start;
        return MatchRest(pattern.Tokens, start, bindings);
    }

    public int EndOfWord(Word word, int position)
    {
        var end = position;
        while (end < text.Length && CodeShapes.IsWordCharacter(text[end]))
        {
            end++;
        }

        foreach (var choice in word.Choices)
        {
            if (Glob.MatchesName(choice, text.AsSpan(position..end)))
            {
                return end;
            }
        }

        return NoMatch;
    }

    private PatternMatch? MatchRest(ReadOnlySpan<Token> tokens, int position, Bindings bindings)
    {
        for (var index = 0; index < tokens.Length; index++)
        {
            position = SkipTrivia(position);
            if (position >= text.Length)
            {
                return null;
            }

            switch (tokens[index])
            {
                case Symbol symbol:
                    position = EndOfSymbol(symbol.Character, position);
                    break;
                case Word word:
                    position = EndOfWord(word, position);
                    break;
                case Quoted quoted:
                    position = EndOfString(quoted, position);
                    break;
                case Variable variable when bindings.TryGetValue(variable.Name, out var boundText):
                    position = EndOfBoundText(boundText, position);
                    break;
                case Variable variable:
                    return MatchNewVariable(variable, tokens[(index + 1)..], position, bindings);
                case Gap gap:
                    return MatchGap(gap, tokens[(index + 1)..], position, bindings);
            }

            if (position == NoMatch)
            {
                return null;
            }
        }

        return new PatternMatch(_start, position, bindings);
    }

    /// <summary>
    /// Tries each node that starts at the position as the variable, and then the rest of the pattern.
    /// </summary>
    private PatternMatch? MatchNewVariable(Variable variable, ReadOnlySpan<Token> rest, int position, Bindings bindings)
    {
        for (var node = root.DescendantAt(position); node.Exists && node.Start == position; node = node.Parent)
        {
            // A variable that ends the pattern takes only the largest node, so that it matches all of a + b, and not a.
            var isOnlyPartOfEnd = rest.IsEmpty && node.Parent.Exists && node.Parent.Start == position;
            if (!node.IsNamed || isOnlyPartOfEnd || !MayFollow(rest, node.End) || !Accepts(variable, node))
            {
                continue;
            }

            if (MatchRest(rest, node.End, bindings.SetItem(variable.Name, node.Text)) is { } match)
            {
                return match;
            }
        }

        return null;
    }

    /// <summary>
    /// False if the pattern's next token is a symbol that is not at this position. This cheap test rules out most nodes
    /// before the costlier tests of a variable.
    /// </summary>
    private bool MayFollow(ReadOnlySpan<Token> rest, int position)
    {
        if (rest.IsEmpty || rest[0] is not Symbol next)
        {
            return true;
        }

        var start = SkipTrivia(position);
        return start < text.Length && EndOfSymbol(next.Character, start) != NoMatch;
    }

    private static bool Accepts(Variable variable, SyntaxNode node)
    {
        // $DYNAMIC and $JOINED are reserved, and each matches only a certain kind of expression.
        var isOfNamedKind = variable.Name switch
        {
            "DYNAMIC" => !CodeShapes.IsConstant(node),
            "JOINED" => CodeShapes.IsJoined(node),
            _ => true,
        };
        if (!isOfNamedKind)
        {
            return false;
        }

        return variable.Test is null || variable.Test.Value.IsMatch(node.Span) != variable.IsNegated;
    }

    /// <summary>
    /// Moves over the code one leaf at a time, and tries the rest wherever the brackets are balanced.
    /// </summary>
    private PatternMatch? MatchGap(Gap gap, ReadOnlySpan<Token> rest, int position, Bindings bindings)
    {
        // The pattern has ", ..." but the code has no comma. The gap is then empty, and no argument can follow it.
        if (gap.HasCommaBefore && text[position] != ',')
        {
            return gap.HasCommaAfter ? null : MatchRest(rest, position, bindings);
        }

        var openBrackets = 0;
        var isStartOfArgument = !gap.HasCommaBefore;
        var previousEnd = text.AsSpan(0, position).TrimEnd().Length;
        while (position < text.Length && openBrackets >= 0)
        {
            if (openBrackets == 0)
            {
                // Outside brackets, a gap stays in its statement.
                if (!gap.IsBracketed && EndsStatement(previousEnd, position))
                {
                    return null;
                }

                var mayEndHere = isStartOfArgument || !gap.HasCommaAfter;
                if (mayEndHere && MatchRest(rest, position, bindings) is { } match)
                {
                    return match;
                }
            }

            var leaf = LeafOrStringAt(position);
            openBrackets += BracketsOpenedBy(leaf);
            isStartOfArgument = text[position] == ',';
            previousEnd = Math.Max(leaf.End, position + 1);
            position = SkipTrivia(previousEnd);
        }

        return null;
    }

    /// <summary>Whether the next token is a semicolon, or is on a new line that no backslash continues.</summary>
    private bool EndsStatement(int previousEnd, int position)
    {
        if (text[position] == ';')
        {
            return true;
        }

        var between = text.AsSpan(previousEnd..position);
        return between.Contains('\n') && !between.Contains('\\');
    }

    /// <summary>A string counts as one leaf, whatever is inside it.</summary>
    private SyntaxNode LeafOrStringAt(int position)
    {
        var literal = StringLiterals.StartingAt(root, position);
        if (literal.Exists)
        {
            return literal;
        }

        var node = root.DescendantAt(position);
        return node.Size == 1 ? node : default;
    }

    /// <summary>The number of brackets that a leaf opens, less the number that it closes.</summary>
    private static int BracketsOpenedBy(SyntaxNode leaf)
    {
        if (!leaf.Exists || leaf.IsNamed)
        {
            return 0;
        }

        var punctuation = leaf.Span;
        var opened = punctuation.Count('(') + punctuation.Count('[') + punctuation.Count('{');
        var closed = punctuation.Count(')') + punctuation.Count(']') + punctuation.Count('}');
        return opened - closed;
    }

    private int EndOfSymbol(char symbol, int position)
    {
        var found = text[position];
        if (found == symbol)
        {
            return position + 1;
        }

        // A dot also stands for a null-safe one: "?." or Ruby's "&.".
        if (symbol == '.' && found is '?' or '&' && text.AsSpan(position + 1).StartsWith('.'))
        {
            return position + 2;
        }

        // A closing bracket may have a trailing comma before it.
        if (symbol is ')' or ']' or '}' && found == ',')
        {
            var next = SkipTrivia(position + 1);
            if (next < text.Length && text[next] == symbol)
            {
                return next + 1;
            }
        }

        return NoMatch;
    }

    private int EndOfString(Quoted quoted, int position)
    {
        var literal = StringLiterals.StartingAt(root, position);
        return literal.Exists && Accepts(quoted, literal) ? literal.End : NoMatch;
    }

    private static bool Accepts(Quoted quoted, SyntaxNode literal) =>
        quoted switch
        {
            { Test: { } test } => test.Value.IsMatch(StringLiterals.ContentOf(literal)),
            { Content: { } content } => StringLiterals.ContentOf(literal).SequenceEqual(content),
            _ => !StringLiterals.IsInterpolated(literal),
        };

    private int EndOfBoundText(string boundText, int position)
    {
        if (!text.AsSpan(position).StartsWith(boundText))
        {
            return NoMatch;
        }

        var end = position + boundText.Length;
        var isPartOfLongerName = end < text.Length && CodeShapes.IsWordCharacter(text[end]);
        return isPartOfLongerName ? NoMatch : end;
    }

    /// <summary>
    /// Moves past white space, continued lines and comments. Every step of a match calls this, so it also counts the
    /// steps against the budget.
    /// </summary>
    private int SkipTrivia(int position)
    {
        _steps++;
        if (_steps > MaxSteps)
        {
            throw new TimeoutException("A pattern took too many steps.");
        }

        while (position < text.Length)
        {
            if (char.IsWhiteSpace(text[position]) || IsLineContinuation(position))
            {
                position++;
                continue;
            }

            var mayStartComment = text[position] is '/' or '#';
            if (
                !mayStartComment
                || CodeShapes.CommentAround(root.DescendantAt(position)) is not { Exists: true } comment
            )
            {
                break;
            }

            position = Math.Max(comment.End, position + 1);
        }

        return position;
    }

    private bool IsLineContinuation(int position) =>
        text[position] == '\\' && position + 1 < text.Length && text[position + 1] is '\n' or '\r';
}
