using System.Text.RegularExpressions;

namespace Keel.Audit.Dependencies;

/// <summary>Each ecosystem's order of versions. A version becomes a row of parts, and rows are compared in turn.</summary>
internal static partial class Versions
{
    /// <summary>By rank, then by text. Numbers, which may be of any length, by their value.</summary>
    internal readonly record struct Part(int Rank, string Text = "", bool IsNumber = false)
    {
        public static Part Number(int rank, string digits) => new(rank, digits.TrimStart('0'), IsNumber: true);

        public int CompareTo(Part other) =>
            Rank != other.Rank ? Rank - other.Rank
            : IsNumber && Text.Length != other.Text.Length ? Text.Length - other.Text.Length
            : string.CompareOrdinal(Text, other.Text);
    }

    public static int Semantic(string a, string b)
    {
        var (x, y) = (SemanticVersion().Match(a).Groups, SemanticVersion().Match(b).Groups);
        return CompareNumbers(x["core"].Value, y["core"].Value) is not 0 and var order
            ? order
            : Compare(Labels(x["pre"].Value), Labels(y["pre"].Value), new Part(-1));

        // A release comes after all of its pre-releases.
        static Part[] Labels(string text) =>
            text is ""
                ? [new Part(2)]
                : [.. text.Split('.').Select(label => IsDigits(label) ? Part.Number(0, label) : new Part(1, label))];
    }

    public static int NuGet(string a, string b) => Semantic(a.ToLowerInvariant(), b.ToLowerInvariant());

    /// <summary>PEP 440. What does not follow it comes before all that does.</summary>
    public static int Python(string a, string b)
    {
        var (x, y) = (PythonVersion().Match(a), PythonVersion().Match(b));
        return !x.Success || !y.Success ? (x.Success != y.Success ? x.Success.CompareTo(y.Success) : Ruby(a, b))
            : CompareNumbers($"0{x.Groups["epoch"]}.{x.Groups["core"]}", $"0{y.Groups["epoch"]}.{y.Groups["core"]}")
                is not 0
                    and var order
                ? order
            : Compare(Rest(x.Groups), Rest(y.Groups), new Part(-9));

        static Part[] Rest(GroupCollection version) =>
            [
                version["pre"].Success
                    ? Part.Number(
                        char.ToLowerInvariant(version["pre"].Value[0]) switch
                        {
                            'a' => 1,
                            'b' => 2,
                            _ => 3,
                        },
                        version["preN"].Value
                    )
                    : new Part(version["dev"].Success && !version["post"].Success ? 0 : 4),
                Part.Number(version["post"].Success ? 1 : 0, version["post"].Value),
                Part.Number(version["dev"].Success ? 0 : 1, version["dev"].Value),
                .. version["local"]
                    .Value.ToLowerInvariant()
                    .Split(['.', '-', '_'], StringSplitOptions.RemoveEmptyEntries)
                    .Select(label => IsDigits(label) ? Part.Number(1, label) : new Part(0, label)),
            ];
    }

    /// <summary>Letters make a pre-release, and zeros before them do not count.</summary>
    public static int Ruby(string a, string b)
    {
        return Compare(Parts(a), Parts(b), Part.Number(1, ""));

        static Part[] Parts(string version)
        {
            Part[] parts =
            [
                .. Run()
                    .Matches(version.Replace("-", ".pre."))
                    .Select(run => IsDigits(run.Value) ? Part.Number(1, run.Value) : new Part(0, run.Value)),
            ];
            return
            [
                .. parts.TakeWhile(part => part.IsNumber).Reverse().SkipWhile(part => part.Text is "").Reverse(),
                .. parts.SkipWhile(part => part.IsNumber),
            ];
        }
    }

    /// <summary>Composer's order: dev, alpha, beta, RC, the release, and then its patches.</summary>
    public static int Php(string a, string b)
    {
        return Compare(Parts(a), Parts(b), Part.Number(6, ""));

        static Part[] Parts(string version)
        {
            Part[] parts =
            [
                .. Run()
                    .Matches(version.ToLowerInvariant().TrimStart('v').Split('+')[0])
                    .Select(run =>
                        run.Value switch
                        {
                            var digits when IsDigits(digits) => Part.Number(6, digits),
                            "dev" => new Part(0),
                            ['a', ..] => new Part(1),
                            ['b', ..] => new Part(2),
                            "rc" => new Part(3),
                            ['p', ..] => new Part(7),
                            "stable" => Part.Number(6, ""),
                            _ => new Part(-1),
                        }
                    ),
            ];
            var core = parts.TakeWhile(part => part.IsNumber).ToList();
            return
            [
                .. core,
                .. Enumerable.Repeat(Part.Number(6, ""), Math.Max(4 - core.Count, 0)),
                .. parts.Skip(core.Count),
            ];
        }
    }

    public static bool IsDigits(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    private static int CompareNumbers(string a, string b) =>
        Compare(
            [.. a.Split('.').Select(part => Part.Number(0, part))],
            [.. b.Split('.').Select(part => Part.Number(0, part))],
            Part.Number(0, "")
        );

    private static int Compare(Part[] a, Part[] b, Part missing) =>
        Enumerable
            .Range(0, Math.Max(a.Length, b.Length))
            .Select(i => (i < a.Length ? a[i] : missing).CompareTo(i < b.Length ? b[i] : missing))
            .FirstOrDefault(order => order != 0);

    [GeneratedRegex(@"^v?(?<core>[0-9.]*)-?(?<pre>[^+]*)")]
    private static partial Regex SemanticVersion();

    [GeneratedRegex(
        """
            ^\s*v?(?:(?<epoch>[0-9]+)!)?(?<core>[0-9]+(?:\.[0-9]+)*)
            (?:[-_.]?(?<pre>alpha|a|beta|b|preview|pre|c|rc)[-_.]?(?<preN>[0-9]*))?
            (?:-(?<post>[0-9]+)|[-_.]?(?:post|rev|r)[-_.]?(?<post>[0-9]*))?
            (?:[-_.]?dev[-_.]?(?<dev>[0-9]*))?
            (?:\+(?<local>[a-z0-9._-]+))?\s*$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex PythonVersion();

    [GeneratedRegex("[0-9]+|[a-zA-Z]+")]
    private static partial Regex Run();
}
