using Keel.Audit.Caching;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Entries;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>
/// Finds the flows in all files of one language. It runs each file's top level, which defines the functions and
/// classes. Then it completes the class hierarchy, and runs each function once with unknown arguments. Last, it
/// runs the entry points again with open input.
/// </summary>
/// <remarks>
/// It uses one thread, since the order in which summaries are made affects them, and must not vary. docs/solver.md
/// explains the whole design.
/// </remarks>
internal sealed class Solver
{
    private readonly Runner _runner;
    private readonly SharedServices _shared;
    private readonly EntryPoints _entryPoints;

    /// <summary>The functions and classes that the program defines.</summary>
    private readonly List<Referent> _definitions = [];

    private Solver(Runner runner, EntryPoints entryPoints)
    {
        _runner = runner;
        _shared = runner.Shared;
        _entryPoints = entryPoints;
    }

    /// <param name="kept">
    /// The records of the files that are not analysed again, by path. A function in such a file is run only if it is
    /// called.
    /// </param>
    public static Solution Solve(List<Unit> units, SolverOptions options, IReadOnlyDictionary<string, FlowRecord> kept)
    {
        // An earlier solver may have run the same units.
        foreach (var unit in units)
        {
            unit.Scope = null;
            unit.UnresolvedCalls.Clear();
        }

        var runner = new Runner(units, options);
        var entryPoints = new EntryPoints(options.OpenParameters, kept, runner.Shared.Summaries);
        var solver = new Solver(runner, entryPoints);
        solver.RunTopLevels(units);
        solver.CompleteClassHierarchy();
        solver.AnalyzeDefinitions(isWanted: unit => !kept.ContainsKey(unit.Path));
        solver.AnalyzeEntryPoints(units, options);
        solver.FollowStoredInput(units, options.Session.Stored, kept);
        RevisitEarlyReaders(units, options, kept, runner.Shared.Findings);
        return new Solution(runner.Shared.Findings, entryPoints);
    }

    /// <summary>
    /// Analyses again the files that read a request's state before some handler had written it. Most applications use
    /// such state, so the other files are not analysed twice.
    /// </summary>
    private static void RevisitEarlyReaders(
        List<Unit> units,
        SolverOptions options,
        IReadOnlyDictionary<string, FlowRecord> kept,
        FindingSet findings
    )
    {
        for (var pass = 0; pass < Budgets.RequestStatePasses; pass++)
        {
            var earlyReaders = options.Session.Request.TakeEarlyReaders();
            if (earlyReaders.Count == 0)
            {
                return;
            }

            foreach (var unit in units)
            {
                unit.Scope = null;
            }

            var runner = new Runner(units, options);
            var solver = new Solver(runner, new EntryPoints(options.OpenParameters, kept, runner.Shared.Summaries));
            solver.RunTopLevels(units);
            solver.CompleteClassHierarchy();
            solver.AnalyzeDefinitions(isWanted: earlyReaders.Contains);
            solver.FollowStoredInput(units, options.Session.Stored, kept);
            findings.AddFindingsOf(runner.Shared.Findings);
        }
    }

    private static Unit UnitOf(Referent definition) =>
        definition is ClassObject type ? type.Unit : ((Closure)definition).Function.Unit;

    /// <summary>
    /// A literal can neither reach a sink nor define a function, so only other initialisers need a run.
    /// </summary>
    private static bool HasComputedInitializer(Field field) => field.Initial is not (null or Literal);

    private void RunTopLevels(List<Unit> units)
    {
        foreach (var unit in units)
        {
            _shared.Linker.ScopeOf(unit);
        }
    }

    /// <summary>Every subclass must be known before the first virtual call is resolved.</summary>
    private void CompleteClassHierarchy()
    {
        var pending = _shared.PendingDefinitions;
        List<Referent> definitions = [];
        while (pending.TryDequeue(out var definition))
        {
            definitions.Add(definition);
            if (definition is ClassObject type)
            {
                RegisterClass(type);
            }
        }

        List<ClassObject> allClasses = [.. definitions.OfType<ClassObject>()];
        _shared.Classes.Complete(allClasses);
        _shared.Entities.Complete(allClasses);
        foreach (var definition in definitions)
        {
            pending.Enqueue(definition);
        }
    }

    private void RegisterClass(ClassObject type)
    {
        // Resolving a class's lineage registers the class as a subclass of its ancestors.
        _shared.Classes.LineageOf(type);

        // Nested classes are static fields, so running the initialisers adds them to the queue.
        if (type.Definition.Fields.Values.Any(field => field.Initial is ClassNode))
        {
            _shared.Initializer.WithStatics(type);
        }
    }

    private void AnalyzeDefinitions(Func<Unit, bool> isWanted)
    {
        var pending = _shared.PendingDefinitions;
        while (pending.TryDequeue(out var definition))
        {
            _definitions.Add(definition);
            var unit = UnitOf(definition);
            if (isWanted(unit))
            {
                Analyze(definition);
            }

            // A file's definitions are adjacent in the queue, so its unpacked code can be dropped after the last one.
            if (pending.TryPeek(out var next) && UnitOf(next) != unit)
            {
                unit.Packed?.DropUnpackedCode();
            }
        }
    }

    private void AnalyzeEntryPoints(List<Unit> units, SolverOptions options)
    {
        if (options.OpenParameters == OpenParameters.None)
        {
            return;
        }

        var publicModules = new PublicModules(options.Settings.Packages, _shared.Files).Find(units);
        var exports = new ExportFinder(
            options.Dialect,
            _shared.Linker,
            _shared.Classes,
            _shared.Methods,
            _shared.Prototypes
        );
        var entries = _entryPoints.Choose(units, exports.Find(publicModules));
        foreach (var entriesOfFile in entries.GroupBy(entry => entry.Closure.Function.Unit))
        {
            foreach (var entry in entriesOfFile)
            {
                _runner.RunEntryPoint(entry);
            }

            entriesOfFile.Key.Packed?.DropUnpackedCode();
        }
    }

    private void FollowStoredInput(List<Unit> units, StoredValues stored, IReadOnlyDictionary<string, FlowRecord> kept)
    {
        var definitions = _definitions.FindAll(definition => !kept.ContainsKey(UnitOf(definition).Path));
        new StoredInputPasses(_runner, stored, units, definitions).Run();
    }

    private void Analyze(Referent definition)
    {
        if (definition is ClassObject type)
        {
            AnalyzeInitializers(type);
        }

        foreach (var closure in _shared.Methods.FunctionsIn(definition))
        {
            // A nested function was analysed in the run that defined it.
            if (closure.Function is { IsNested: false, HasBody: true })
            {
                _shared.Summaries.GetBase(closure);
                _entryPoints.Consider(closure);
            }
        }
    }

    private void AnalyzeInitializers(ClassObject type)
    {
        var fields = type.Definition.Fields.Values;
        if (fields.Any(HasComputedInitializer))
        {
            _shared.Initializer.WithStatics(type);
        }

        if (fields.Any(field => !field.IsStatic && HasComputedInitializer(field)))
        {
            _shared.Initializer.TypicalInstanceOf(type);
        }
    }
}
