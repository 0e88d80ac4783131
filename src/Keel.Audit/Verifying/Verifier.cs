using System.Collections.Concurrent;
using System.Text.Json;
using Keel.Audit.Rules;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Audit.Verifying;

/// <summary>
/// Has a model judge each finding. The model can only add a verdict: no answer removes a finding from the report.
/// </summary>
/// <param name="cacheFolder">Where verdicts are cached. If null, the model is asked about every finding again.</param>
public sealed class Verifier(AuditModel model, string? cacheFolder)
{
    /// <summary>This is part of each cache key, so raising it discards the stored answers.</summary>
    private const int CacheFormat = 1;

    private const int MaxCandidatesPerBatch = 8;
    private const int MaxReasonLength = 600;

    private readonly ModelAsker _asker = new(model);
    private readonly VerdictCache _cache = new(cacheFolder);
    private readonly string _instructions = ModelAsker.Prompt("verify");
    private readonly ConcurrentDictionary<string, Verification> _verdictsByKey = [];

    /// <param name="announce">Called with the number of findings to be sent, before the first is sent.</param>
    public async Task<AuditResult> AddToAsync(AuditResult result, Action<int> announce, CancellationToken cancel)
    {
        var candidatesByFingerprint = CreateCandidates(result);
        List<Candidate> unanswered = [];
        foreach (var candidate in candidatesByFingerprint.Values.DistinctBy(candidate => candidate.Key))
        {
            if (_cache.Load(candidate) is not { } stored || !TryAccept(candidate, stored))
            {
                unanswered.Add(candidate);
            }
        }

        if (unanswered.Count > 0)
        {
            announce(unanswered.Count);
        }

        await Parallel.ForEachAsync(SplitIntoBatches(unanswered), ModelAsker.InParallel(cancel), VerifyBatchAsync);

        var findings = result.Findings.Select(finding => WithVerdict(finding, candidatesByFingerprint)).ToList();
        List<string> notes = [.. result.Notes];
        if (candidatesByFingerprint.Count > 0)
        {
            notes.Add($"Verified by {model.Name}: {CountVerdicts(findings)}.");
        }

        return result with
        {
            Findings = findings,
            Notes = notes,
        };
    }

    /// <summary>
    /// Secrets are not verified, because the model would see only the masked value. Review findings are not verified,
    /// because a model produced them.
    /// </summary>
    private static bool CanBeVerified(Finding finding)
    {
        if (finding.Suppression is not null || finding.Dependency is not null)
        {
            return false;
        }

        return !finding.Rule.IsSecret
            && finding.Rule.Pack != Rule.ReviewPack
            && !Excerpts.IsLikelySecret(finding.Place.Path);
    }

    private static string CountVerdicts(List<Finding> findings)
    {
        var verifications = findings.Select(finding => finding.Verification).OfType<Verification>();
        var counts = verifications.OrderBy(item => item.Verdict).CountBy(item => item.Name);
        return string.Join(", ", counts.Select(count => $"{count.Value:N0} {count.Key.Replace('_', ' ')}"));
    }

    /// <summary>Returns null for an answer without a known verdict and a reason.</summary>
    private static Verification? ReadVerdict(Candidate candidate, JsonElement answer)
    {
        var reason = SafeText.OneLine(answer.Text("reason")?.ReplaceLineEndings(" ") ?? "", MaxReasonLength).Trim();
        if (reason is "")
        {
            return null;
        }

        return answer.Text("verdict") switch
        {
            "confirmed" => new Verification(Verdict.Confirmed, reason),
            "false_positive" => ReadRejection(candidate, answer.Text("evidence"), reason),
            "needs_context" => new Verification(Verdict.NeedsContext, reason),
            _ => null,
        };
    }

    /// <summary>A model may reject a finding only by quoting code that it was shown.</summary>
    private static Verification ReadRejection(Candidate candidate, string? evidence, string reason)
    {
        if (Excerpts.ContainsQuote(candidate.Code, evidence))
        {
            return new Verification(Verdict.FalsePositive, reason);
        }

        return new Verification(
            Verdict.NeedsContext,
            $"The model would reject it, but quoted no code that shows why. {reason}"
        );
    }

    private Dictionary<string, Candidate> CreateCandidates(AuditResult result)
    {
        var keyPrefix = $"{CacheFormat}\n{model.Name}\n{_instructions}\n";
        Dictionary<string, LineIndex> linesByPath = [];
        var verifiable = result.Findings.Where(CanBeVerified);
        return verifiable.ToDictionary(
            finding => finding.Fingerprint,
            finding => Candidate.Create(finding, LinesOf, keyPrefix)
        );

        LineIndex LinesOf(string path)
        {
            if (!linesByPath.TryGetValue(path, out var lines))
            {
                lines = new LineIndex(Excerpts.WithoutComments(path, result.Source!.TextOf(path)));
                linesByPath[path] = lines;
            }

            return lines;
        }
    }

    private List<List<Candidate>> SplitIntoBatches(List<Candidate> candidates)
    {
        List<List<Candidate>> batches = [];
        foreach (var candidate in candidates)
        {
            if (batches.Count == 0 || !HasRoom(batches[^1], candidate))
            {
                batches.Add([]);
            }

            batches[^1].Add(candidate);
        }

        return batches;
    }

    /// <summary>A batch fills at most half of the model's context window.</summary>
    private bool HasRoom(List<Candidate> batch, Candidate candidate)
    {
        var maxLength = model.Window / 2 * ModelAsker.CharactersPerToken;
        var length = batch.Sum(other => other.Json.Length) + candidate.Json.Length;
        return batch.Count < MaxCandidatesPerBatch && length < maxLength;
    }

    /// <summary>The candidates that the first answer leaves without a verdict get one more try.</summary>
    private async ValueTask VerifyBatchAsync(List<Candidate> batch, CancellationToken cancel)
    {
        await AskAsync(batch, cancel);

        var remaining = batch.FindAll(candidate => !_verdictsByKey.ContainsKey(candidate.Key));
        if (remaining.Count > 0)
        {
            await AskAsync(remaining, cancel);
        }
    }

    private async Task AskAsync(List<Candidate> batch, CancellationToken cancel)
    {
        var answers = await _asker.AskAsync(_instructions, WriteQuestion, "verdicts", cancel) ?? [];
        foreach (var candidate in batch)
        {
            // If the model answers twice about one candidate, both answers are ignored.
            var matching = answers.FindAll(answer => answer.Text("id") == candidate.Id);
            if (matching.Count == 1 && TryAccept(candidate, matching[0]))
            {
                _cache.Store(candidate, matching[0]);
            }
        }

        void WriteQuestion(Utf8JsonWriter json) =>
            json.Objects("candidates", batch, candidate => candidate.WriteMembers(json));
    }

    private bool TryAccept(Candidate candidate, JsonElement answer) =>
        ReadVerdict(candidate, answer) is { } verification && _verdictsByKey.TryAdd(candidate.Key, verification);

    private Finding WithVerdict(Finding finding, Dictionary<string, Candidate> candidatesByFingerprint)
    {
        if (!candidatesByFingerprint.TryGetValue(finding.Fingerprint, out var candidate))
        {
            return finding;
        }

        var verification = _verdictsByKey.GetValueOrDefault(candidate.Key)
            ?? new Verification(Verdict.Unverified, SafeText.OneLine(_asker.LastFailure, MaxReasonLength));
        return finding with { Verification = verification };
    }
}
