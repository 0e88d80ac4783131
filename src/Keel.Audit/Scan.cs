using System.Collections.Concurrent;
using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Embedded;
using Keel.Audit.Flow;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Masking;
using Keel.Audit.Matching;
using Keel.Audit.Routes;
using Keel.Audit.Routes.Surface;
using Keel.Audit.Rules;
using Keel.Audit.Shapes;
using Keel.Audit.Shapes.Randomness;
using Keel.Platform.Files;

namespace Keel.Audit;

/// <summary>
/// One pass over a tree, which repeats only the work for what has changed since the last scan. It has two phases. First
/// all cores parse the code, lower it and match the rules that need a syntax tree. Then the solver runs, while the
/// other cores match the rules that need only text.
/// </summary>
/// <param name="last">The records of an earlier scan, which are reused where they are still valid.</param>
/// <param name="otherSecrets">Secrets of another state of the tree, which are masked here too.</param>
internal sealed class Scan(
    RuleBook book,
    Matcher matcher,
    SourceTree tree,
    Shard? shard,
    ScanCache last,
    AuditLog log,
    IEnumerable<Hit>? otherSecrets = null
)
{
    private readonly FlowAnalysis _flow = new(book)
    {
        PreviousScan = last,
        ReadText = new EmbeddedSites(path => tree.Open(path, out _)?.Text ?? "").ReadText,
    };
    private readonly ApplicationAnalysis _application = new(book, log, tree);
    private readonly ConcurrentDictionary<string, FileRecord> _records = [];

    /// <summary>The set of the paths whose records this scan makes anew. The values mean nothing.</summary>
    private readonly ConcurrentDictionary<string, bool> _changedPaths = [];

    private readonly ConcurrentBag<Skipped> _skipped = [.. tree.Skipped];
    private readonly ConcurrentDictionary<int, UnitWriter> _writersByThread = [];

    /// <summary>The hits that belong to no one file's record, and that each scan works out again.</summary>
    private List<Hit> _uncachedHits = [];

    /// <summary>The files that this shard reports on.</summary>
    public IEnumerable<FileRecord> Files => _records.Values.Where(file => IsInShard(file.Path) && !IsMadeUp(file.Path));

    /// <summary>
    /// The hits whose sinks are in this shard. Every shard solves all flows, since a flow can lead anywhere and the
    /// solver's budgets depend on the order of its work.
    /// </summary>
    public IEnumerable<Hit> Hits
    {
        get
        {
            var hits = _records.Values.SelectMany(file => file.AllHits()).Concat(_uncachedHits);
            var projectGuess = new ProjectGuess(_records.Values);
            return hits.Where(hit => IsInShard(hit.Site.Path)).Select(projectGuess.Apply);
        }
    }

    /// <summary>What this shard has left out, wholly or in part.</summary>
    public IEnumerable<Skipped> Skipped
    {
        get
        {
            var partlyAnalysed = PartialCauses.Keys.Select(path => new Skipped(path, SkipReason.PartlyAnalysed));
            return _skipped.Where(item => IsInShard(item.Path)).Union(partlyAnalysed);
        }
    }

    /// <summary>Why each partly analysed file was not analysed in full, by path.</summary>
    public Dictionary<string, string> PartialCauses =>
        _records
            .Values.SelectMany(file => file.AllPartialCauses())
            .Where(partial => IsInShard(partial.Path))
            .GroupBy(partial => partial.Path, partial => partial.Cause)
            .ToDictionary(
                causes => causes.Key,
                causes => string.Join("; ", causes.Distinct().Order(StringComparer.Ordinal))
            );

    /// <summary>
    /// Says where routes may have been missed. Every shard finds the same gaps, so the first reports them.
    /// </summary>
    public IEnumerable<string> RouteGaps => shard is null or { Index: 1 } ? _application.Gaps : [];

    /// <summary>The secrets of all shards, since a secret is masked wherever its value appears.</summary>
    public IEnumerable<Hit> Secrets =>
        _records.Values.SelectMany(file => file.Hits).Where(hit => hit.Secret is not null);

    /// <summary>Whether anything has changed since the last scan, so that the cache is worth saving.</summary>
    public bool DiffersFromLast =>
        !_changedPaths.IsEmpty || _records.Count != last.Files.Count || _flow.Settings.Hash != last.SettingsHash;

    /// <summary>
    /// The scanned files with their secrets masked. Masking needs every secret, so do not use this property until the
    /// text rules have run on all files.
    /// </summary>
    public MaskedSource Source => field ??= new MaskedSource(ReadText, Secrets, otherSecrets);

    public ScanCache ToCache() =>
        new(new Dictionary<string, FileRecord>(_records), _flow.Settings.Hash)
        {
            Applications = [.. _application.Records],
        };

    /// <summary>The routes of the whole tree, whichever shard this is.</summary>
    public AttackSurface DescribeSurface()
    {
        var builder = new SurfaceBuilder(Source, _records.Values.SelectMany(file => file.AllHits()));
        return builder.Build(_application.ListRoutes(), _application.Gaps);
    }

    /// <param name="onProgress">Called from any thread with the number of steps done and the total.</param>
    public void Run(Action<int, int> onProgress, CancellationToken cancel)
    {
        var cores = Environment.ProcessorCount;
        var toParse = new ConcurrentQueue<string>(tree.Paths.Where(IsReadInFirstPhase));
        var progress = new ScanProgress(toParse.Count + tree.Paths.Count, onProgress);
        foreach (var file in tree.IgnoredSettings.ToList())
        {
            _flow.Settings.Add(file);
        }

        VisitAll(toParse, Parse, cores, progress, cancel);
        _uncachedHits = new RandomHelperCalls(book, log).FindHits(_records.Values);

        // The solver keeps one core busy. That core joins in matching text when the solver is done.
        var solving = _flow.SolveAsync(_records.Values, cancel);
        var modelling = FlowAnalysis.RunOnLargeStack(() =>
            _application.Run(_records.Values, last.Applications, cancel)
        );
        var toMatch = new ConcurrentQueue<string>(tree.Paths.Where(NeedsTextMatching));
        progress.SkipAllBut(toMatch.Count);
        var helping = solving.ContinueWith(
            _ => VisitAll(toMatch, MatchText, threads: 1, progress, cancel),
            TaskScheduler.Default
        );
        VisitAll(toMatch, MatchText, Math.Max(1, cores - 1), progress, cancel);
        PrepareExcerptsWhileWaiting(solving);
        Task.WhenAll(solving, modelling, helping).GetAwaiter().GetResult();
        _uncachedHits.AddRange(_application.Hits);
        ReleaseUnits();
        _uncachedHits.AddRange(AnalyseLinkedConfiguration(cancel));
    }

    private static bool IsReadInFirstPhase(string path) =>
        Language.MayBeCode(path)
        || EmbeddedCode.MayBeIn(path)
        || TemplateFiles.MayBeTemplate(path)
        || ConfigValues.IsConfigFile(path);

    private static bool IsMadeUp(string path) => Pages.IsPage(path) || EmbeddedPaths.IsEmbedded(path);

    private static bool CouldNotBePacked(FileRecord record) => record.Flow is not null && record.Code.Count == 0;

    /// <summary>The cache holds no values of secrets, so they are read from the file.</summary>
    private static Hit WithSecretValue(Hit hit, SourceFile file) =>
        hit.Secret is null ? hit : hit with { Secret = file.Text[hit.Site.Start..hit.Site.End] };

    private bool IsInShard(string path) => shard is null || shard.Owns(EmbeddedPaths.HostOf(path));

    private bool IsChanged(string path) => _changedPaths.ContainsKey(path);

    private bool NeedsTextMatching(string path) => !_records.ContainsKey(path) || IsChanged(path);

    private string ReadText(string path) => tree.Open(path, out _)?.Text ?? "";

    private List<Hit> AnalyseLinkedConfiguration(CancellationToken cancel)
    {
        var paths = tree.Paths.Where(LinkedConfiguration.Covers).Where(_records.ContainsKey);
        var files = paths.Select(path => new SourceFile(path, ReadText(path))).ToList();
        var guard = new FileGuard(log, (path, cause) => _records[path].MarkPartial(cause));
        return new LinkedConfiguration(book, matcher, guard).FindHits(files, cancel);
    }

    private void VisitAll(
        ConcurrentQueue<string> paths,
        Action<SourceFile> step,
        int threads,
        ScanProgress progress,
        CancellationToken cancel
    )
    {
        var options = new ParallelOptions { CancellationToken = cancel };
        Parallel.For(0, threads, options, _ =>
        {
            while (!cancel.IsCancellationRequested && paths.TryDequeue(out var path))
            {
                Visit(path, step);
                progress.Advance();
            }
        });
    }

    /// <summary>
    /// Runs a step on one file, unless its last record can be kept. A failure in one file is logged, and the scan
    /// continues.
    /// </summary>
    private void Visit(string path, Action<SourceFile> step)
    {
        try
        {
            if (TryReuseWithoutReading(path))
            {
                return;
            }

            if (tree.Open(path, out var reason) is { } file)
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
            log.RecordSurvived(error, path);
            _skipped.Add(new Skipped(path, SkipReason.Unreadable));
        }
        catch (Exception error) when (FlowAnalysis.IsRecoverable(error) && _records.ContainsKey(path))
        {
            log.RecordSurvived(error, path);
            _records[path].MarkPartial(PartialCause.FromException(error));
        }
    }

    private bool TryReuseWithoutReading(string path)
    {
        if (FindReusable(path) is not { } known)
        {
            return false;
        }

        // The cache stores neither configuration values nor secret values, so a file that has either must be read.
        var needsUncachedValues = ConfigValues.IsConfigFile(path) || known.Hits.Exists(hit => hit.Secret is not null);
        if (needsUncachedValues || IsChanged(path) || !tree.IsUntouched(path, known.Stamp))
        {
            return false;
        }

        // The record is copied, since this scan may give it other flows.
        _records[path] = known with { };
        ReusePage(path);
        ReuseEmbedded(path);
        return true;
    }

    /// <summary>The last scan's record of a file, or null if it cannot be reused even for the same content.</summary>
    private FileRecord? FindReusable(string path)
    {
        // A file that ran out of time may finish on another try, so a partial record is not reused.
        if (!last.Files.TryGetValue(path, out var known) || known.IsPartial)
        {
            return null;
        }

        return CouldNotBePacked(known) || LastEmbeddedIn(path).Any(CouldNotBePacked) ? null : known;
    }

    private IEnumerable<FileRecord> LastEmbeddedIn(string path) =>
        EmbeddedCode.MayBeIn(path)
            ? EmbeddedPaths.AllOf(path).Select(last.Files.GetValueOrDefault).OfType<FileRecord>()
            : [];

    /// <summary>Adds the last scan's record of the file if the content is unchanged, or else a new record.</summary>
    private FileRecord AddRecord(SourceFile file)
    {
        var hash = SourceTree.HashOf(file.Text);
        FileRecord record;
        if (FindReusable(file.Path) is { } known && known.Hash == hash)
        {
            var hits = known.Hits.ConvertAll(hit => WithSecretValue(hit, file));
            record = known with { Hits = hits, Stamp = file.Stamp };
        }
        else
        {
            _changedPaths[file.Path] = true;
            record = new FileRecord(file.Path, hash, file.LineCount, file.Language?.Name)
            {
                Stamp = file.Stamp,
                OtherLanguage = OtherLanguages.Detect(file),
            };
        }

        _records[file.Path] = record;
        return record;
    }

    private void Parse(SourceFile file)
    {
        _flow.Settings.Add(file);
        var record = AddRecord(file);
        AddPage(file, record);
        if (!IsChanged(file.Path))
        {
            ReuseEmbedded(file.Path);
            return;
        }

        AnalyseSyntax(file, record);
        foreach (var code in EmbeddedCode.Extract(file))
        {
            AddEmbedded(code, file, record);
        }
    }

    private void AddEmbedded(EmbeddedCode code, SourceFile host, FileRecord hostRecord)
    {
        var record = new FileRecord(code.File.Path, hostRecord.Hash, Lines: 0, code.File.Language!.Name);
        _records[record.Path] = record;
        AnalyseSyntax(code.File, record);
        code.MatchText(matcher, host, hostRecord.Hits.Add);
        if (code.Omission is { } omission)
        {
            record.MarkPartial(omission);
        }
    }

    private void ReuseEmbedded(string path)
    {
        foreach (var record in LastEmbeddedIn(path))
        {
            _records[record.Path] = record with { };
        }
    }

    private void AnalyseSyntax(SourceFile file, FileRecord record)
    {
        if (file.Language is not { } language)
        {
            return;
        }

        var isInShard = IsInShard(file.Path);
        if (!isInShard && !language.HasDataFlow)
        {
            return;
        }

        using var syntax = file.Parse()!;
        if (language.HasDataFlow)
        {
            var unit = FlowAnalysis.Lower(file, syntax);
            ShapeAnalysis.Run(book, file, unit, record);
            Pack(unit, record);

            // Loading the library models here overlaps with parsing, and takes that work off the single-threaded
            // solver.
            book.Prepare(Language.FamilyOf(language.Name));
        }

        if (isInShard)
        {
            matcher.MatchSyntax(file, syntax, record.Hits.Add);
        }

        // An error here may come from how the code was extracted, which its author cannot see.
        if (EmbeddedPaths.IsEmbedded(file.Path) && syntax.HasError)
        {
            record.MarkPartial(PartialCause.SyntaxError);
        }
    }

    private void AddPage(SourceFile file, FileRecord record)
    {
        if (!IsChanged(file.Path))
        {
            ReusePage(file.Path);
        }
        else if (TemplateFiles.MayBeTemplate(file.Path) && Pages.Create(file, record.Hash) is { } page)
        {
            _records[page.Path] = page;
        }
    }

    private void ReusePage(string path)
    {
        if (TemplateFiles.MayBeTemplate(path) && last.Files.TryGetValue(Pages.PathOf(path), out var page))
        {
            _records[page.Path] = page with { };
        }
    }

    private void Pack(Unit unit, FileRecord record)
    {
        var writer = _writersByThread.GetOrAdd(Environment.CurrentManagedThreadId, _ => new UnitWriter());
        var packed = writer.Write(unit, log);
        record.PartialCauses = unit.DescribePartialCauses();
        if (packed is null)
        {
            // Packing failed, so the solver gets the unit as it is. ReleaseUnits logs its partial causes later.
            record.Unit = unit;
            return;
        }

        log.RecordSurvived(unit.PartialCauses, unit.Path);
        record.Code = packed;

        // Opening the packed code here spreads that work over all cores. The solver would do it on a single core.
        record.Unit = PackedUnit.Open(unit.Path, packed);
    }

    private void MatchText(SourceFile file)
    {
        var record = _records.GetValueOrDefault(file.Path) ?? AddRecord(file);
        if (!IsChanged(file.Path))
        {
            return;
        }

        // If the file was saved between the two phases, its hits come from two versions. Marking the record as partial
        // keeps later scans from reusing it.
        if (record.Hash != SourceTree.HashOf(file.Text))
        {
            record.MarkPartial(PartialCause.ChangedDuringScan);
        }

        var sawWholeFile = matcher.MatchText(file, record.Hits.Add, onlySecrets: !IsInShard(file.Path));
        if (!sawWholeFile)
        {
            record.MarkPartial(PartialCause.SyntaxError);
        }
    }

    /// <summary>
    /// Prepares the code excerpts of the hits known so far, until the solver ends. A rescan keeps most hits, so this
    /// saves time later. Masking an excerpt needs every secret. All secrets are known while the solver still runs: the
    /// other threads have finished the text rules, and the solver's thread has not yet taken a file to match.
    /// </summary>
    private void PrepareExcerptsWhileWaiting(Task solving)
    {
        if (solving.IsCompleted)
        {
            return;
        }

        foreach (var hit in Hits.TakeWhile(_ => !solving.IsCompleted))
        {
            Source.Describe(hit);
        }
    }

    /// <summary>
    /// Logs why any unit was only partly analysed, and releases the lowered code so that the garbage collector need not
    /// move it.
    /// </summary>
    private void ReleaseUnits()
    {
        foreach (var record in _records.Values)
        {
            if (record.Unit is { } unit)
            {
                log.RecordSurvived(unit.PartialCauses, record.Path);
                record.Unit = null;
            }
        }

        _writersByThread.Clear();
    }
}
