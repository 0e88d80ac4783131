using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Flow;
using Keel.Audit.Matching;
using Keel.Audit.Rules;
using Keel.Platform;

namespace Keel.Audit;

/// <param name="Target">A folder or one file.</param>
/// <param name="ReportFile">Left out of the scan, so that a report does not report on itself.</param>
public sealed record AuditOptions(string Target, Encoding? LegacyEncoding = null, string? UserIgnoreFile = null, string? ReportFile = null);

/// <summary>Runs an audit: discover, parse, match and lower, solve, de-duplicate, and describe. It only ever reads the scanned tree.</summary>
public sealed class Auditor(RuleBook book)
{
    private readonly Matcher _matcher = new(book.Rules);

    /// <param name="onProgress">Called from any thread with the number of steps done and the total.</param>
    public AuditResult Run(AuditOptions options, Action<int, int> onProgress, CancellationToken cancel)
    {
        NativeHeap.KeepFreedPages();
        var tree = SourceTree.Discover(options, cancel);
        var code = tree.Paths.FindAll(path => Language.MayBeCode(path) || ConfigValues.Reads(path));
        ConcurrentBag<Skipped> skipped = [.. tree.Skipped];
        ConcurrentBag<Hit> hits = [];
        var flow = new FlowAnalysis(book);
        var (done, files, lines) = (0, 0, 0L);
        tree.IgnoredSettings.ToList().ForEach(flow.Settings.Add);
        ForEach(code, Environment.ProcessorCount, file => Parse(file, flow, hits.Add));

        // The solver keeps one core busy, so the rules that need only text wait until now to use the others.
        var solving = flow.SolveAsync(cancel);
        ForEach(tree.Paths, Math.Max(1, Environment.ProcessorCount - (solving.IsCompleted ? 0 : 1)), file =>
        {
            Interlocked.Increment(ref files);
            Interlocked.Add(ref lines, file.LineCount);
            _matcher.MatchText(file, hits.Add);
        });

        var findings = new FindingBuilder(path => tree.Open(path, out _)?.Text ?? "", solving.GetAwaiter().GetResult().With(hits)).Build(cancel);
        var left = skipped.Union(flow.PartlyAnalysed.Select(path => new Skipped(path, SkipReason.PartlyAnalysed)));
        return new AuditResult(tree.Root, files, lines, book.Rules, findings, [.. left.OrderBy(item => item.Reason).ThenBy(item => item.Path, StringComparer.Ordinal)]);

        void ForEach(List<string> paths, int threads, Action<SourceFile> scan)
        {
            var parallel = new ParallelOptions { CancellationToken = cancel, MaxDegreeOfParallelism = threads };
            Parallel.ForEach(Partitioner.Create(paths, EnumerablePartitionerOptions.NoBuffering), parallel, path =>
            {
                try
                {
                    if (tree.Open(path, out var reason) is { } file)
                    {
                        scan(file);
                    }
                    else
                    {
                        skipped.Add(new Skipped(path, reason));
                    }
                }
                catch (Exception error) when (error is TimeoutException or RegexMatchTimeoutException)
                {
                    skipped.Add(new Skipped(path, SkipReason.PartlyAnalysed));
                }

                onProgress(Interlocked.Increment(ref done), code.Count + tree.Paths.Count);
            });
        }
    }

    /// <summary>Audits one file in memory. Its callers are out of sight, so a parameter that is joined into a query or command counts as input.</summary>
    /// <exception cref="TimeoutException">Parsing or matching took too long.</exception>
    internal List<Finding> Run(SourceFile file, CancellationToken cancel)
    {
        List<Hit> hits = [];
        var flow = new FlowAnalysis(book) { SuspectsCallers = true };
        Parse(file, flow, hits.Add);
        var solving = flow.SolveAsync(cancel);
        _matcher.MatchText(file, hits.Add);
        return new FindingBuilder(_ => file.Text, solving.GetAwaiter().GetResult().With(hits)).Build(cancel);
    }

    private void Parse(SourceFile file, FlowAnalysis flow, Action<Hit> report)
    {
        flow.Settings.Add(file);
        using var syntax = file.Parse();
        if (syntax is not null)
        {
            flow.Add(file, syntax);
            _matcher.MatchSyntax(file, syntax, report);
        }
    }
}
