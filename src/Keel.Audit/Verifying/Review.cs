using System.Text.Json;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.Audit.Verifying;

/// <summary>
/// Has a model read all of the code, a chunk at a time, and then merge what it found. If the code needs too many
/// chunks, the review is refused, and not cut down to a sample.
/// </summary>
/// <param name="focus">What the user wants the model to concentrate on.</param>
public sealed class Review(AuditModel model, string? focus, int maxChunks)
{
    private const int MaxFindingsPerMerge = 100;
    private const string FindingsList = "findings";

    private readonly ModelAsker _asker = new(model);

    /// <param name="since">If given, only the files that have changed since this revision are reviewed.</param>
    /// <param name="announce">Called with the number of files to be sent, before the first is sent.</param>
    /// <exception cref="UsageException">The code needs more chunks than are permitted.</exception>
    public async Task<AuditResult> AddToAsync(
        AuditResult result,
        Revision? since,
        Action<int> announce,
        CancellationToken cancel
    )
    {
        var plan = Plan(result, since);
        announce(plan.FileCount);

        var answers = await ReviewChunksAsync(plan, cancel);
        var (quoted, unquotedCount) = ReadClaims(answers, plan, result);
        var novel = Findings.Deduplicate(quoted.Where(finding => !IsKnown(finding, result)));
        var merged = plan.Chunks.Count > 1 ? await MergeAsync(novel, cancel) : novel;

        var note =
            $"Reviewed by {model.Name}, with `{CommandLine()}`: "
            + $"{plan.FileCount:N0} files in {answers.Length:N0} chunks. "
            + $"Left out: {plan.SecretFileCount} likely secret, {plan.LargeFileCount} too large. "
            + $"Discarded: {unquotedCount} that did not quote the code at their place, "
            + $"{novel.Count - merged.Count} repeats.";
        List<string> failures = [.. result.Failures];
        var failedCount = answers.Count(answer => answer is null);
        if (failedCount > 0)
        {
            failures.Add($"The model did not review {failedCount} of {answers.Length} chunks. {_asker.LastFailure}");
        }

        return result.WithAddedFindings(merged) with
        {
            Notes = [.. result.Notes, note],
            Failures = failures,
        };
    }

    private static (List<Finding> Quoted, int UnquotedCount) ReadClaims(
        List<JsonElement>?[] answers,
        ReviewPlan plan,
        AuditResult result
    )
    {
        List<Finding> quoted = [];
        var unquotedCount = 0;
        foreach (var (claims, chunk) in answers.Zip(plan.Chunks))
        {
            foreach (var claim in claims ?? [])
            {
                if (ReviewClaims.ToFinding(claim, chunk, result.Source!) is { } finding)
                {
                    quoted.Add(finding);
                }
                else
                {
                    unquotedCount++;
                }
            }
        }

        return (quoted, unquotedCount);
    }

    /// <summary>Whether the scan has found the same weakness on the same line.</summary>
    private static bool IsKnown(Finding claimed, AuditResult result) =>
        result.Findings.Any(known =>
            known.Rule.Cwe == claimed.Rule.Cwe
            && known.Place.Path == claimed.Place.Path
            && known.Place.Start.Line == claimed.Place.Start.Line
        );

    /// <summary>Writes the findings for the merge question, with ids that count from 1.</summary>
    private static void WriteForMerging(Utf8JsonWriter json, Finding[] findings)
    {
        using var list = json.Array(FindingsList);
        foreach (var (index, finding) in findings.Index())
        {
            using var item = json.Object();
            json.WriteNumber("id", index + 1);
            json.WriteString("severity", finding.Severity.Name());
            json.WriteString("at", $"{finding.Place.Path}:{finding.Place.Start.Line}");
            json.WriteString("finding", $"{finding.Rule.Title} ({finding.Rule.CweId}). {finding.Rule.Message}");
        }
    }

    private ReviewPlan Plan(AuditResult result, Revision? since)
    {
        var paths = result.Paths.Where(path => since is null || since.Contents.ContainsKey(path));
        var plan = new ReviewPlan(result.Source!, paths, result.Surface, model.Window);
        if (plan.Chunks.Count > maxChunks)
        {
            throw new UsageException(
                $"The review needs {plan.Chunks.Count} chunks, and --max-chunks is {maxChunks}. "
                    + "Nothing was sent. Raise it, or review a subfolder."
            );
        }

        return plan;
    }

    /// <summary>
    /// Returns the flaws that the model claims for each chunk, or null for a chunk on which two tries gave no usable
    /// answer.
    /// </summary>
    private async Task<List<JsonElement>?[]> ReviewChunksAsync(ReviewPlan plan, CancellationToken cancel)
    {
        var instructions = ModelAsker.Prompt("review");
        if (!string.IsNullOrWhiteSpace(focus))
        {
            instructions += $"\nThe user asks you to concentrate on: {focus}";
        }

        var answers = new List<JsonElement>?[plan.Chunks.Count];
        await Parallel.ForAsync(0, answers.Length, ModelAsker.InParallel(cancel), ReviewChunkAsync);
        return answers;

        async ValueTask ReviewChunkAsync(int chunk, CancellationToken stop)
        {
            var firstAnswer = await AskAsync(chunk, stop);
            answers[chunk] = firstAnswer ?? await AskAsync(chunk, stop);
        }

        Task<List<JsonElement>?> AskAsync(int chunk, CancellationToken stop) =>
            _asker.AskAsync(instructions, json => plan.Write(json, chunk), FindingsList, stop);
    }

    private async Task<List<Finding>> MergeAsync(List<Finding> findings, CancellationToken cancel)
    {
        List<Finding> merged = [];
        foreach (var group in findings.Chunk(MaxFindingsPerMerge))
        {
            merged.AddRange(group.Length > 1 ? await MergeGroupAsync(group, cancel) : group);
        }

        return merged;
    }

    /// <summary>
    /// Asks the model to merge duplicate findings. It can mark duplicates and change severities, but cannot add
    /// findings. A duplicate is dropped only if the finding that it duplicates is kept.
    /// </summary>
    private async Task<List<Finding>> MergeGroupAsync(Finding[] findings, CancellationToken cancel)
    {
        var instructions = ModelAsker.Prompt("reduce");
        var answers = await _asker.AskAsync(instructions, json => WriteForMerging(json, findings), FindingsList, cancel)
            ?? [];

        List<Finding> kept = [];
        foreach (var (index, finding) in findings.Index())
        {
            var id = index + 1;
            if (!IsRepeat(id))
            {
                kept.Add(finding with { Severity = ReviewClaims.SeverityOf(AnswerFor(id)) ?? finding.Severity });
            }
        }

        return kept;

        bool IsRepeat(long id)
        {
            var original = OriginalOf(id) ?? 0;
            return original >= 1 && original <= findings.Length && OriginalOf(original) is null;
        }

        long? OriginalOf(long id) => AnswerFor(id).Number("duplicate_of");

        JsonElement AnswerFor(long id) => answers.Find(answer => answer.Number("id") == id);
    }

    /// <summary>The command that would repeat this review.</summary>
    private string CommandLine()
    {
        var focusArgument = focus is null ? "" : $" {JsonWriting.Quote(focus)}";
        return $"keel audit --review{focusArgument} --max-chunks {maxChunks}";
    }
}
