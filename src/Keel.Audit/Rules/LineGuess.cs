namespace Keel.Audit.Rules;

/// <summary>Applies a rule's <c>low_if_line</c>: a guess from the words around a hit that it does no harm.</summary>
internal static class LineGuess
{
    /// <summary>Makes the hit low if its line matches, and says so in its flow.</summary>
    public static Hit Apply(Hit hit, Place place)
    {
        if (hit.Rule.LowIfLine is not { } harmlessUse || hit.Severity == Severity.Low)
        {
            return hit;
        }

        var match = harmlessUse.Value.Match(place.FirstLine.Text);
        if (!match.Success)
        {
            return hit;
        }

        var note = $"ranked lower on a guess from the word '{match.Value}'";
        return hit with { Severity = Severity.Low, Flow = [.. hit.Flow, (hit.Site, note)] };
    }
}
