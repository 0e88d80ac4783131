using System.Collections.Concurrent;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Audit.Verifying;

/// <summary>Has a model judge each finding. It can only add a verdict: no answer removes a finding from the report.</summary>
/// <param name="cacheFolder">Null to ask about everything afresh.</param>
public sealed class Verifier(AuditModel model, string? cacheFolder)
{
    private const int Format = 1,
        MaxBatch = 8,
        WholeFileLines = 200,
        LinesAroundSink = 30,
        LinesAroundStep = 8,
        MaxReasonLength = 600;

    private readonly Questions _questions = new(model);
    private readonly string _instructions = Questions.Prompt("verify");
    private readonly ConcurrentDictionary<string, Verification> _verdicts = [];

    /// <param name="Key">The hash of all that the verdict rests on. It is also the candidate's id, which the scanned text therefore cannot hold.</param>
    private sealed record Candidate(string Key, string Json, string Code);

    /// <param name="announce">Is told, before anything is sent, how many findings will be.</param>
    public async Task<AuditResult> AddToAsync(AuditResult result, Action<int> announce, CancellationToken cancel)
    {
        ConcurrentDictionary<string, LineIndex> files = [];
        var candidates = result
            .Findings.Where(IsCandidate)
            .ToDictionary(
                finding => finding.Fingerprint,
                finding =>
                    Describe(finding, path =>
                        files.GetOrAdd(path, _ => new LineIndex(
                            Excerpts.WithoutComments(path, result.Source!.TextOf(path))
                        ))
                    )
            );
        var open = candidates
            .Values.DistinctBy(candidate => candidate.Key)
            .Where(candidate => !Recall(candidate))
            .ToList();
        if (open.Count > 0)
        {
            announce(open.Count);
        }

        await Parallel.ForEachAsync(
            Batches(open),
            new ParallelOptions { MaxDegreeOfParallelism = Questions.Parallelism, CancellationToken = cancel },
            async (batch, stop) =>
            {
                await AskAsync(batch, stop);
                await AskAsync(batch.FindAll(candidate => !_verdicts.ContainsKey(candidate.Key)), stop);
            }
        );
        List<Finding> findings =
        [
            .. result.Findings.Select(finding =>
                candidates.TryGetValue(finding.Fingerprint, out var candidate)
                    ? finding with
                    {
                        Verification = _verdicts.GetValueOrDefault(candidate.Key)
                            ?? new Verification(
                                Verdict.Unverified,
                                SafeText.OneLine(_questions.Trouble, MaxReasonLength)
                            ),
                    }
                    : finding
            ),
        ];
        var counts = findings
            .Select(finding => finding.Verification)
            .OfType<Verification>()
            .OrderBy(item => item.Verdict)
            .CountBy(item => item.Name)
            .Select(count => $"{count.Value:N0} {count.Key.Replace('_', ' ')}");
        return result with
        {
            Findings = findings,
            Notes =
            [
                .. result.Notes,
                .. candidates.Count == 0 ? [] : (string[])[$"Verified by {model.Name}: {string.Join(", ", counts)}."],
            ],
        };
    }

    /// <summary>Of a secret a model would see only the mask.</summary>
    private static bool IsCandidate(Finding finding) =>
        finding is { Suppression: null, Dependency: null, Rule: { IsSecret: false, Pack: not Rules.Rule.ReviewPack } }
        && !Excerpts.IsLikelySecret(finding.Place.Path);

