using System.Text.Json;
using Keel.Audit.Masking;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Audit.Verifying;

/// <summary>Has a model read all of the code, a chunk at a time, and then merge what it found. It never samples.</summary>
public sealed class Review(AuditModel model, string? focus, int maxChunks)
{
    private const int MaxQuotedLines = 6,
        Slack = 2,
        MaxTextLength = 800,
        MaxReduced = 100;

    private readonly Questions _questions = new(model);

    /// <param name="announce">Is told, before anything is sent, how many files will be.</param>
    /// <exception cref="UsageException">The code needs more chunks than are permitted.</exception>
    public async Task<AuditResult> AddToAsync(
        AuditResult result,
        Revision? since,
        Action<int> announce,
        CancellationToken cancel
    )
    {
        var plan = new ReviewPlan(
            result.Source!,
            result.Paths.Where(path => since?.Contents.ContainsKey(path) != false),
            model.Window
        );
        _ =
            plan.Chunks.Count > maxChunks
                ? throw new UsageException(
                    $"The review needs {plan.Chunks.Count} chunks, and --max-chunks is {maxChunks}. Nothing was sent. Raise it, or review a subfolder."
                )
                : 0;
        announce(plan.Files);

        var instructions =
            Questions.Prompt("review")
            + (string.IsNullOrWhiteSpace(focus) ? "" : $"\nThe user asks you to concentrate on: {focus}");
        var answers = new List<JsonElement>?[plan.Chunks.Count];
        await Parallel.ForAsync(
            0,
            answers.Length,
            new ParallelOptions { MaxDegreeOfParallelism = Questions.Parallelism, CancellationToken = cancel },
            async (chunk, stop) =>
                answers[chunk] = await _questions.AskAsync(
                    instructions,
                    json => plan.Write(json, chunk),
                    "findings",
                    stop
                ) ?? await _questions.AskAsync(instructions, json => plan.Write(json, chunk), "findings", stop)
        );
        var claims = answers
            .SelectMany(
                (items, chunk) => (items ?? []).Select(item => Locate(item, plan.Chunks[chunk], result.Source!))
            )
            .ToList();
        var located = Findings.Settle(
            claims
                .OfType<Finding>()
                .Where(claim =>
                    !result.Findings.Any(known =>
                        (known.Rule.Cwe, known.Place.Path, known.Place.Start.Line)
                        == (claim.Rule.Cwe, claim.Place.Path, claim.Place.Start.Line)
                    )
                )
        );
        List<Finding> kept = [];
        foreach (var group in located.Chunk(MaxReduced))
        {
            kept.AddRange(answers.Length > 1 && group.Length > 1 ? await ReduceAsync(group, cancel) : group);
        }

        var failed = answers.Count(answer => answer is null);
        var line =
            $"Reviewed by {model.Name}, with `keel audit --review{(focus is null ? "" : $" {JsonWriting.Quote(focus)}")} --max-chunks {maxChunks}`: {plan.Files:N0} files in {answers.Length:N0} chunks. "
            + $"Left out: {plan.Secret} likely secret, {plan.Large} too large. Discarded: {claims.Count(claim => claim is null)} that did not quote the code at their place, {located.Count - kept.Count} repeats.";
        return result.With(kept) with
        {
            Notes = [.. result.Notes, line],
            Failures =
            [
                .. result.Failures,
                .. failed == 0
                    ? []
                    : (string[])[$"The model did not review {failed} of {answers.Length} chunks. {_questions.Trouble}"],
            ],
        };
    }

    private static Severity? SeverityOf(JsonElement item) =>
        Enum.GetValues<Severity>()
            .Cast<Severity?>()
            .FirstOrDefault(severity => severity!.Value.Name() == item.Text("severity")?.ToLowerInvariant());

    private static string Said(JsonElement item, string name) =>
        SafeText.OneLine(item.Text(name)?.ReplaceLineEndings(" ").Trim() ?? "", MaxTextLength);

    /// <summary>Null unless the quotation starts at its line, give or take two, in a file of the chunk.</summary>
    private static Finding? Locate(JsonElement item, List<(string Path, string Lines)> chunk, MaskedSource source)
    {
        if (
            item.Text("path") is not { } path
            || !chunk.Exists(file => file.Path == path)
            || item.Number("line") is not (> 0 and < int.MaxValue / 2 and var claimed)
            || Said(item, "title") is ""
        )
        {
            return null;
        }

        var (lines, quote) = (source[path].Lines, item.Text("quote"));
        var line = Enumerable
            .Range((int)claimed - Slack, (2 * Slack) + 1)
            .OrderBy(near => Math.Abs(near - claimed))
            .FirstOrDefault(near =>
                near >= 1
                && near <= lines.Count
                && (
                    Excerpts.Holds(From(near, 1), quote)
                    || (
                        Excerpts.Holds(From(near, MaxQuotedLines), quote)
                        && !Excerpts.Holds(From(near + 1, MaxQuotedLines), quote)
                    )
                )
            );
        var cwe =
            item.Number("cwe") is > 0 and < 10_000 and var number ? (int)number
            : int.TryParse(item.Text("cwe")?.Replace("CWE-", ""), out var named) && named > 0 ? named
            : 693;
        var rule = new Rule(
            $"review.cwe-{cwe}",
            SafeText.OneLine(Said(item, "title"), 150),
            cwe,
            SeverityOf(item) ?? Severity.Medium,
            "medium",
            Said(item, "explanation") is { Length: > 0 } why ? why : Said(item, "title"),
            Said(item, "fix") is { Length: > 0 } fix ? fix : "The model named none."
        )
        {
            Pack = Rule.ReviewPack,
        };
        return line == 0
            ? null
            : source.Describe(
                new Hit(
                    rule,
                    new Site(
                        path,
                        lines.StartOf(line) + lines.Line(line).Length - lines.Line(line).TrimStart().Length,
                        lines.StartOf(line) + lines.Line(line).TrimEnd().Length
                    )
                )
            );

        string From(int first, int count) =>
            string.Concat(
                Enumerable
                    .Range(first, count)
                    .Where(number => number <= lines.Count)
                    .Select(number => lines.Line(number).ToString())
            );
    }

    /// <summary>It can mark repeats and change severities, but not add a finding or drop one that has no twin.</summary>
    private async Task<IEnumerable<Finding>> ReduceAsync(Finding[] findings, CancellationToken cancel)
    {
        var answers = await _questions.AskAsync(
            Questions.Prompt("reduce"),
            json => json.Objects("findings", findings.Index(), item =>
                {
                    json.WriteNumber("id", item.Index + 1);
                    json.WriteString("severity", item.Item.Severity.Name());
                    json.WriteString("at", $"{item.Item.Place.Path}:{item.Item.Place.Start.Line}");
                    json.WriteString(
                        "finding",
                        $"{item.Item.Rule.Title} ({item.Item.Rule.CweId}). {item.Item.Rule.Message}"
                    );
                }),
            "findings",
            cancel
        ) ?? [];
        return findings
            .Select(
                (finding, index) =>
                    TwinOf(index + 1) is > 0 and var twin && twin <= findings.Length && TwinOf(twin) is null
                        ? null
                        : finding with
                        {
                            Severity = SeverityOf(About(index + 1)) ?? finding.Severity,
                        }
            )
            .OfType<Finding>();

        JsonElement About(long id) => answers.Find(answer => answer.Number("id") == id);

        long? TwinOf(long id) => About(id).Number("duplicate_of");
    }
}
