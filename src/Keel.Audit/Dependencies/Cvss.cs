using Keel.Audit.Rules;

namespace Keel.Audit.Dependencies;

/// <summary>
/// Rates a flaw by its base score in CVSS 3. All formulas and weights are those of that specification.
/// </summary>
internal static class Cvss
{
    /// <summary>Returns null for a vector of another version of CVSS.</summary>
    /// <param name="vector">Such as <c>CVSS:3.1/AV:N/AC:L/PR:N/UI:N/S:U/C:H/I:H/A:H</c>.</param>
    public static Severity? Rate(string vector)
    {
        if (!vector.StartsWith("CVSS:3"))
        {
            return null;
        }

        return ScoreInTenths(vector) switch
        {
            >= 90 => Severity.Critical,
            >= 70 => Severity.High,
            >= 40 => Severity.Medium,
            _ => Severity.Low,
        };
    }

    private static double ScoreInTenths(string vector)
    {
        var metrics = vector.Split('/');
        var isScopeChanged = vector.Contains("/S:C");
        var impact = Impact(metrics, isScopeChanged);
        if (impact <= 0)
        {
            return 0;
        }

        var scopeFactor = isScopeChanged ? 1.08 : 1;
        var score = scopeFactor * (impact + Exploitability(metrics, isScopeChanged));

        // CVSS rounds the score up. Rounding to four digits first keeps a floating-point error from adding a tenth.
        return Math.Ceiling(Math.Round(score * 10, digits: 4));
    }

    private static double Impact(string[] metrics, bool isScopeChanged)
    {
        var confidentiality = Weight(metrics, ("C:H", 0.56), ("C:L", 0.22));
        var integrity = Weight(metrics, ("I:H", 0.56), ("I:L", 0.22));
        var availability = Weight(metrics, ("A:H", 0.56), ("A:L", 0.22));
        var subScore = 1 - ((1 - confidentiality) * (1 - integrity) * (1 - availability));
        if (!isScopeChanged)
        {
            return 6.42 * subScore;
        }

        return (7.52 * (subScore - 0.029)) - (3.25 * Math.Pow(subScore - 0.02, 15));
    }

    private static double Exploitability(string[] metrics, bool isScopeChanged)
    {
        var attackVector = Weight(metrics, ("AV:N", 0.85), ("AV:A", 0.62), ("AV:L", 0.55), ("AV:P", 0.2));
        var complexity = Weight(metrics, ("AC:L", 0.77), ("AC:H", 0.44));
        var userInteraction = Weight(metrics, ("UI:N", 0.85), ("UI:R", 0.62));
        var privileges = isScopeChanged
            ? Weight(metrics, ("PR:N", 0.85), ("PR:L", 0.68), ("PR:H", 0.5))
            : Weight(metrics, ("PR:N", 0.85), ("PR:L", 0.62), ("PR:H", 0.27));
        return 8.22 * attackVector * complexity * userInteraction * privileges;
    }

    /// <summary>Returns the weight of the first choice that occurs in the vector, or zero if none does.</summary>
    private static double Weight(string[] metrics, params (string Metric, double Weight)[] choices) =>
        Array.Find(choices, choice => metrics.Contains(choice.Metric)).Weight;
}
