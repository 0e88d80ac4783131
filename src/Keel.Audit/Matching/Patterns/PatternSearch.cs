using System.Collections.Immutable;
using Keel.Platform.Walking;
using Keel.Syntax;

namespace Keel.Audit.Matching.Patterns;

/// <param name="Bound">The text that each variable stands for.</param>
internal sealed record PatternMatch(int Start, int End, ImmutableDictionary<string, string> Bound);

/// <summary>Matches patterns against a file's text, and asks its tree where nodes, strings and comments are.</summary>
internal sealed class PatternSearch(string text, SyntaxNode root)
{
    // For one rule in one file. Gaps and variables multiply the ways to try.
    private const int MaxSteps = 20_000_000,
        MaxLeadingDepth = 8;

    private int _steps;

    /// <summary>The matches that start in a range, in order for each choice of the anchor.</summary>
    /// <exception cref="TimeoutException">It took too many steps.</exception>
    public IEnumerable<PatternMatch> Find(
        CodePattern pattern,
        int from,
        int to,
        ImmutableDictionary<string, string> bound
    )
    {
        var (anchor, stems) =
            pattern.Tokens[0] is Variable first && bound.TryGetValue(first.Name, out var known)
                ? (0, [known])
                : (
                    pattern.Anchor,
                    CodePattern.StemsOf(pattern.Tokens[pattern.Anchor])
                        ?? (pattern.Tokens[pattern.Anchor] is Symbol symbol ? [$"{symbol.Character}"] : ["\"", "'"])
                );
        foreach (var stem in stems)
        {
            for (
                var at = from;
                at < to && (at = text.IndexOf(stem, at, to - at, StringComparison.Ordinal)) >= 0;
                at += stem.Length
            )
            {
                foreach (var start in Starts(pattern, anchor, at))
                {
                    if (start >= from && Match(pattern.Tokens, 0, start, bound) is { } match)
                    {
                        yield return match with
                        {
                            Start = start,
                        };
                        break;
                    }
                }
            }
        }
    }

    private static bool IsWordPart(char c) => char.IsLetterOrDigit(c) || c == '_';

    /// <summary>Where a match could begin, given where its anchor is.</summary>
    private List<int> Starts(CodePattern pattern, int anchor, int at)
    {
        var token = pattern.Tokens[anchor];
        for (; token is Word && at > 0 && IsWordPart(text[at - 1]); at--) { }
        if (token is Word word && WordEnd(word, at) < 0)
        {
            return [];
        }

        if (token is not Quoted && pattern.AreSymbols(anchor))
        {
            for (var i = 0; i < anchor && at > 0; i++)
            {
                at = Math.Max(text.AsSpan(0, at).TrimEnd().Length - 1, 0);
            }

            var isMember = token is Variable && CodeShapes.FollowsDot(text, at);
            return
                !isMember
                && root.At(at) is var leaf
                && (leaf.Start == at || text[at] == '.')
                && !CodeShapes.IsProse(leaf)
                ? [at]
                : [];
        }

        List<int> starts = [];
        var node = root.At(at);
        for (
            var depth = token is not Quoted && CodeShapes.IsProse(node) ? MaxLeadingDepth : 0;
            depth < MaxLeadingDepth && node.Exists;
            depth++, node = node.Parent
        )
        {
            // In C, the star of a declared pointer belongs to its name's node.
            var start = node.Kind == "init_declarator" ? node.End - node.Span.TrimStart("*& ").Length : node.Start;
            if (!starts.Contains(start))
            {
                starts.Add(start);
            }
        }

        return starts;
    }

    private PatternMatch? Match(Token[] tokens, int index, int at, ImmutableDictionary<string, string> bound)
    {
        for (; index < tokens.Length && at >= 0; index++)
        {
            if ((at = Skip(at)) >= text.Length)
            {
                return null;
            }

            switch (tokens[index])
            {
                case Symbol symbol:
                    at = SymbolEnd(symbol.Character, at);
                    break;
                case Word word:
                    at = WordEnd(word, at);
                    break;
                case Quoted quoted:
                    at =
                        CodeShapes.StringAt(root, at) is { Exists: true } literal && Fits(quoted, literal)
                            ? literal.End
                            : -1;
                    break;
                case Variable variable when bound.TryGetValue(variable.Name, out var known):
                    at =
                        text.AsSpan(at).StartsWith(known)
                        && (at + known.Length == text.Length || !IsWordPart(text[at + known.Length]))
                            ? at + known.Length
                            : -1;
                    break;
                case Variable variable:
                    return Bind(variable, tokens, index, at, bound);
                case Gap gap:
                    return Cross(gap, tokens, index, at, bound);
            }
        }

        return at < 0 ? null : new PatternMatch(0, at, bound);
    }

