using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Flow;
using Keel.Audit.Masking;
using Keel.Audit.Matching;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Files;

namespace Keel.Audit;

/// <summary>Runs an audit: discover, scan, de-duplicate and describe. It only ever reads the scanned tree.</summary>
public sealed class Auditor(RuleBook book, AuditLog? log = null)
{
    private readonly AuditLog _log = log ?? AuditLog.None;
    private readonly Matcher _matcher = new(book.Rules);

    /// <param name="onProgress">Called from any thread with the number of steps done and the total.</param>
    public AuditResult Run(AuditOptions options, Action<int, int> onProgress, CancellationToken cancel)
    {
        NativeHeap.KeepFreedPages();
        var root = ResolvedPath.From(options.Target, Environment.CurrentDirectory).Real;
        var cacheFile =
            options.CacheFolder is { } folder && Directory.Exists(root)
                ? Path.Join(
                    folder,
                    $"{ContentHash.Of($"{root} {options.Shard} {options.LegacyEncoding?.CodePage}")}.scan"
                )
                : null;
        var loading = Task.Run(
            () => cacheFile is null ? ScanCache.Empty : ScanCache.Load(cacheFile, book, _log),
            cancel
        );
        var tree = SourceTree.Discover(options, cancel);

        // Where two results are set side by side, each is solved whole, so that neither depends on what was scanned before.
        var last =
            loading.GetAwaiter().GetResult() is var loaded && options is { Since: null, Shard: null }
                ? loaded
                : loaded.WithoutFlows;
        var scan = new Scan(book, _matcher, tree, options.Shard, last, _log).Run(onProgress, cancel);
        var saving =
            cacheFile is not null && scan.HasNews
                ? Task.Run(() => Save(scan, cacheFile, options.Warn), cancel)
                : Task.CompletedTask;

        var candidates = Quote(scan);
        var findings = Findings.Settle(candidates);
        if (options.Since is { } since)
        {
            var before = new Scan(
                book,
                _matcher,
                tree.At(since),
                null,
                options.Shard is null ? scan.ToCache().WithoutFlows : ScanCache.Empty,
                _log,
                scan.Secrets
            ).Run(onProgress, cancel);
            findings = since.Introduced(findings, candidates, Quote(before));
        }

        saving.GetAwaiter().GetResult();
        var skipped = scan.Skipped.OrderBy(item => item.Reason).ThenBy(item => item.Path, StringComparer.Ordinal);
        return new AuditResult(
            tree.Root,
            scan.Files.Count(),
            scan.Files.Sum(file => (long)file.Lines),
            [.. book.Rules.Where(IsChosen)],
            findings,
            [.. skipped]
        )
        {
            PartialCauses = scan.PartialCauses,
            Source = scan.Source,
            Folder = Paths.Below(GitRepository.Find(tree.Root)?.Root ?? tree.Root, tree.Root)!,
            Paths = [.. scan.Files.Select(file => file.Path).Order(StringComparer.Ordinal)],
            Shard = options.Shard is { } shard
                ? (shard, ContentHash.Of($"{book.Identity} {string.Join(' ', options.Packs)} {scan.ToCache().Digest}"))
                : null,
        };

        bool IsChosen(Rule rule) => options.Packs.Count == 0 || options.Packs.Contains(rule.Pack);

        List<Finding> Quote(Scan scanned) =>
            [
                .. scanned
                    .Hits.Where(hit => IsChosen(hit.Rule))
                    .ToList()
                    .AsParallel()
                    .WithCancellation(cancel)
                    .Select(scanned.Source.Describe),
            ];
    }

    /// <summary>Audits one file in memory. Its callers are out of sight, so a parameter that is joined into a query or command counts as input.</summary>
    /// <exception cref="TimeoutException">Parsing or matching took too long.</exception>
    internal List<Finding> Run(SourceFile file, CancellationToken cancel)
    {
        var hits = Hits(file, suspectsCallers: true, cancel);
        return Findings.Settle(hits.Select(new MaskedSource(_ => file.Text, hits).Describe));
    }

    internal List<Hit> Hits(SourceFile file, bool suspectsCallers, CancellationToken cancel)
    {
        var (record, flow) = (
            new FileRecord(file.Path, "", 0, file.Language?.Name),
            new FlowAnalysis(book) { SuspectsCallers = suspectsCallers }
        );
        flow.Settings.Add(file);
        using var syntax = file.Parse();
        record.Unit = file.Language is { HasDataFlow: true } ? FlowAnalysis.Lower(file, syntax!) : null;
        var solving = flow.SolveAsync([record], cancel);
        try
        {
            _matcher.MatchText(file, record.Hits.Add);
            if (syntax is not null)
            {
                _matcher.MatchSyntax(file, syntax, record.Hits.Add);
            }
        }
        finally
        {
            // The library models may be used by one solver at a time.
            solving.GetAwaiter().GetResult();
        }

        _log.Survived(record.Unit?.PartialCauses ?? [], file.Path);
        return [.. Scan.HitsOf(record)];
    }

    private void Save(Scan scan, string path, Action<string> warn)
    {
        try
        {
            scan.ToCache().Save(path, book);
        }
        catch (Exception error) when (error.IsFileError())
        {
            _log.Survived(error, path);
            warn(
                $"the cache could not be written, so the next scan starts afresh. {error.Message} Pass --no-cache or --cache-dir."
            );
        }
    }
}
