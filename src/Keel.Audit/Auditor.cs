using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Flow;
using Keel.Audit.Matching;
using Keel.Audit.Rules;

namespace Keel.Audit;

/// <param name="Target">A folder or one file.</param>
/// <param name="ReportFile">Left out of the scan, so that a report does not report on itself.</param>
public sealed record AuditOptions(string Target, Encoding? LegacyEncoding = null, string? UserIgnoreFile = null, string? ReportFile = null);

/// <summary>Runs an audit: discover, parse, match and lower, solve, de-duplicate, and describe. It only ever reads the scanned tree.</summary>
public sealed class Auditor(RuleBook book)
{
    private readonly Matcher _matcher = new(book.Rules);

    /// <param name="onProgress">Called from any thread with the number of files done and the total.</param>
    public AuditResult Run(AuditOptions options, Action<int, int> onProgress, CancellationToken cancel)
    {
        var tree = SourceTree.Discover(options, cancel);
        ConcurrentBag<Skipped> skipped = [.. tree.Skipped];
        ConcurrentBag<Hit> hits = [];
        var flow = new FlowAnalysis(book);
        var (done, files, lines) = (0, 0, 0L);
        var parallel = new ParallelOptions { CancellationToken = cancel, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.ForEach(Partitioner.Create(tree.Paths, EnumerablePartitionerOptions.NoBuffering), parallel, path =>
        {
            if (tree.Open(path, out var reason) is not { } file)
            {
                skipped.Add(new Skipped(path, reason));
            }
            else
            {
                Interlocked.Increment(ref files);
                Interlocked.Add(ref lines, file.LineCount);
                try
                {
                    Scan(file, flow, hits.Add);
                }
                catch (Exception error) when (error is TimeoutException or RegexMatchTimeoutException)
                {
                    skipped.Add(new Skipped(path, SkipReason.PartlyAnalysed));
                }
            }

            onProgress(Interlocked.Increment(ref done), tree.Paths.Count);
        });

        var findings = new FindingBuilder(tree, flow.Solve(hits, cancel)).Build(cancel);
        var left = skipped.Union(flow.PartlyAnalysed.Select(path => new Skipped(path, SkipReason.PartlyAnalysed)));
        return new AuditResult(tree.Root, files, lines, book.Rules, findings, [.. left.OrderBy(item => item.Reason).ThenBy(item => item.Path, StringComparer.Ordinal)]);
    }

    private void Scan(SourceFile file, FlowAnalysis flow, Action<Hit> report)
    {
        _matcher.MatchText(file, report);
        flow.Settings.Add(file);
        using var syntax = file.Parse();
        if (syntax is not null)
        {
            flow.Add(file, syntax);
            _matcher.MatchSyntax(file, syntax, report);
        }
    }
}
