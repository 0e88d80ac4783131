namespace Keel.Platform.Text;

/// <summary>Finds what someone probably meant to type.</summary>
public static class Spelling
{
    // The work grows with the product of the two lengths, and one row of the edit distance table is kept on the stack.
    private const int MaxComparedLength = 200;

    /// <summary>The candidate that is fewest edits away from the word, or null if there are no candidates.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates) =>
        candidates.MinBy(candidate => Distance(word, candidate));

    /// <summary>The advice to add to an error about a word that is not among the valid ones.</summary>
    public static string Advice(string word, IReadOnlyCollection<string> valid) =>
        $"Did you mean '{Nearest(word, valid)}'? Valid here: {string.Join(", ", valid)}.";

    /// <summary>The Levenshtein distance, ignoring case. Only the first 200 characters are compared.</summary>
    public static int Distance(ReadOnlySpan<char> a, ReadOnlySpan<char> b)
    {
        a = a[..Math.Min(a.Length, MaxComparedLength)];
        b = b[..Math.Min(b.Length, MaxComparedLength)];

        // row[j] is the edit distance between the prefix of `a` processed so far and the first j characters of `b`.
        Span<int> row = stackalloc int[b.Length + 1];
        for (var j = 0; j < row.Length; j++)
        {
            row[j] = j;
        }

        for (var i = 0; i < a.Length; i++)
        {
            var aboveLeft = row[0];
            row[0] = i + 1;
            for (var j = 0; j < b.Length; j++)
            {
                var above = row[j + 1];
                var left = row[j];
                var isSame = char.ToLowerInvariant(a[i]) == char.ToLowerInvariant(b[j]);
                var byReplacing = isSame ? aboveLeft : aboveLeft + 1;
                var byInsertingOrDeleting = Math.Min(left, above) + 1;
                row[j + 1] = Math.Min(byReplacing, byInsertingOrDeleting);
                aboveLeft = above;
            }
        }

        return row[b.Length];
    }
}
