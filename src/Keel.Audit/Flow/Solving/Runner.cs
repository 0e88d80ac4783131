using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Entries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>
/// Starts each kind of run. An exception ends only the run in which it is thrown. The file is then reported as partly
/// analysed, and whatever waited for the run goes on with what it had done so far.
/// </summary>
internal sealed class Runner : IRunner
{
    /// <summary>
    /// The depth of a frame that only looks up a base class or a type. It is above zero so that functions and classes
    /// defined there are not queued for analysis.
    /// </summary>
    private const int DepthOfLookup = 1;

    private readonly SolverOptions _options;

    public Runner(List<Unit> units, SolverOptions options)
    {
        _options = options;
        Shared = new SharedServices(units, options, this);
    }

    public SharedServices Shared { get; }

    public void RunTopLevel(Unit unit) => Start(unit.TopLevelPart, keepsWrites: true, run =>
        {
            // The scope is stored before the code runs, so that a cyclic import sees the variables assigned so far.
            var state = run.State;
            var scope = new Scope(state.Log, outer: null) { IsRoot = true };
            scope.Capture();
            unit.Scope = scope;
            state.TopLevelScope = scope;

            var end = new JoinPoint(state);
            state.Frame = new Frame(unit, scope, depth: 0) { ReturnTarget = end };
            end.Merge(run.Evaluate(unit.Body));
            run.Definitions.AnalyzeUncalled();
            unit.Packed?.DropUnpackedCode();
        });

    public List<Referent> EvaluateBases(ClassObject type)
    {
        List<Referent> bases = [];
        Start(type.Unit.TopLevelPart, keepsWrites: false, run =>
        {
            run.State.Frame = new Frame(type.Unit, type.Scope, DepthOfLookup);
            foreach (var node in type.Definition.Bases)
            {
                bases.AddRange(run.Evaluate(node).Referents);
            }
        });
        return bases;
    }

    public Value EvaluateType(ClassObject type, Node typeNode, bool seesMembers)
    {
        var value = Value.Unknown;
        Start(type.Unit.TopLevelPart, keepsWrites: false, run =>
        {
            var scope = seesMembers ? new Scope(run.State.Log, type.Scope) { Class = type } : type.Scope;
            run.State.Frame = new Frame(type.Unit, scope, DepthOfLookup);
            value = run.Evaluate(typeNode);
        });
        return value;
    }

    public void RunStaticInitializers(ClassObject type) => Start(type.Unit.TopLevelPart, keepsWrites: true, run =>
        {
            run.Constructors.InitializeStatics(type);
            run.Definitions.AnalyzeUncalled();
        });

    public void ConstructTypicalInstance(ClassObject type) => Start(type.Unit.TopLevelPart, keepsWrites: false, run =>
        {
            run.Constructors.ConstructTypicalInstance(type);
            run.Definitions.AnalyzeUncalled();
        });

    public void Summarize(SummaryRequest request, Summary summary)
    {
        var parameterSummary = request.IsBase ? null : summary;
        Start(request.Closure.Function.Part, keepsWrites: false, Build, parameterSummary);

        void Build(Run run)
        {
            run.SummaryBuilder.Build(request, summary);

            // Uncalled callbacks need analysing only once, so the runs for parameter summaries skip them.
            if (request.IsBase)
            {
                run.Definitions.AnalyzeUncalled();
                run.SummaryBuilder.RecordWhatWasMet(summary);
            }
        }
    }

    /// <summary>
    /// Runs a function, and those nested in it that nothing calls, with open input in their parameters.
    /// </summary>
    public void RunEntryPoint(EntryPoint entry)
    {
        var subject = entry.Closure.Function.Unit.PartOf(Part.EntryPoints);
        Start(subject, keepsWrites: false, Call, entry: entry.Kind);

        void Call(Run run)
        {
            run.OutsideCaller.Call(entry);
            run.Definitions.AnalyzeUncalled();
        }
    }

    /// <param name="subject">The code that is analysed. It is recorded as depending on all that the run uses.</param>
    /// <param name="keepsWrites">Whether the run's writes to shared cells last after it has ended.</param>
    private void Start(
        Part subject,
        bool keepsWrites,
        Action<Run> action,
        Summary? parameterSummary = null,
        EntryKind? entry = null
    )
    {
        if (Shared.Runs.TryPush(subject) is not { } log)
        {
            return;
        }

        var run = new Run(_options, Shared, log, subject.Unit, parameterSummary, entry);
        try
        {
            action(run);
        }
        catch (Exception error) when (FlowAnalysis.IsRecoverable(error))
        {
            // The frame is still that of the code which was running, and that may be in another file.
            run.State.Frame.Unit.MarkPartial(PartialCause.FromException(error));
        }

        Shared.Runs.Pop(keepsWrites);
    }
}
