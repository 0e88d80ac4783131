namespace Keel.Audit.Dependencies.Versions;

/// <summary>
/// One part of a version, such as a number or the word <c>beta</c>. Each ecosystem splits a version into a list of
/// parts, and gives each part a rank. Parts are compared by rank first. Within one rank, words are compared as text and
/// numbers by value. Numbers are stored as digits, because they may be of any length.
/// </summary>
/// <param name="Text">For a number, its digits without leading zeros. Zero is the empty text.</param>
internal readonly record struct VersionPart(int Rank, string Text = "", bool IsNumber = false)
{
    public bool IsZero => IsNumber && Text is "";

    public static VersionPart Number(int rank, string digits) => new(rank, digits.TrimStart('0'), IsNumber: true);

    public static VersionPart Zero(int rank) => Number(rank, "0");

    public static VersionPart NumberOrWord(string text, int numberRank, int wordRank) =>
        IsDigits(text) ? Number(numberRank, text) : new VersionPart(wordRank, text);

    public static bool IsDigits(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    /// <summary>
    /// Compares two lists of parts from left to right. The first pair that differs decides the order.
    /// </summary>
    /// <param name="padding">The part that is used for each missing position in the shorter list.</param>
    public static int CompareParts(IReadOnlyList<VersionPart> a, IReadOnlyList<VersionPart> b, VersionPart padding)
    {
        for (var i = 0; i < Math.Max(a.Count, b.Count); i++)
        {
            var left = i < a.Count ? a[i] : padding;
            var right = i < b.Count ? b[i] : padding;
            var order = left.CompareTo(right);
            if (order != 0)
            {
                return order;
            }
        }

        return 0;
    }

    /// <summary>
    /// Compares dot-separated numbers. Missing numbers count as zero, so <c>1.2</c> equals <c>1.2.0</c>.
    /// </summary>
    public static int CompareDottedNumbers(string a, string b)
    {
        const int Rank = 0;
        return CompareParts(Parse(a), Parse(b), padding: Zero(Rank));

        static VersionPart[] Parse(string text) => [.. text.Split('.').Select(digits => Number(Rank, digits))];
    }

    public int CompareTo(VersionPart other)
    {
        if (Rank != other.Rank)
        {
            return Rank - other.Rank;
        }

        if (IsNumber && Text.Length != other.Text.Length)
        {
            return Text.Length - other.Text.Length;
        }

        return string.CompareOrdinal(Text, other.Text);
    }
}
