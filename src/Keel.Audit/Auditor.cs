using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Embedded;
using Keel.Audit.Flow;
using Keel.Audit.Masking;
using Keel.Audit.Matching;
using Keel.Audit.Routes.Surface;
using Keel.Audit.Rules;
using Keel.Audit.Shapes;
using Keel.Platform;
using Keel.Platform.Files;

namespace Keel.Audit;

/// <summary>
/// Runs an audit. It discovers the files, scans them, turns each rule hit into a finding that quotes the code, and
/// removes duplicates. It never writes to the scanned tree.
/// </summary>
/// <param name="log">Receives the exceptions that the audit catches and continues after.</param>
public sealed class Auditor(RuleBook book, AuditLog? log = null)
{
    private readonly AuditLog _log = log ?? AuditLog.None;
    private readonly Matcher _matcher = new(book.Rules);
    private readonly Rule[] _narrowRules = [.. book.Rules.Where(rule => rule.Narrowing is not null)];

    /// <param name="onProgress">Called from any thread with the number of steps done and the total.</param>
    public AuditResult Run(AuditOptions options, Action<int, int> onProgress, CancellationToken cancel)
    {
        NativeHeap.KeepFreedPages();

        // The cache is read while the tree is walked, and written while the hits are quoted.
        var cacheFile = CacheFileFor(options);
        var loading = Task.Run(() => LoadCache(cacheFile, options), cancel);
        var tree = SourceTree.Discover(options, cancel, _log);
        var scan = new Scan(book, _matcher, tree, options.Shard, loading.GetAwaiter().GetResult(), _log);
        scan.Run(onProgress, cancel);
        var saving = Task.CompletedTask;
        if (cacheFile is not null && scan.DiffersFromLast)
        {
            saving = Task.Run(() => SaveCache(scan, cacheFile, options.Warn), cancel);
        }

        var candidates = QuoteHits(scan, options, cancel);
        var findings = Findings.Deduplicate(candidates);
        if (options.Since is { } since)
        {
            // The scan of the earlier revision reuses this scan's records for unchanged files. A shard's records cannot
            // be reused, because it has matched rules against only its share of the files.
            var reusable = options.Shard is null ? scan.ToCache().WithoutFlows : ScanCache.Empty;
            var earlier = new Scan(book, _matcher, tree.AtRevision(since), shard: null, reusable, _log, scan.Secrets);
            earlier.Run(onProgress, cancel);
            findings = since.Introduced(findings, candidates, QuoteHits(earlier, options, cancel));
        }

        saving.GetAwaiter().GetResult();
        return BuildResult(scan, tree.Root, findings, options);
    }

    /// <summary>
    /// Audits one file in memory. Callers in other files cannot be seen, so a parameter that is concatenated into a
    /// query or command counts as untrusted input.
    /// </summary>
    /// <exception cref="TimeoutException">Parsing or matching took too long.</exception>
    internal List<Finding> Run(SourceFile file, CancellationToken cancel)
    {
        var hits = Hits(file, OpenParameters.OfPublicFunctions, cancel);

        // The unseen callers may all pass constants, so a mere suspicion is reported only for the worst flaws.
        hits.RemoveAll(hit => hit.Confidence == Confidence.Open && hit.Rule.Severity != Severity.Critical);
        var source = new MaskedSource(_ => file.Text, hits);
        return Findings.Deduplicate(hits.Select(source.Describe));
    }

    /// <summary>Runs all rules on one file in memory, and on the code that is embedded in it.</summary>
    internal List<Hit> Hits(SourceFile file, OpenParameters openParameters, CancellationToken cancel)
    {
        var hits = HitsOfOwnText(file, openParameters, cancel);
        foreach (var code in EmbeddedCode.Extract(file))
        {
            hits.AddRange(
                HitsOfOwnText(code.File, openParameters, cancel).Where(hit => !EmbeddedCode.IsTextRule(hit.Rule))
            );
            code.MatchText(_matcher, file, hits.Add);
        }

        return hits;
    }

