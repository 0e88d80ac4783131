using Keel.Audit.Caching;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Functions;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Entries;

/// <summary>
/// Chooses the functions that are run once more, with open input in their parameters: those that a package exports,
/// and those that nothing in the project calls.
/// </summary>
/// <remarks>
/// A run with input costs several times as much as one without. So a function is chosen only if its base run passed
/// something other than a constant to a sink. It is also left out if that run met remote input, since a model then
/// knows the framework that calls it.
/// </remarks>
/// <param name="earlier">The records of the files that are not solved again, by path.</param>
internal sealed class EntryPoints(
    OpenParameters mode,
    IReadOnlyDictionary<string, FlowRecord> earlier,
    SummaryCache summaries
)
{
    private readonly Dictionary<Unit, List<Closure>> _candidates = [];
    private readonly Dictionary<Unit, string[]> _chosenNames = [];

    /// <summary>
    /// Whether the choice has changed in a file that is not solved again. Its recorded findings are then out of date.
    /// </summary>
    public bool HasChangedElsewhere { get; private set; }

    /// <summary>Takes note of a function that has had its base run.</summary>
    public void Consider(Closure closure)
    {
        var function = closure.Function;
        var isPublic = function.IsPublic && PublicMembers.IsPublicName(function.Name);

        // A lambda is written where it is passed on, so it always has a user in the project.
        var isLambda = function.Name == Function.Anonymous;
        if (isPublic && !isLambda && !function.Unit.IsTest && IsWorthRunning(closure))
        {
            _candidates.TryAdd(function.Unit, []);
            _candidates[function.Unit].Add(closure);
        }
    }

    /// <summary>Returns the entry points in the files that are being solved, file by file.</summary>
    public List<EntryPoint> Choose(List<Unit> units, List<EntryPoint> exported)
    {
        var calls = CollectCalls(units);
        var exportedByUnit = exported.ToLookup(entry => entry.Closure.Function.Unit);
        List<EntryPoint> chosen = [];
        foreach (var unit in units)
        {
            var uncalled = CandidatesIn(unit).Where(candidate => !calls.Include(unit.Path, candidate)).ToHashSet();
            var exportedNames = exportedByUnit[unit].Select(entry => entry.Closure.Function.Name);
            string[] names = [.. uncalled.Select(item => item.Name).Union(exportedNames).Order(StringComparer.Ordinal)];
            if (earlier.TryGetValue(unit.Path, out var record))
            {
                HasChangedElsewhere |= !names.SequenceEqual(record.Entries.Chosen);
                continue;
            }

            _chosenNames[unit] = names;
            chosen.AddRange(EntriesIn(unit, exportedByUnit[unit], uncalled));
        }

        return chosen;
    }

    /// <summary>What a later scan needs to know of a file that was solved.</summary>
    public EntryRecord RecordOf(Unit unit) =>
        new([.. unit.UnresolvedCalls], CandidatesIn(unit), _chosenNames.GetValueOrDefault(unit, []));

    /// <summary>An annotation that registers a handler names its route or event, so it has a quoted argument.</summary>
    private static EntryCandidate Describe(Closure closure) =>
        new(closure.Function.Name, IsRegistered: closure.Function.AnnotationText.AsSpan().ContainsAny('"', '\''));

    private static EntryPoint CreateUncalledEntry(Closure closure) =>
        new(closure, Describe(closure).IsRegistered ? EntryKind.Offered : EntryKind.Uncalled);

    private static bool HasMethods(Referent result) =>
        result switch
        {
            Closure or ClassObject or HeapObject { Class: not null } => true,
            HeapObject item => PublicMembers.FunctionsOf(item).Any(),
            _ => false,
        };

    /// <summary>Whether an exported function returns something that outsiders can go on to call.</summary>
    private bool IsFactory(EntryPoint entry)
    {
        if (!entry.IsExported || entry.Closure.Function is not { HasBody: true, IsNested: false })
        {
            return false;
        }

        var summary = summaries.GetBase(entry.Closure);
        return !summary.MeetsRemoteInput && Array.Exists(summary.Result.Referents, HasMethods);
    }

    private KnownCalls CollectCalls(List<Unit> units)
    {
        var calls = new KnownCalls();
        if (mode == OpenParameters.OfPublicFunctions)
        {
            return calls;
        }

        foreach (var unit in units.Where(unit => !unit.IsTest))
        {
            if (earlier.TryGetValue(unit.Path, out var record))
            {
                calls.Add(record);
            }
            else
            {
                calls.Add(unit);
            }
        }

        return calls;
    }

    private EntryCandidate[] CandidatesIn(Unit unit)
    {
        if (earlier.TryGetValue(unit.Path, out var record))
        {
            return record.Entries.Candidates;
        }

        return _candidates.TryGetValue(unit, out var closures) ? [.. closures.Select(Describe)] : [];
    }

    private IEnumerable<EntryPoint> EntriesIn(
        Unit unit,
        IEnumerable<EntryPoint> exported,
        HashSet<EntryCandidate> uncalled
    )
    {
        var worthRunning = exported.Where(entry => IsWorthRunning(entry.Closure) || IsFactory(entry));
        var withoutCallers = _candidates
            .GetValueOrDefault(unit, [])
            .Where(closure => uncalled.Contains(Describe(closure)));
        var entries = worthRunning.Concat(withoutCallers.Select(CreateUncalledEntry));
        return entries.DistinctBy(entry => entry.Closure.Function);
    }

    private bool IsWorthRunning(Closure closure)
    {
        // A nested function has no base run to judge it by.
        if (closure.Function.IsNested)
        {
            return closure.Function.HasBody;
        }

        return closure.Function.HasBody
            && summaries.GetBase(closure) is { ReachesOpenSink: true, MeetsRemoteInput: false };
    }
}
