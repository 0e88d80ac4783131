using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Audit.Verifying;

/// <summary>
/// A finding as the verifying model sees it: the scanner's claim, the path of the data, and the code.
/// </summary>
/// <param name="Key">A hash of everything that the verdict depends on. It is the verdict's cache key.</param>
/// <param name="Json">The object that describes the finding to the model.</param>
/// <param name="Code">All the code that is shown, in which the model's evidence must be found.</param>
internal sealed record Candidate(string Key, string Json, string Code)
{
    /// <summary>
    /// A file of up to this many lines is shown whole. For a longer file, only the lines around the flow are shown.
    /// </summary>
    private const int WholeFileLines = 200;

    private const int LinesAroundSink = 30;
    private const int LinesAroundStep = 8;
    private const int IdLength = 12;

    /// <summary>
    /// The id by which the model refers to the candidate. It is derived from a hash of the scanned code, so that code
    /// cannot contain its own id and use it to forge a verdict.
    /// </summary>
    public string Id => Key[..IdLength];

    /// <param name="linesOf">Gives the lines of a file as the model may see them.</param>
    /// <param name="keyPrefix">
    /// Everything else that the verdict depends on, such as the model and its instructions.
    /// </param>
    public static Candidate Create(Finding finding, Func<string, LineIndex> linesOf, string keyPrefix)
    {
        var code = CodeAround(finding, linesOf);
        var description = JsonWriting.ToText(json => Describe(json, finding, code));
        var allCode = string.Join('\n', code.Select(excerpt => excerpt.Lines));
        return new Candidate(ContentHash.Of(keyPrefix + description), description, allCode);
    }

    public void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteString("id", Id);
        foreach (var member in JsonElement.Parse(Json).EnumerateObject())
        {
            member.WriteTo(json);
        }
    }

    private static List<FileExcerpt> CodeAround(Finding finding, Func<string, LineIndex> linesOf)
    {
        var aroundSteps = finding.Flow.Select(step => new Neighbourhood(step.Place, LinesAroundStep));
        var wanted = aroundSteps.Prepend(new Neighbourhood(finding.Place, LinesAroundSink));
        var files = wanted.GroupBy(area => area.Place.Path).Where(file => !Excerpts.IsLikelySecret(file.Key));
        return [.. files.Select(file => new FileExcerpt(file.Key, NumberedLines(linesOf(file.Key), file)))];
    }

    private static string NumberedLines(LineIndex lines, IEnumerable<Neighbourhood> areas)
    {
        return Excerpts.Numbered(lines, Enumerable.Range(1, lines.Count).Where(IsShown));

        bool IsShown(int number)
        {
            if (lines.Line(number).IsWhiteSpace())
            {
                return false;
            }

            return lines.Count <= WholeFileLines || areas.Any(area => area.Contains(number));
        }
    }

    private static void Describe(Utf8JsonWriter json, Finding finding, List<FileExcerpt> code)
    {
        var place = finding.Place;
        var steps = finding.Flow.Select(step => $"{step.Place.Path}:{step.Place.Start.Line} {step.Note}");

        using var item = json.Object();
        json.WriteString("claim", $"{finding.Rule.Title} ({finding.Rule.CweId}). {finding.Rule.Message}");
        json.WriteString("at", $"{place.Path}:{place.Start.Line}:{place.Start.Column}");
        json.StringArray("path", steps);
        json.Objects("code", code, excerpt =>
        {
            json.WriteString("file", excerpt.Path);
            json.WriteString("lines", excerpt.Lines);
        });
    }

    /// <summary>The lines within a distance of a place.</summary>
    private sealed record Neighbourhood(Place Place, int Distance)
    {
        public bool Contains(int line) => Math.Abs(Place.Start.Line - line) <= Distance;
    }
}
