using Keel.Audit.Rules;

namespace Keel.Audit.Dependencies;

/// <summary>The base score of CVSS 3, with the weights of its specification.</summary>
internal static class Cvss
{
    /// <summary>Null for a vector of another version.</summary>
    public static Severity? Rate(string vector)
    {
        var (isWider, metrics) = (vector.Contains("/S:C"), vector.Split('/'));
        var harm =
            1 - ((string[])["C", "I", "A"]).Aggregate(1.0, (rest, name) => rest * (1 - Weight(name, "HL", 0.56, 0.22)));
        var impact = isWider ? (7.52 * (harm - 0.029)) - (3.25 * Math.Pow(harm - 0.02, 15)) : 6.42 * harm;
        var ease =
            8.22
            * Weight("AV", "NALP", 0.85, 0.62, 0.55, 0.2)
            * Weight("AC", "LH", 0.77, 0.44)
            * Weight("UI", "NR", 0.85, 0.62)
            * Weight("PR", "NLH", 0.85, isWider ? 0.68 : 0.62, isWider ? 0.5 : 0.27);
        return !vector.StartsWith("CVSS:3")
            ? null
            : (impact <= 0 ? 0 : Math.Ceiling(Math.Round((isWider ? 1.08 : 1) * (impact + ease) * 10, 4))) switch
            {
                >= 90 => Severity.Critical,
                >= 70 => Severity.High,
                >= 40 => Severity.Medium,
                _ => Severity.Low,
            };

        double Weight(string name, string values, params double[] weights) =>
            values.Zip(weights).FirstOrDefault(pair => metrics.Contains($"{name}:{pair.First}")).Second;
    }
}
