using System.Text;
using DiffPlex.Renderer;
using Keel.Audit.Discovery;
using Keel.Audit.Embedded;
using Keel.Audit.Embedded.Notebooks;
using Keel.Audit.Flow;
using Keel.Audit.Rules;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Audit.Fixes;

/// <summary>
/// Plans the automatic fixes (rewrites) that rules define for open findings. A rewrite is kept only if it removes the
/// finding, adds no new finding, and does not break a file that parsed before.
/// </summary>
/// <param name="legacy">The encoding of files that are not UTF-8.</param>
public sealed class Rewriter(RuleBook book, Encoding? legacy, AuditLog? log = null)
{
    private const int MaxFileBytes = 16 * ByteSize.MiB;

    private readonly Auditor _auditor = new(book, log);

    public IEnumerable<Rewritten> Plan(AuditResult result, CancellationToken cancel)
    {
        var fixableCwes = book.Rules.Where(rule => rule.HasRewrite).Select(rule => rule.Cwe).ToHashSet();
        var fixable = result.Open.Where(finding => fixableCwes.Contains(finding.Rule.Cwe));
        var files = fixable.GroupBy(finding => finding.Place.Path).OrderBy(file => file.Key, StringComparer.Ordinal);
        return files.Select(file => PlanFile(result, file.Key, [.. file], cancel)).OfType<Rewritten>();
    }

    internal static bool HasSyntaxError(SourceFile file) =>
        FailsToParse(file) || EmbeddedCode.Extract(file).Exists(IsBroken);

    private static bool IsBroken(EmbeddedCode code) =>
        code.Omission == PartialCause.SyntaxError || FailsToParse(code.File);

    private static bool FailsToParse(SourceFile file)
    {
        using var tree = file.Parse();
        return tree?.HasError == true;
    }

    /// <summary>Returns null if the rule's rewrite does not match the text of the hit.</summary>
    private static TextChange? ChangeFor(Hit hit, string text)
    {
        var (pattern, replacement) = hit.Rule.Rewrite!.Value;
        var regex = RuleRegex.Compile(pattern, origin: default);
        var code = text[hit.Site.Start..hit.Site.End];
        if (Notebook.IsNotebook(hit.Site.Path) && JsonStrings.IsContent(code))
        {
            var rewritten = regex.Replace(JsonStrings.Decode(code), replacement, count: 1);
            return new TextChange(hit.Site.Start, code.Length, JsonStrings.Encode(rewritten));
        }

        var match = regex.Match(code);
        if (!match.Success)
        {
            return null;
        }

        return new TextChange(hit.Site.Start + match.Index, match.Length, match.Result(replacement));
    }

    /// <summary>
    /// Returns the hits to rewrite, last in the file first, so that a rewrite never shifts the positions of the hits
    /// that remain.
    /// </summary>
    private static List<Hit> RewritableHits(List<Hit> hits, List<Finding> findings, LineIndex lines)
    {
        return [.. hits.Where(hit => hit.Rule.HasRewrite && IsReported(hit)).OrderByDescending(hit => hit.Site.Start)];

        // Compare the CWE and not the rule: deduplication may have kept a data-flow finding at this position instead of
        // the hit whose rule has the rewrite.
        bool IsReported(Hit hit)
        {
            var start = lines.PositionOf(hit.Site.Start);
            return findings.Exists(finding => finding.Rule.Cwe == hit.Rule.Cwe && finding.Place.Start == start);
        }
    }

    private static bool IsImprovement(Rule rewritten, List<Hit> before, List<Hit> after)
    {
        var hasLostHit = CountOf(rewritten, after) < CountOf(rewritten, before);
        return hasLostHit && after.TrueForAll(hit => CountOf(hit.Rule, after) <= CountOf(hit.Rule, before));
    }

    private static int CountOf(Rule rule, List<Hit> hits) => hits.Count(hit => hit.Rule.Id == rule.Id);

    /// <summary>
    /// Applies the same change to the copy of the text whose secrets are masked, so that the diff shows no secret.
    /// </summary>
    private static string ApplyToMasked(string masked, Hit hit, TextChange change)
    {
        var before = masked.AsSpan(0, change.Start);
        var after = masked.AsSpan(change.Start + change.Length);
        return string.Concat(before, ChangeFor(hit, masked)?.NewText, after);
    }

    private static string Diff(string path, string before, string after) =>
        UnidiffRenderer.GenerateUnidiff(
            before.TrimEnd('\r', '\n'),
            after.TrimEnd('\r', '\n'),
            $"a/{path}",
            $"b/{path}",
            ignoreWhitespace: false
        );

    private Rewritten? PlanFile(AuditResult result, string path, List<Finding> findings, CancellationToken cancel)
    {
        var original = TextFile.Read(Path.Join(result.Root, path), MaxFileBytes, legacy);
        var maskedOriginal = result.Source!.TextOf(path);

        // The diff is made from the text with its secrets masked, so offsets in that text must match those in the file.
        if (maskedOriginal.Length != original.Text.Length)
        {
            return null;
        }

        var file = original;
        var masked = maskedOriginal;
        var hits = FindHits(path, file, cancel);
        var wasBroken = HasSyntaxError(new SourceFile(path, file.Text));
        var firstRewrittenOffset = int.MaxValue;
        var count = 0;
        foreach (var hit in RewritableHits(hits, findings, new LineIndex(original.Text)))
        {
            var overlapsRewrite = hit.Site.End > firstRewrittenOffset;
            if (overlapsRewrite || ChangeFor(hit, file.Text) is not { } change)
            {
                continue;
            }

            var changed = file.With([change]);
            var hitsAfter = FindHits(path, changed, cancel);
            var breaksFile = !wasBroken && HasSyntaxError(new SourceFile(path, changed.Text));
            if (breaksFile || !IsImprovement(hit.Rule, hits, hitsAfter))
            {
                continue;
            }

            file = changed;
            masked = ApplyToMasked(masked, hit, change);
            hits = hitsAfter;
            firstRewrittenOffset = hit.Site.Start;
            count++;
        }

        if (count == 0)
        {
            return null;
        }

        return new Rewritten(path, original.Bytes, file.Bytes, count, Diff(path, maskedOriginal, masked));
    }

    private List<Hit> FindHits(string path, TextFile file, CancellationToken cancel)
    {
        var embedded = new EmbeddedSites(_ => file.Text);
        var hits = _auditor.Hits(new SourceFile(path, file.Text), OpenParameters.None, cancel);
        return hits.ConvertAll(hit => hit with { Site = embedded.Locate(hit.Site) });
    }
}
