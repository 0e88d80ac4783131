namespace Keel.Terminal.Input;

/// <summary>
/// Ranks paths against a typed query. A path matches if it contains the query's letters in order, ignoring case, so
/// <c>fzm</c> matches <c>FuzzyMatch.cs</c>. A path gets a large bonus if it contains the query as a substring, and the
/// largest if its file name starts with the query. It gets a small bonus for each matched letter that directly follows
/// the previous one or starts a word. It loses a point for each character of its length.
/// </summary>
internal static class FuzzyMatch
{
    private const int StartOfNameBonus = 300;
    private const int InsideNameBonus = 200;
    private const int InsidePathBonus = 100;
    private const int WellPlacedLetterBonus = 10;

    /// <summary>The matching paths, the best first.</summary>
    public static List<string> Rank(List<string> paths, string query, int count)
    {
        var scored = paths.Select(path => (Path: path, Score: Score(path, query)));
        var matches = scored.Where(entry => entry.Score is not null);
        return matches.OrderByDescending(entry => entry.Score).Take(count).Select(entry => entry.Path).ToList();
    }

    /// <returns>Null if the path does not match.</returns>
    private static int? Score(string path, string query)
    {
        var score = -path.Length;
        var searchStart = 0;
        foreach (var letter in query)
        {
            var gap = path.AsSpan(searchStart).IndexOfAny(char.ToLowerInvariant(letter), char.ToUpperInvariant(letter));
            if (gap < 0)
            {
                return null;
            }

            var position = searchStart + gap;
            if (gap == 0 || IsWordSeparator(path[position - 1]))
            {
                score += WellPlacedLetterBonus;
            }

            searchStart = position + 1;
        }

        return score + BonusForWholeQuery(path, query);
    }

    private static int BonusForWholeQuery(string path, string query)
    {
        var positionInName = Path.GetFileName(path.AsSpan()).IndexOf(query, StringComparison.OrdinalIgnoreCase);
        if (positionInName == 0)
        {
            return StartOfNameBonus;
        }

        if (positionInName > 0)
        {
            return InsideNameBonus;
        }

        return path.Contains(query, StringComparison.OrdinalIgnoreCase) ? InsidePathBonus : 0;
    }

    private static bool IsWordSeparator(char character) => character is '/' or '_' or '-' or '.';
}
