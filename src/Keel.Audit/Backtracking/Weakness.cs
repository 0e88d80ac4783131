namespace Keel.Audit.Backtracking;

/// <summary>A proof that a pattern is slow: an attack, on which the matcher's steps were seen to grow.</summary>
/// <param name="Degree">The degree of the polynomial by which the steps grow. Null if they grow exponentially.</param>
/// <param name="Parts">
/// The text of the loops that are to blame. A polynomial weakness has two that take the same characters, or one that a
/// search runs again from each position.
/// </param>
internal sealed record Weakness(int? Degree, string[] Parts, Attack Attack)
{
    /// <summary>Enough to recognise a part in its pattern, which the report also shows.</summary>
    private const int MaxPartLength = 60;

    /// <summary>Why current versions of the engine are less affected. Null if they are not.</summary>
    public string? Defence { get; init; }

    public bool IsExponential => Degree is null;

    private string Growth =>
        Degree switch
        {
            null => "exponential",
            2 => "quadratic",
            3 => "cubic",
            _ => $"n^{Degree}",
        };

    /// <summary>Describes it for a report, as the object of a sentence.</summary>
    public override string ToString()
    {
        var cause = Parts switch
        {
            [var first, var second] => $"the overlapping parts {Quote(first)} and {Quote(second)}, which take",
            _ when IsExponential => $"the ambiguous part {Quote(Parts[0])}, which takes",
            _ => $"the part {Quote(Parts[0])}, which scans the same text again and again, and takes",
        };
        var defence = Defence is null ? "" : $" ({Defence})";
        return $"{cause} {Growth} time on {Attack}{defence}";
    }

    private static string Quote(string part)
    {
        var shown = string.Concat(part.Take(MaxPartLength).Select(Attack.Printable));
        return part.Length > MaxPartLength ? $"`{shown}...`" : $"`{shown}`";
    }
}
