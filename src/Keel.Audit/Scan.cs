using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Flow;
using Keel.Audit.Matching;
using Keel.Audit.Rules;
using Keel.Platform.Files;

namespace Keel.Audit;

/// <summary>One pass over a tree: parse, match and lower what has changed since the last, and solve.</summary>
/// <param name="stores">Whether the records will serve a later scan.</param>
internal sealed class Scan(RuleBook book, Matcher matcher, SourceTree tree, Shard? shard, ScanCache last, bool stores)
{
    private readonly FlowAnalysis _flow = new(book) { Last = last, Owns = shard is null ? null : shard.Owns };
    private readonly ConcurrentDictionary<string, FileRecord> _records = [];
    private readonly ConcurrentDictionary<string, bool> _fresh = [];
    private readonly ConcurrentBag<Skipped> _skipped = [.. tree.Skipped];
    private readonly ConcurrentDictionary<int, UnitWriter> _writers = [];

    public SourceTree Tree => tree;

    /// <summary>The files that this shard reports on.</summary>
    public IEnumerable<FileRecord> Files => _records.Values.Where(file => Owns(file.Path));

    public IEnumerable<Skipped> Skipped => _skipped.Where(item => Owns(item.Path))
        .Union(Files.Where(file => file.IsPartial || file.Flow?.IsPartial == true).Select(file => new Skipped(file.Path, SkipReason.PartlyAnalysed)));

    /// <summary>Of all shards, since a secret is masked wherever its value appears.</summary>
    public IEnumerable<Hit> Secrets => _records.Values.SelectMany(file => file.Hits).Where(hit => hit.Secret is not null);

    public bool HasNews => !_fresh.IsEmpty || _records.Count != last.Files.Count || _flow.Settings.Hash != last.Settings;

    public static IEnumerable<Hit> HitsOf(FileRecord file) => file.Hits.Where(hit => file.Flow?.Harmless.Contains((hit.Rule.Cwe, hit.Site)) != true).Concat(file.Flow?.Hits ?? []);

    public ScanCache ToCache() => new(new Dictionary<string, FileRecord>(_records), _flow.Settings.Hash);

    /// <param name="onProgress">Called from any thread with the number of steps done and the total.</param>
    public Scan Run(Action<int, int> onProgress, CancellationToken cancel)
    {
        var code = tree.Paths.FindAll(path => Language.MayBeCode(path) || ConfigValues.Reads(path));
        var done = 0;
        tree.IgnoredSettings.ToList().ForEach(_flow.Settings.Add);
        ForEach(code, Environment.ProcessorCount, Parse);

        // The solver keeps one core busy, so what needs only text waits until now to use the others.
        var solving = _flow.SolveAsync(_records.Values, cancel);
        var rest = tree.Paths.FindAll(path => !_records.ContainsKey(path) || _fresh.ContainsKey(path));
        done += tree.Paths.Count - rest.Count;
        ForEach(rest, Math.Max(1, Environment.ProcessorCount - (solving.IsCompleted ? 0 : 1)), MatchText);
        solving.GetAwaiter().GetResult();
        return this;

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
                        _skipped.Add(new Skipped(path, reason));
                    }
                }
                catch (Exception error) when (error is TimeoutException or RegexMatchTimeoutException)
                {
                    _records[path].IsPartial = true;
                }

                onProgress(Interlocked.Increment(ref done), code.Count + tree.Paths.Count);
            });
        }
    }

    private static string HashOf(SourceFile file) => ContentHash.Of(MemoryMarshal.AsBytes(file.Text.AsSpan()));

    private bool Owns(string path) => shard?.Owns(path) != false;

    /// <summary>The last scan's record if it still holds, or else a new one. A limit on time need not be met twice, so a partial record is not trusted.</summary>
    private FileRecord RecordOf(SourceFile file)
    {
        var hash = HashOf(file);
        if (last.Files.GetValueOrDefault(file.Path) is { IsPartial: false } known && known.Hash == hash && (known.Code.Count > 0 || known.Flow is null))
        {
            var hits = known.Hits.ConvertAll(hit => hit.Secret is null ? hit : hit with { Secret = file.Text[hit.Site.Start..hit.Site.End] });
            return _records[file.Path] = known with { Hits = hits, Unit = null };
        }

        _fresh[file.Path] = true;
        return _records[file.Path] = new FileRecord(file.Path, hash, file.LineCount, file.Language?.Name);
    }

    private void Parse(SourceFile file)
    {
        _flow.Settings.Add(file);
        var record = RecordOf(file);
        using var syntax = _fresh.ContainsKey(file.Path) && (Owns(file.Path) || file.Language?.HasDataFlow == true) ? file.Parse() : null;
        if (syntax is not null && file.Language!.HasDataFlow)
        {
            record.Unit = _flow.Lower(file, syntax);
            record.IsPartial = record.Unit.IsPartial;

            // The solver joins the parts of a partial class, so these cannot wait to be stored.
            Store(record.Unit.Classes.Exists(type => type.IsPartial) ? record : null);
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
            record.IsPartial |= record.Hash != HashOf(file);
            Store(record is { Code.Count: 0, Unit: { } unit } && !unit.Classes.Exists(type => type.IsPartial) ? record : null);
            matcher.MatchText(file, record.Hits.Add, onlySecrets: !Owns(file.Path));
        }
    }

    private void Store(FileRecord? record)
    {
        if (stores && record is not null)
        {
            record.Code = _writers.GetOrAdd(Environment.CurrentManagedThreadId, _ => new UnitWriter()).Write(record.Unit!) ?? [];
        }
    }
}
