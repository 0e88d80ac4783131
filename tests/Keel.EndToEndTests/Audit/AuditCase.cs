using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Audit;

/// <summary>What a case expects at one line of one of its files.</summary>
/// <param name="MustBeReported">False if the line must never be reported.</param>
internal sealed record Expectation(bool MustBeReported, string Path, int Line, int Cwe);

/// <summary>A small project and what an audit must say of it. <c>Cases/README.md</c> describes the format.</summary>
internal sealed partial record AuditCase(List<Expectation> Expectations, Dictionary<string, string> Files)
{
    /// <summary>Splits a made-up secret, so that scanners do not take the case for a leak.</summary>
    private const string SecretSplitter = "<JOIN>";

    public static AuditCase Parse(string text)
    {
        // The pieces are the header, and then each file's path and its content in turn.
        var pieces = FileHeading().Split(text);
        Dictionary<string, string> files = [];
        for (var index = 1; index < pieces.Length; index += 2)
        {
            files[pieces[index]] = pieces[index + 1].Replace(SecretSplitter, "");
        }

        var expectations = ExpectationLine().Matches(pieces[0]).Select(ReadExpectation);
        return new AuditCase([.. expectations], files);
    }

    private static Expectation ReadExpectation(Match line) =>
        new(
            MustBeReported: line.Groups["verb"].Value == "must",
            Path: line.Groups["path"].Value,
            Line: int.Parse(line.Groups["line"].Value),
            Cwe: int.Parse(line.Groups["cwe"].Value)
        );

    [GeneratedRegex(@"^-- (\S+) --\n", RegexOptions.Multiline)]
    private static partial Regex FileHeading();

    [GeneratedRegex(@"^(?<verb>must|never) (?<path>\S+):(?<line>\d+) (?<cwe>\d+)$", RegexOptions.Multiline)]
    private static partial Regex ExpectationLine();
}
