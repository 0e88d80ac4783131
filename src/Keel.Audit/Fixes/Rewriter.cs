using System.Text;
using DiffPlex.Renderer;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Audit.Fixes;

/// <param name="Path">From the scanned folder.</param>
/// <param name="Diff">With secrets masked.</param>
public sealed record Rewritten(string Path, byte[] Before, byte[] After, int Count, string Diff);

/// <summary>Works out the rules' rewrites for open findings. One stands only if the file then parses as well, has lost that finding and has gained none.</summary>
public sealed class Rewriter(RuleBook book, Encoding? legacy)
{
    private const int MaxFileBytes = 16 * ByteSize.MiB;

    private readonly Auditor _auditor = new(book);

    public IEnumerable<Rewritten> Plan(AuditResult result, CancellationToken cancel)
    {
        var weaknesses = book.Rules.Where(rule => rule.HasRewrite).Select(rule => rule.Cwe).ToHashSet();
        return result
            .Open.Where(finding => weaknesses.Contains(finding.Rule.Cwe))
            .GroupBy(finding => finding.Place.Path)
            .OrderBy(file => file.Key, StringComparer.Ordinal)
            .Select(file => Plan(result, file.Key, [.. file], cancel))
            .OfType<Rewritten>();
    }

    internal static bool HasSyntaxError(SourceFile file)
    {
        using var tree = file.Parse();
        return tree?.HasError == true;
    }

    private static TextChange? ChangeFor(Hit hit, string text)
    {
        var (pattern, replacement) = hit.Rule.Rewrite!.Value;
        return
            Expressions.Compile(pattern, default).Match(text[hit.Site.Start..hit.Site.End]) is { Success: true } match
            ? new TextChange(hit.Site.Start + match.Index, match.Length, match.Result(replacement))
            : null;
    }

    private Rewritten? Plan(AuditResult result, string path, List<Finding> findings, CancellationToken cancel)
    {
        var original = TextFile.Read(Path.Join(result.Root, path), MaxFileBytes, legacy);
        var (file, lines, masked, count) = (original, new LineIndex(original.Text), result.Source!.TextOf(path), 0);
        var (hits, wasBroken, shown, limit) = (
            HitsIn(file),
            HasSyntaxError(new SourceFile(path, file.Text)),
            masked,
            int.MaxValue
        );

        // A data-flow finding may stand for the hit that has the rewrite. Going backwards keeps the positions valid.
        foreach (
            var hit in hits.Where(hit =>
                    hit.Rule.HasRewrite
                    && findings.Exists(finding =>
                        finding.Rule.Cwe == hit.Rule.Cwe && finding.Place.Start == lines.PositionOf(hit.Site.Start)
                    )
                )
                .OrderByDescending(hit => hit.Site.Start)
                .ToList()
        )
        {
            if (
                hit.Site.End > limit
                || masked.Length != original.Text.Length
                || ChangeFor(hit, file.Text) is not { } change
            )
            {
                continue;
            }

            var changed = file.With([change]);
            var after = HitsIn(changed);
            if (
                (wasBroken || !HasSyntaxError(new SourceFile(path, changed.Text)))
                && Count(after, hit.Rule) < Count(hits, hit.Rule)
                && after.TrueForAll(other => Count(after, other.Rule) <= Count(hits, other.Rule))
            )
            {
                shown = string.Concat(
                    shown.AsSpan(0, change.Start),
                    ChangeFor(hit, shown)?.NewText,
                    shown.AsSpan(change.Start + change.Length)
                );
                (file, hits, limit, count) = (changed, after, hit.Site.Start, count + 1);
            }
        }

        return count == 0
            ? null
            : new Rewritten(
                path,
                original.Bytes,
                file.Bytes,
                count,
                UnidiffRenderer.GenerateUnidiff(
                    masked.TrimEnd('\r', '\n'),
                    shown.TrimEnd('\r', '\n'),
                    $"a/{path}",
                    $"b/{path}",
                    ignoreWhitespace: false
                )
            );

        List<Hit> HitsIn(TextFile text) =>
            _auditor.Hits(new SourceFile(path, text.Text), suspectsCallers: false, cancel);

        static int Count(List<Hit> hits, Rule rule) => hits.Count(hit => hit.Rule.Id == rule.Id);
    }
}