    private List<Hit> HitsOfOwnText(SourceFile file, OpenParameters openParameters, CancellationToken cancel)
    {
        var record = new FileRecord(file.Path, Hash: "", Lines: 0, file.Language?.Name);
        var flow = new FlowAnalysis(book) { OpenParameters = openParameters, ReadText = _ => file.Text };
        flow.Settings.Add(file);
        using var syntax = file.Parse();
        if (file.Language is { HasDataFlow: true })
        {
            record.Unit = FlowAnalysis.Lower(file, syntax!);
            ShapeAnalysis.Run(book, file, record.Unit, record);
        }

        var solving = flow.SolveAsync([record], cancel);
        try
        {
            _matcher.MatchText(file, record.Hits.Add);
            var guard = new FileGuard(_log, (_, cause) => record.MarkPartial(cause));
            record.Hits.AddRange(new LinkedConfiguration(book, _matcher, guard).FindHits([file], cancel));
            if (syntax is not null)
            {
                _matcher.MatchSyntax(file, syntax, record.Hits.Add);
            }
        }
        finally
        {
            // Only one solver at a time may use the library models, so this waits for the solver even if matching
            // throws.
            solving.GetAwaiter().GetResult();
        }

        _log.RecordSurvived(record.Unit?.PartialCauses ?? [], file.Path);
        return [.. record.AllHits().Select(Narrow)];
    }

    /// <summary>Null if the cache is off, or if the target is a single file.</summary>
    private static string? CacheFileFor(AuditOptions options)
    {
        var root = ResolvedPath.From(options.Target, Environment.CurrentDirectory).Real;
        if (options.CacheFolder is null || !Directory.Exists(root))
        {
            return null;
        }

        var key = ContentHash.Of($"{root} {options.Shard} {options.LegacyEncoding?.CodePage}");
        return Path.Join(options.CacheFolder, $"{key}.scan");
    }

    private Hit Narrow(Hit hit) => Narrowing.Apply(_narrowRules, hit);

    private List<Finding> QuoteHits(Scan scan, AuditOptions options, CancellationToken cancel)
    {
        var hits = scan.Hits.Select(Narrow).Where(hit => options.Includes(hit.Rule)).ToList();
        return [.. Parallelism.Map(hits, scan.Source.Describe, cancel)];
    }

    private ScanCache LoadCache(string? path, AuditOptions options)
    {
        if (path is null)
        {
            return ScanCache.Empty;
        }

        // With --since or a shard, the result is compared or merged with another. All data flows are then solved again,
        // so that the result does not depend on what was scanned before.
        var cache = ScanCache.Load(path, book, _log);
        var mayReuseFlows = options.Since is null && options.Shard is null;
        return mayReuseFlows ? cache : cache.WithoutFlows;
    }

    private void SaveCache(Scan scan, string path, Action<string> warn)
    {
        try
        {
            scan.ToCache().Save(path, book);
        }
        catch (Exception error) when (error.IsFileError())
        {
            _log.RecordSurvived(error, path);
            warn(
                $"the cache could not be written, so the next scan starts afresh. {error.Message} "
                    + "Pass --no-cache or --cache-dir."
            );
        }
    }

    private AuditResult BuildResult(Scan scan, string root, List<Finding> findings, AuditOptions options)
    {
        var files = scan.Files.ToList();
        var lines = files.Sum(file => (long)file.Lines);
        Rule[] rules = [.. book.Rules.Where(options.Includes)];
        var repositoryRoot = GitRepository.Find(root)?.Root ?? root;
        return new AuditResult(root, files.Count, lines, rules, findings, Skipped.Sort(scan.Skipped))
        {
            PartialCauses = scan.PartialCauses,
            Unanalysed = UnanalysedFile.Sort(files.Select(file => file.AsUnanalysed()).OfType<UnanalysedFile>()),
            Notes = [.. scan.RouteGaps],
            Source = scan.Source,
            LazySurface = new Lazy<AttackSurface>(scan.DescribeSurface),
            Folder = Paths.Below(repositoryRoot, root)!,
            Paths = [.. files.Select(file => file.Path).Order(StringComparer.Ordinal)],
            Shard = IdentifyShard(scan, options),
        };
    }

    private ShardIdentity? IdentifyShard(Scan scan, AuditOptions options)
    {
        if (options.Shard is not { } shard)
        {
            return null;
        }

        var packs = string.Join(' ', options.Packs);
        return new ShardIdentity(shard, ContentHash.Of($"{book.Identity} {packs} {scan.ToCache().Digest}"));
    }
}
