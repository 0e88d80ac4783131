using Keel.Audit.Caching;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Flow.Solving;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Templates;

namespace Keel.Audit.Flow;

/// <summary>
/// Brings the results of one language up to date. It solves only the files that the edits since the last scan can
/// affect. If their results show that other files may be affected after all, it solves everything.
/// </summary>
/// <param name="files">All files of the language, in a fixed order.</param>
/// <param name="createOptions">
/// Creates the solver's options. That loads the library models, so it is called only if something must be solved.
/// </param>
internal sealed class IncrementalSolver(List<FileRecord> files, Func<SolverOptions> createOptions)
{
    /// <param name="editedTemplates">The paths of the templates that have changed since the last scan.</param>
    public void Update(ScanCache last, HashSet<string> editedTemplates)
    {
        var impact = Impact.TryCompute(files, last, editedTemplates);
        if (impact is null)
        {
            Solve(wanted: null);
            return;
        }

        var wanted = impact.PathsToSolve();
        if (wanted.Count == 0)
        {
            return;
        }

        var usedToWriteSession = files.Exists(file =>
            wanted.Contains(file.Path) && file.Flow is { WritesSession: true }
        );
        var oldWrites = files
            .Where(file => wanted.Contains(file.Path))
            .SelectMany(file => file.Flow!.StoredWrites)
            .ToList();
        var switchedBefore = SwitchedEngines();
        var outcome = Solve(wanted);
        if (files.TrueForAll(file => wanted.Contains(file.Path)))
        {
            return;
        }

        // The affected files are computed from the recorded dependencies ("uses"), so newly found dependencies may add
        // to them.
        var hasImpactGrown = outcome.HasNewUses && !impact.PathsToSolve().IsSubsetOf(wanted);
        if (
            hasImpactGrown
            || outcome.HasOtherEntryPoints
            || !switchedBefore.SetEquals(SwitchedEngines())
            || MayShareInputThroughSession(outcome.Session, usedToWriteSession)
            || MayShareStoredInput(outcome.Session.Stored, oldWrites, wanted)
        )
        {
            Solve(wanted: null);
        }
    }

    private static IEnumerable<PartUse> UsesOf(Unit unit) =>
        unit.Parts.Values.SelectMany(
            part => part.Uses,
            (part, used) => new PartUse(part.Name, used.Unit.Path, used.Name)
        );

    /// <summary>
    /// Updates the dependencies of a file that was not solved again. The file keeps its results, but solving the
    /// <paramref name="wanted"/> files may have run its code and shown that it depends on them. Returns whether any
    /// dependency was added.
    /// </summary>
    private static bool AddNewUses(FileRecord file, HashSet<string> wanted)
    {
        if (file.Flow is not { } old)
        {
            return false;
        }

        var added = UsesOf(file.Unit!).Where(use => wanted.Contains(use.UsedPath) && !old.Uses.Contains(use)).ToList();
        if (added.Count == 0)
        {
            return false;
        }

        file.Flow = old with { Uses = [.. old.Uses, .. added] };
        return true;
    }

    /// <summary>
    /// Whether the files just solved may exchange input with other files through the web session. The recorded
    /// dependencies do not cover the session, so everything must then be solved again.
    /// </summary>
    private bool MayShareInputThroughSession(SessionValues session, bool usedToWriteSession)
    {
        var mayReadFromOthers = session.Readers.Count > 0 && files.Exists(file => file.Flow is { WritesSession: true });
        var writesOrWrote = usedToWriteSession || session.Writers.Count > 0;
        var mayWriteForOthers = writesOrWrote && files.Exists(file => file.Flow is { ReadsSession: true });
        return mayReadFromOthers || mayWriteForOthers;
    }

    /// <summary>
    /// Whether the code just run reads a stored field to which another file writes input, or the reverse. The recorded
    /// dependencies do not cover the database, so everything must then be solved again.
    /// </summary>
    /// <param name="oldWrites">The fields that the <paramref name="wanted"/> files wrote to before the edit.</param>
    private bool MayShareStoredInput(StoredValues stored, List<StoredField> oldWrites, HashSet<string> wanted)
    {
        var kept = files.Where(file => !wanted.Contains(file.Path)).Select(file => file.Flow!).ToList();
        var reads = stored.ReadsByFile().SelectMany(fields => fields);
        var writes = stored.WritesByFile().SelectMany(fields => fields).Concat(oldWrites);
        return StoredField.Overlap(reads, kept.SelectMany(flow => flow.StoredWrites))
            || StoredField.Overlap(writes, kept.SelectMany(flow => flow.StoredReads));
    }

    private HashSet<Engine> SwitchedEngines() => [.. files.SelectMany(file => file.Flow!.Templates.SwitchedEngines)];

    /// <param name="wanted">The paths of the files to solve again, or null for all files.</param>
    private Outcome Solve(HashSet<string>? wanted)
    {
        foreach (var file in files)
        {
            file.Unit ??= PackedUnit.Open(file.Path, file.Code);
        }

        var options = createOptions();
        var (findings, entryPoints) = FindFlows(options, wanted);
        var hits = findings.HitsByOwner();
        var harmlessCalls = findings.HarmlessCallsByPath();

        var storedReads = options.Session.Stored.ReadsByFile();
        var storedWrites = options.Session.Stored.WritesByFile();

        var hasNewUses = false;
        foreach (var file in files)
        {
            if (wanted is not null && !wanted.Contains(file.Path))
            {
                hasNewUses |= AddNewUses(file, wanted);
                continue;
            }

            var unit = file.Unit!;
            file.Flow = new FlowRecord(
                [.. hits[unit]],
                [.. harmlessCalls[file.Path]],
                [.. UsesOf(unit)],
                unit.DescribePartialCauses(),
                ReadsSession: options.Session.Readers.Contains(unit),
                WritesSession: options.Session.Writers.Contains(unit),
                TemplateRecord.Of(unit, options.Templates.Settings),
                entryPoints.RecordOf(unit)
            )
            {
                StoredReads = [.. storedReads[unit].Distinct()],
                StoredWrites = [.. storedWrites[unit]],
            };
        }

        return new Outcome(options.Session, hasNewUses, entryPoints.HasChangedElsewhere);
    }

    private Solution FindFlows(SolverOptions options, HashSet<string>? wanted)
    {
        var units = files.ConvertAll(file => file.Unit!);
        var kept = files.Where(file => wanted is not null && !wanted.Contains(file.Path));
        var keptRecords = kept.ToDictionary(file => file.Path, file => file.Flow!);
        var escaping = options.Templates.Settings;
        foreach (var file in kept)
        {
            Array.ForEach(file.Flow!.Templates.SwitchedEngines, engine => escaping.Switch(engine, file.Unit!));
        }

        var solution = Solver.Solve(units, options, keptRecords);

        // A request handler may have read a key of the session before the handler that writes the key was analysed. The
        // second pass starts with all the writes known.
        var wasReadEarly = options.Session.WasReadEarly || escaping.WasReadEarly;
        return wasReadEarly ? Solver.Solve(units, options, keptRecords) : solution;
    }

    /// <param name="HasNewUses">Whether a file that was not solved again now depends on a file that was.</param>
    /// <param name="HasOtherEntryPoints">Whether such a file has gained or lost an entry point.</param>
    private readonly record struct Outcome(SessionValues Session, bool HasNewUses, bool HasOtherEntryPoints);
}