    private Candidate Describe(Finding finding, Func<string, LineIndex> linesOf)
    {
        var code = finding
            .Flow.Select(step => (step.Place, Around: LinesAroundStep))
            .Prepend((finding.Place, Around: LinesAroundSink))
            .Where(spot => !Excerpts.IsLikelySecret(spot.Place.Path))
            .GroupBy(spot => spot.Place.Path)
            .Select(spots =>
                (
                    Path: spots.Key,
                    Text: linesOf(spots.Key) is var lines
                        ? Excerpts.Numbered(
                            lines,
                            Enumerable
                                .Range(1, lines.Count)
                                .Where(line =>
                                    lines.Line(line).Trim().Length > 0
                                    && (
                                        lines.Count <= WholeFileLines
                                        || spots.Any(spot => Math.Abs(spot.Place.Start.Line - line) <= spot.Around)
                                    )
                                )
                        )
                        : ""
                )
            )
            .ToList();
        var json = JsonWriting.ToText(json =>
        {
            using var item = json.Object();
            json.WriteString("claim", $"{finding.Rule.Title} ({finding.Rule.CweId}). {finding.Rule.Message}");
            json.WriteString("at", $"{finding.Place.Path}:{finding.Place.Start.Line}:{finding.Place.Start.Column}");
            json.StringArray(
                "path",
                finding.Flow.Select(step => $"{step.Place.Path}:{step.Place.Start.Line} {step.Note}")
            );
            json.Objects("code", code, file =>
            {
                json.WriteString("file", file.Path);
                json.WriteString("lines", file.Text);
            });
        });
        return new Candidate(
            ContentHash.Of($"{Format}\n{model.Name}\n{_instructions}\n{json}"),
            json,
            string.Join('\n', code.Select(file => file.Text))
        );
    }

    /// <summary>Each fills at most half of the model's window.</summary>
    private List<List<Candidate>> Batches(List<Candidate> candidates)
    {
        List<List<Candidate>> batches = [];
        foreach (var candidate in candidates)
        {
            var fits =
                batches is [.., { Count: < MaxBatch } last]
                && last.Append(candidate).Sum(item => item.Json.Length)
                    < model.Window / 2 * Questions.CharactersPerToken;
            batches.AddRange(
                fits
                    ? []
                    :
                    [
                        [],
                    ]
            );
            batches[^1].Add(candidate);
        }

        return batches;
    }

    private async Task AskAsync(List<Candidate> batch, CancellationToken cancel)
    {
        var answers =
            batch.Count == 0
                ? null
                : await _questions.AskAsync(_instructions, json => json.Objects("candidates", batch, candidate =>
                        {
                            json.WriteString("id", candidate.Key[..12]);
                            JsonElement
                                .Parse(candidate.Json)
                                .EnumerateObject()
                                .ToList()
                                .ForEach(member => member.WriteTo(json));
                        }), "verdicts", cancel);
        foreach (var candidate in batch)
        {
            if (
                answers?.FindAll(answer => answer.Text("id") == candidate.Key[..12]) is [var only]
                && Accept(candidate, only)
            )
            {
                Remember(candidate, only);
            }
        }
    }

    private bool Accept(Candidate candidate, JsonElement answer)
    {
        var reason = SafeText.OneLine(answer.Text("reason")?.ReplaceLineEndings(" ") ?? "", MaxReasonLength).Trim();
        var verification = reason is ""
            ? null
            : answer.Text("verdict") switch
            {
                "confirmed" => new Verification(Verdict.Confirmed, reason),
                "false_positive" when Excerpts.Holds(candidate.Code, answer.Text("evidence")) => new Verification(
                    Verdict.FalsePositive,
                    reason
                ),
                "false_positive" => new Verification(
                    Verdict.NeedsContext,
                    $"The model would reject it, but quoted no code that shows why. {reason}"
                ),
                "needs_context" => new Verification(Verdict.NeedsContext, reason),
                _ => null,
            };
        return verification is not null && _verdicts.TryAdd(candidate.Key, verification);
    }

    private bool Recall(Candidate candidate)
    {
        try
        {
            return FileOf(candidate) is { } path
                && File.Exists(path)
                && Accept(candidate, JsonElement.Parse(RegularFile.Read(path, ByteSize.MiB)));
        }
        catch (Exception error) when (error is JsonException || error.IsFileError())
        {
            return false;
        }
    }

    private void Remember(Candidate candidate, JsonElement answer)
    {
        try
        {
            if (FileOf(candidate) is { } path)
            {
                PrivateFile.Write(path, JsonWriting.ToBytes(answer.WriteTo));
            }
        }
        catch (Exception error) when (error.IsFileError())
        {
            // The verdict stands, and will be asked for again next time.
        }
    }

    private string? FileOf(Candidate candidate) =>
        cacheFolder is null ? null : Path.Join(cacheFolder, "verdicts", $"{candidate.Key}.json");
}
