using System.Text.Json;
using Keel.Audit.Masking;
using Keel.Audit.Rules;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Audit.Verifying;

/// <summary>
/// Turns a flaw that a reviewing model claims into a finding. Models invent code, so a claim counts only if it quotes
/// code that is really at the location it names.
/// </summary>
internal static class ReviewClaims
{
    private const int MaxQuotedLines = 6;
    private const int MaxTitleLength = 150;
    private const int MaxTextLength = 800;

    /// <summary>Keeps arithmetic on a claimed line number from overflowing.</summary>
    private const int LineNumberLimit = int.MaxValue / 2;

    private const int FirstImplausibleCwe = 10_000;

    /// <summary>CWE-693, Protection Mechanism Failure, stands in if the model names no weakness.</summary>
    private const int DefaultCwe = 693;

    /// <summary>
    /// Models count lines badly, so the quotation is looked for at these offsets from the claimed line, the nearest
    /// first.
    /// </summary>
    private static readonly int[] LineOffsets = [0, -1, 1, -2, 2];

    /// <summary>
    /// Returns null unless the claim has a title, and quotes code near its line in a file of the chunk.
    /// </summary>
    public static Finding? ToFinding(JsonElement claim, List<FileExcerpt> chunk, MaskedSource source)
    {
        var path = claim.Text("path");
        if (path is null || !chunk.Exists(excerpt => excerpt.Path == path) || TextOf(claim, "title") is "")
        {
            return null;
        }

        var claimedLine = claim.Number("line") ?? 0;
        if (claimedLine is <= 0 or >= LineNumberLimit)
        {
            return null;
        }

        var lines = source.Open(path).Lines;
        if (FindQuotedLine(lines, (int)claimedLine, claim.Text("quote")) is not { } line)
        {
            return null;
        }

        return source.Describe(new Hit(RuleFor(claim), SiteOfLine(path, lines, line)));
    }

    /// <summary>The severity that an item of an answer gives, or null if it gives none that is known.</summary>
    public static Severity? SeverityOf(JsonElement item)
    {
        var name = item.Text("severity")?.ToLowerInvariant();
        foreach (var severity in Enum.GetValues<Severity>())
        {
            if (severity.Name() == name)
            {
                return severity;
            }
        }

        return null;
    }

    private static int? FindQuotedLine(LineIndex lines, int claimedLine, string? quote)
    {
        foreach (var offset in LineOffsets)
        {
            var number = claimedLine + offset;
            if (number >= 1 && number <= lines.Count && QuoteStartsAt(lines, number, quote))
            {
                return number;
            }
        }

        return null;
    }

    private static bool QuoteStartsAt(LineIndex lines, int number, string? quote)
    {
        if (Excerpts.ContainsQuote(lines.Line(number).ToString(), quote))
        {
            return true;
        }

        // A quotation of several lines starts here if it is no longer found once this line is left out.
        return Excerpts.ContainsQuote(LinesFrom(lines, number), quote)
            && !Excerpts.ContainsQuote(LinesFrom(lines, number + 1), quote);
    }

    private static string LinesFrom(LineIndex lines, int first)
    {
        var numbers = Enumerable.Range(first, MaxQuotedLines).Where(number => number <= lines.Count);
        return string.Concat(numbers.Select(number => lines.Line(number).ToString()));
    }

    /// <summary>The span of a line, without its leading and trailing whitespace.</summary>
    private static Site SiteOfLine(string path, LineIndex lines, int number)
    {
        var line = lines.Line(number);
        var lineStart = lines.StartOf(number);
        var indentLength = line.Length - line.TrimStart().Length;
        return new Site(path, lineStart + indentLength, lineStart + line.TrimEnd().Length);
    }

    private static Rule RuleFor(JsonElement claim)
    {
        var cwe = CweOf(claim);
        var title = TextOf(claim, "title");
        var explanation = TextOf(claim, "explanation");
        var fix = TextOf(claim, "fix");
        return new Rule(
            $"review.cwe-{cwe}",
            SafeText.OneLine(title, MaxTitleLength),
            cwe,
            SeverityOf(claim) ?? Severity.Medium,
            Precision: "medium",
            Message: explanation is "" ? title : explanation,
            Fix: fix is "" ? "The model named none." : fix
        )
        {
            Pack = Rule.ReviewPack,
        };
    }

    /// <summary>
    /// Reads the claim's CWE number. Models write it as a number, or as a text such as <c>CWE-862</c>.
    /// </summary>
    private static int CweOf(JsonElement claim)
    {
        var number = claim.Number("cwe");
        if (number is > 0 and < FirstImplausibleCwe)
        {
            return (int)number;
        }

        var digits = claim.Text("cwe")?.Replace("CWE-", "");
        return int.TryParse(digits, out var parsed) && parsed > 0 ? parsed : DefaultCwe;
    }

    private static string TextOf(JsonElement claim, string name) =>
        SafeText.OneLine(claim.Text(name)?.ReplaceLineEndings(" ").Trim() ?? "", MaxTextLength);
}