    /// <summary>Tries each node that starts here. At a pattern's end only the largest counts, or a part of an expression would pass for the whole.</summary>
    private PatternMatch? Bind(
        Variable variable,
        Token[] tokens,
        int index,
        int at,
        ImmutableDictionary<string, string> bound
    )
    {
        for (var node = root.At(at); node.Start == at && node.Exists; node = node.Parent)
        {
            if (
                !node.IsNamed
                || (index == tokens.Length - 1 && node.Parent is { Exists: true } outer && outer.Start == at)
                || !MayFollow(tokens, index + 1, node.End)
            )
            {
                continue;
            }

            var isKind = variable.Name switch
            {
                "DYNAMIC" => !CodeShapes.IsConstant(node),
                "JOINED" => CodeShapes.IsJoined(node),
                _ => true,
            };
            if (
                isKind
                && variable.Test?.Value.IsMatch(node.Span) != variable.IsNegated
                && Match(tokens, index + 1, node.End, bound.SetItem(variable.Name, node.Text)) is { } match
            )
            {
                return match;
            }
        }

        return null;
    }

    private bool MayFollow(Token[] tokens, int index, int at) =>
        tokens.ElementAtOrDefault(index) is not Symbol next
        || (Skip(at) is var start && start < text.Length && SymbolEnd(next.Character, start) >= 0);

    private PatternMatch? Cross(Gap gap, Token[] tokens, int index, int at, ImmutableDictionary<string, string> bound)
    {
        if (gap.HasCommaBefore && text[at] != ',')
        {
            return gap.HasCommaAfter ? null : Match(tokens, index + 1, at, bound);
        }

        var (depth, isItemStart) = (0, !gap.HasCommaBefore);
        for (var end = text.AsSpan(0, at).TrimEnd().Length; at < text.Length && depth >= 0; at = Skip(end))
        {
            // Outside brackets, a gap stays in its statement.
            if (
                depth == 0
                && !gap.IsBracketed
                && (
                    text[at] == ';'
                    || (text.AsSpan(end..at) is var space && space.Contains('\n') && !space.Contains('\\'))
                )
            )
            {
                return null;
            }

            if (depth == 0 && (isItemStart || !gap.HasCommaAfter) && Match(tokens, index + 1, at, bound) is { } match)
            {
                return match;
            }

            var node =
                CodeShapes.StringAt(root, at) is { Exists: true } literal ? literal
                : root.At(at) is { Size: 1 } leaf ? leaf
                : default;
            depth += node is { Exists: true, IsNamed: false, Span: var sign }
                ? sign.Count('(')
                    + sign.Count('[')
                    + sign.Count('{')
                    - sign.Count(')')
                    - sign.Count(']')
                    - sign.Count('}')
                : 0;
            (isItemStart, end) = (text[at] == ',', Math.Max(node.End, at + 1));
        }

        return null;
    }

    /// <summary>A dot also stands for a null-safe one, and a closing bracket may have a comma before it.</summary>
    private int SymbolEnd(char symbol, int at) =>
        (symbol, text[at]) switch
        {
            var (wanted, found) when wanted == found => at + 1,
            ('.', '?' or '&') when text.AsSpan(at + 1) is ['.', ..] => at + 2,
            (')' or ']' or '}', ',') when Skip(at + 1) is var next && next < text.Length && text[next] == symbol => next
                + 1,
            _ => -1,
        };

    private int WordEnd(Word word, int at)
    {
        var end = at;
        for (; end < text.Length && IsWordPart(text[end]); end++) { }
        foreach (var choice in word.Choices)
        {
            if (Glob.MatchesName(choice, text.AsSpan(at..end)))
            {
                return end;
            }
        }

        return -1;
    }

    private static bool Fits(Quoted quoted, SyntaxNode literal) =>
        quoted switch
        {
            { Test: { } test } => test.Value.IsMatch(CodeShapes.ContentOf(literal)),
            { Content: { } content } => CodeShapes.ContentOf(literal).SequenceEqual(content),
            _ => !CodeShapes.IsInterpolated(literal),
        };

    /// <summary>Past white space, continued lines and comments.</summary>
    private int Skip(int at)
    {
        _ = ++_steps > MaxSteps ? throw new TimeoutException("A pattern took too many steps.") : 0;
        while (at < text.Length)
        {
            if (char.IsWhiteSpace(text[at]) || text.AsSpan(at) is ['\\', '\n' or '\r', ..])
            {
                at++;
            }
            else if (text[at] is '/' or '#' && CodeShapes.Comment(root.At(at)) is { Exists: true } comment)
            {
                at = Math.Max(comment.End, at + 1);
            }
            else
            {
                break;
            }
        }

        return at;
    }
}
