using System.Text.RegularExpressions;
using Part = Keel.Audit.Dependencies.Versions.Part;

namespace Keel.Audit.Dependencies;

/// <summary>Maven's order. A hyphen, or a change between letters and digits, starts a group that counts for less than a further number.</summary>
internal static partial class MavenVersions
{
    private const int Release = 5,
        NumberRank = 9;

    public static int Compare(string a, string b)
    {
        var (x, y) = (Tokens(a), Tokens(b));
        return Enumerable
            .Range(0, Math.Max(x.Count, y.Count))
            .Select(i =>
                i >= x.Count ? -FromNothing(y[i].Part)
                : i >= y.Count ? FromNothing(x[i].Part)
                : Kind(x[i]) != Kind(y[i]) ? Kind(x[i]) - Kind(y[i])
                : x[i].Part.CompareTo(y[i].Part)
            )
            .FirstOrDefault(order => order != 0);

        static int Kind((bool StartsGroup, Part Part) token) =>
            token switch
            {
                (false, { IsNumber: false }) => 0,
                (true, { IsNumber: false }) => 1,
                (true, _) => 2,
                _ => 3,
            };
    }

    private static int FromNothing(Part part) => part.IsNumber ? part.Text.Length : part.Rank - Release;

    private static List<(bool StartsGroup, Part Part)> Tokens(string version)
    {
        List<(bool StartsGroup, Part Part)> tokens = [];
        foreach (Match match in Token().Matches(version.ToLowerInvariant()))
        {
            var (text, startsGroup) = (match.Groups["text"].Value, match.Index > 0 && match.Value[0] != '.');
            TrimIf(startsGroup);
            tokens.Add(
                (
                    startsGroup,
                    text is "" || Versions.IsDigits(text)
                        ? Part.Number(NumberRank, text)
                        : (text, match.Groups["numbered"].Success) switch
                        {
                            ("alpha", _) or ("a", true) => new Part(0),
                            ("beta", _) or ("b", true) => new Part(1),
                            ("milestone", _) or ("m", true) => new Part(2),
                            ("rc" or "cr", _) => new Part(3),
                            ("snapshot", _) => new Part(4),
                            ("ga" or "final" or "release", _) => new Part(Release),
                            ("sp", _) => new Part(6),
                            _ => new Part(7, text),
                        }
                )
            );
        }

        TrimIf(true);
        return tokens;

        // Zeros and "final" at the end of a group say nothing.
        void TrimIf(bool isEnd)
        {
            for (; isEnd && tokens.Count > 1 && FromNothing(tokens[^1].Part) == 0; tokens.RemoveAt(tokens.Count - 1))
            { }
        }
    }

    [GeneratedRegex(@"[.-]?(?<text>[0-9]+|[^0-9.-]+)(?<numbered>(?=[0-9]))?|[.-]")]
    private static partial Regex Token();
}
