using System.Collections.Immutable;
using Keel.Syntax;

namespace Keel.Audit.Matching.Patterns;

/// <summary>
/// Finds the matches of patterns in one file. It searches the text for one token of a pattern, the anchor. For each
/// occurrence it works out where a match could start, and has a <see cref="TokenMatcher"/> try the pattern from there.
/// </summary>
internal sealed class PatternSearch(string text, SyntaxNode root)
{
    /// <summary>
    /// How many nodes around an anchor are tried as the start of a match. What comes before the anchor in a pattern is
    /// short, so it begins in a node that is close by.
    /// </summary>
    private const int MaxEnclosingNodes = 8;

    private static readonly string[] OpeningQuotes = ["\"", "'"];

    private readonly TokenMatcher _tokenMatcher = new(text, root);

    /// <summary>
    /// The matches that start in a range. All the matches for the anchor's first stem come first, in the order of the
    /// text, then those for its second stem, and so on.
    /// </summary>
    /// <param name="bindings">The variables whose text is already known.</param>
    /// <exception cref="TimeoutException">It took too many steps.</exception>
    public IEnumerable<PatternMatch> Find(
        CodePattern pattern,
        int from,
        int to,
        ImmutableDictionary<string, string> bindings
    )
    {
        var (anchor, stems) = ChooseAnchor(pattern, bindings);
        foreach (var stem in stems)
        {
            var position = IndexOf(stem, from, to);
            while (position >= 0)
            {
                if (MatchAround(pattern, anchor, position, from, bindings) is { } match)
                {
                    yield return match;
                }

                position = IndexOf(stem, position + stem.Length, to);
            }
        }
    }

    /// <summary>The index of the token to search for, and the texts that it may have.</summary>
    private static (int Anchor, string[] Stems) ChooseAnchor(
        CodePattern pattern,
        ImmutableDictionary<string, string> bindings
    )
    {
        if (pattern.Tokens[0] is Variable first && bindings.TryGetValue(first.Name, out var boundText))
        {
            return (0, [boundText]);
        }

        var token = pattern.Tokens[pattern.Anchor];
        if (token is Symbol symbol)
        {
            return (pattern.Anchor, [symbol.Character.ToString()]);
        }

        return (pattern.Anchor, token.Stems ?? OpeningQuotes);
    }

    private int IndexOf(string stem, int from, int to) =>
        from < to ? text.IndexOf(stem, from, to - from, StringComparison.Ordinal) : -1;

    private PatternMatch? MatchAround(
        CodePattern pattern,
        int anchor,
        int stemPosition,
        int earliestStart,
        ImmutableDictionary<string, string> bindings
    )
    {
        foreach (var start in PossibleStarts(pattern, anchor, stemPosition))
        {
            if (start >= earliestStart && _tokenMatcher.MatchAt(pattern, start, bindings) is { } match)
            {
                return match;
            }
        }

        return null;
    }

    private List<int> PossibleStarts(CodePattern pattern, int anchor, int stemPosition)
    {
        var token = pattern.Tokens[anchor];
        var position = stemPosition;
        if (token is Word word)
        {
            position = StartOfWordAround(stemPosition);
            if (_tokenMatcher.EndOfWord(word, position) == TokenMatcher.NoMatch)
            {
                return [];
            }
        }

        if (token is Quoted)
        {
            return StartsOfEnclosingNodes(position);
        }

        if (pattern.HasOnlySymbolsBefore(anchor))
        {
            var start = StepBackOverSymbols(position, count: anchor);
            var isMemberOfSomethingElse = token is Variable && CodeShapes.FollowsDot(text, start);
            return !isMemberOfSomethingElse && StartsCode(start) ? [start] : [];
        }

        return CodeShapes.IsProse(root.DescendantAt(position)) ? [] : StartsOfEnclosingNodes(position);
    }

    private int StartOfWordAround(int position)
    {
        while (position > 0 && CodeShapes.IsWordCharacter(text[position - 1]))
        {
            position--;
        }

        return position;
    }

    /// <summary>
    /// Moves back over this many symbols. Each symbol is one character, perhaps with white space after it.
    /// </summary>
    private int StepBackOverSymbols(int position, int count)
    {
        for (var step = 0; step < count && position > 0; step++)
        {
            position = Math.Max(text.AsSpan(0, position).TrimEnd().Length - 1, 0);
        }

        return position;
    }

    /// <summary>
    /// Whether a token of code starts here. A dot also counts if it is inside a longer token, such as <c>?.</c>.
    /// </summary>
    private bool StartsCode(int position)
    {
        var leaf = root.DescendantAt(position);
        var startsToken = leaf.Start == position || text[position] == '.';
        return startsToken && !CodeShapes.IsProse(leaf);
    }

    /// <summary>The start of each node around a position, from the innermost node outwards.</summary>
    private List<int> StartsOfEnclosingNodes(int position)
    {
        List<int> starts = [];
        var node = root.DescendantAt(position);
        for (var depth = 0; depth < MaxEnclosingNodes && node.Exists; depth++)
        {
            // In C, the star of a declared pointer belongs to the node of its name, and a match starts after it.
            var start = node.Kind == "init_declarator" ? node.End - node.Span.TrimStart("*& ").Length : node.Start;
            if (!starts.Contains(start))
            {
                starts.Add(start);
            }

            node = node.Parent;
        }

        return starts;
    }
}
