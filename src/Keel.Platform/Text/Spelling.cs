namespace Keel.Platform.Text;

/// <summary>Finds what someone probably meant to type.</summary>
public static class Spelling
{
    private const int MaxCompared = 200;

    public static string? Nearest(string word, IEnumerable<string> candidates) =>
        candidates.MinBy(candidate => Distance(word, candidate));

    /// <summary>The advice for a word that is not among the valid ones.</summary>
    public static string Advice(string word, IReadOnlyCollection<string> valid) =>
        $"Did you mean '{Nearest(word, valid)}'? Valid here: {string.Join(", ", valid)}.";

    /// <summary>Levenshtein distance, ignoring case, of at most the first 200 characters.</summary>
    public static int Distance(ReadOnlySpan<char> a, ReadOnlySpan<char> b)
    {
        a = a[..Math.Min(a.Length, MaxCompared)];
        b = b[..Math.Min(b.Length, MaxCompared)];
        Span<int> row = stackalloc int[b.Length + 1];
        for (var j = 0; j < row.Length; j++)
        {
            row[j] = j;
        }

        for (var i = 0; i < a.Length; i++)
        {
            var diagonal = row[0]++;
            for (var j = 0; j < b.Length; j++)
            {
                var replace = diagonal + (char.ToLowerInvariant(a[i]) == char.ToLowerInvariant(b[j]) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.Min(replace, Math.Min(row[j], diagonal) + 1);
            }
        }

        return row[b.Length];
    }
}
