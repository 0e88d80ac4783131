using System.Collections.Concurrent;
using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Flow;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Masking;
using Keel.Audit.Matching;
using Keel.Audit.Rules;
using Keel.Platform.Files;

namespace Keel.Audit;

/// <summary>One pass over a tree: parse, match and lower what has changed since the last, and solve.</summary>
/// <param name="elsewhere">Secrets of another state of the tree, which are masked here too.</param>
internal sealed class Scan(
    RuleBook book,
    Matcher matcher,
    SourceTree tree,
    Shard? shard,
    ScanCache last,
    AuditLog log,
    IEnumerable<Hit>? elsewhere = null
)
{
    private readonly FlowAnalysis _flow = new(book) { Last = last };
    private readonly ConcurrentDictionary<string, FileRecord> _records = [];
    private readonly ConcurrentDictionary<string, bool> _fresh = [];
    private readonly ConcurrentBag<Skipped> _skipped = [.. tree.Skipped];
    private readonly ConcurrentDictionary<int, UnitWriter> _writers = [];

    /// <summary>The files that this shard reports on.</summary>
    public IEnumerable<FileRecord> Files => _records.Values.Where(file => Owns(file.Path));

    /// <summary>Every shard solves all flows, since a flow can lead anywhere and the solver's budgets depend on the order of its work. Each reports its own sinks.</summary>
    public IEnumerable<Hit> Hits => _records.Values.SelectMany(HitsOf).Where(hit => Owns(hit.Site.Path));

    public IEnumerable<Skipped> Skipped =>
        _skipped
            .Where(item => Owns(item.Path))
            .Union(PartialFiles.Select(file => new Skipped(file.Path, SkipReason.PartlyAnalysed)));

    public Dictionary<string, string> PartialCauses =>
        PartialFiles.ToDictionary(
            file => file.Path,
            file => string.Join("; ", file.PartialCauses.Union(file.Flow?.PartialCauses ?? []))
        );

    private IEnumerable<FileRecord> PartialFiles => Files.Where(file => file.IsPartial || file.Flow?.IsPartial == true);

    /// <summary>Of all shards, since a secret is masked wherever its value appears.</summary>
    public IEnumerable<Hit> Secrets =>
        _records.Values.SelectMany(file => file.Hits).Where(hit => hit.Secret is not null);

    public bool HasNews =>
        !_fresh.IsEmpty || _records.Count != last.Files.Count || _flow.Settings.Hash != last.Settings;

    /// <summary>Not before all text has been matched, since it must know every secret.</summary>
    public MaskedSource Source => field ??= new(path => tree.Open(path, out _)?.Text ?? "", Secrets, elsewhere);

    public static IEnumerable<Hit> HitsOf(FileRecord file) =>
        file
            .Hits.Where(hit => file.Flow?.Harmless.Contains((hit.Rule.Cwe, hit.Site)) != true)
            .Concat(file.Flow?.Hits ?? []);

    public ScanCache ToCache() => new(new Dictionary<string, FileRecord>(_records), _flow.Settings.Hash);

    /// <param name="onProgress">Called from any thread with the number of steps done and the total.</param>
    public Scan Run(Action<int, int> onProgress, CancellationToken cancel)
    {
        ConcurrentQueue<string> queue = new(
            tree.Paths.Where(path => Language.MayBeCode(path) || ConfigValues.Reads(path))
        );
        var (done, total, cores) = (0, queue.Count + tree.Paths.Count, Environment.ProcessorCount);
        tree.IgnoredSettings.ToList().ForEach(_flow.Settings.Add);
        Drain(cores, Parse);

        // The solver keeps one core busy, so what needs only text waits until now to use the others. That core joins in when it is free.
        var solving = _flow.SolveAsync(_records.Values, cancel);
        queue = new(tree.Paths.Where(path => !_records.ContainsKey(path) || _fresh.ContainsKey(path)));
        done = total - queue.Count;
        var helping = solving.ContinueWith(_ => Drain(1, MatchText), TaskScheduler.Default);
        Drain(Math.Max(1, cores - 1), MatchText);

        // A rescan keeps most hits, so they are quoted during the wait. While the solver is at work, no helper is still matching.
        foreach (var hit in solving.IsCompleted ? [] : Hits.TakeWhile(_ => !solving.IsCompleted))
        {
            Source.Describe(hit);
        }

        Task.WhenAll(solving, helping).GetAwaiter().GetResult();

        // What is no longer reachable, the collector need not move.
        foreach (var record in _records.Values)
        {
            log.Survived(record.Unit?.PartialCauses ?? [], record.Path);
            record.Unit = null;
        }

        _writers.Clear();
        return this;

        void Drain(int threads, Action<SourceFile> step) =>
            Parallel.For(0, threads, new ParallelOptions { CancellationToken = cancel }, _ =>
            {
                while (!cancel.IsCancellationRequested && queue.TryDequeue(out var path))
                {
                    Visit(path, step);
                    onProgress(Interlocked.Increment(ref done), total);
                }
            });
    }

    private void Visit(string path, Action<SourceFile> step)
    {
        try
        {
            if (
                Reusable(path) is { } known
                && !ConfigValues.Reads(path)
                && known.Hits.TrueForAll(hit => hit.Secret is null)
                && !_fresh.ContainsKey(path)
                && tree.IsUntouched(path, known.Stamp)
            )
            {
                // A copy, since this scan may give it other flows.
                _records[path] = known with { };
            }
            else if (tree.Open(path, out var reason) is { } file)
            {
                step(file);
            }
            else if (reason != SkipReason.OwnReport)
            {
                _skipped.Add(new Skipped(path, reason));
            }
        }
        catch (Exception error) when (error.IsFileError())
        {
            log.Survived(error, path);
            _skipped.Add(new Skipped(path, SkipReason.Unreadable));
        }
        catch (Exception error) when (FlowAnalysis.IsOwnFault(error) && _records.ContainsKey(path))
        {
            log.Survived(error, path);
            _records[path].MarkPartial(PartialCause.FromException(error));
        }
    }

    /// <summary>A limit on time need not be met twice, so a partial record is not trusted.</summary>
    private FileRecord? Reusable(string path) =>
        last.Files.GetValueOrDefault(path) is { IsPartial: false } known && (known.Code.Count > 0 || known.Flow is null)
            ? known
            : null;

    private bool Owns(string path) => shard?.Owns(path) != false;

    /// <summary>The last scan's record if it still holds, or else a new one.</summary>
    private FileRecord RecordOf(SourceFile file)
    {
        var hash = SourceTree.HashOf(file.Text);
        if (Reusable(file.Path) is { } known && known.Hash == hash)
        {
            var hits = known.Hits.ConvertAll(hit =>
                hit.Secret is null ? hit : hit with { Secret = file.Text[hit.Site.Start..hit.Site.End] }
            );
            return _records[file.Path] = known with { Hits = hits, Stamp = file.Stamp };
        }

        _fresh[file.Path] = true;
        return _records[file.Path] = new FileRecord(file.Path, hash, file.LineCount, file.Language?.Name)
        {
            Stamp = file.Stamp,
        };
    }

    private void Parse(SourceFile file)
    {
        _flow.Settings.Add(file);
        var record = RecordOf(file);
        using var syntax =
            _fresh.ContainsKey(file.Path) && (Owns(file.Path) || file.Language?.HasDataFlow == true)
                ? file.Parse()
                : null;
        if (syntax is not null && file.Language!.HasDataFlow)
        {
            var unit = FlowAnalysis.Lower(file, syntax);
            var packed = _writers.GetOrAdd(Environment.CurrentManagedThreadId, _ => new UnitWriter()).Write(unit, log);
            record.Code = packed ?? [];
            record.PartialCauses = unit.DescribePartialCauses();
            if (packed is not null)
            {
                log.Survived(unit.PartialCauses, file.Path);
            }

            // The solver would do both by itself, but on its one core.
            record.Unit = packed is null ? unit : PackedUnit.Open(file.Path, packed);
            book.Prepare(file.Language.Name);
        }

        if (syntax is not null && Owns(file.Path))
        {
            matcher.MatchSyntax(file, syntax, record.Hits.Add);
        }
    }

    private void MatchText(SourceFile file)
    {
        var record = _records.GetValueOrDefault(file.Path) ?? RecordOf(file);
        if (_fresh.ContainsKey(file.Path))
        {
            // A file that was saved between the two readings has hits from both, which no later scan may take over.
            if (record.Hash != SourceTree.HashOf(file.Text))
            {
                record.MarkPartial(PartialCause.ChangedDuringScan);
            }

            if (!matcher.MatchText(file, record.Hits.Add, onlySecrets: !Owns(file.Path)))
            {
                record.MarkPartial(PartialCause.SyntaxError);
            }
        }
    }
}
