using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;
using Keel.Audit.Rules;

namespace Keel.Audit.Flow.Solving;

/// <summary>
/// Finds the flows in all files of one language. It runs each file's top level, then each function once with unknown
/// arguments. It uses one thread, since the order in which summaries are made must not vary.
/// </summary>
internal sealed class Solver
{
    // Runs nest when one needs another's summary, so this is the longest chain of calls or imports that is followed.
    private const int MaxNestedRuns = 2000;

    private readonly Dictionary<(Unit Owner, Rule Rule, Site Site), (Mark? Mark, string Name)> _found = [];
    private readonly Dictionary<(int Cwe, Site Site), bool> _isAlwaysFixed = [];
    private readonly Dictionary<Function, Value> _prototypes = [];
    private readonly Queue<Referent> _pending = [];
    private readonly List<Unit> _units;

    // By the id of each run. The first stands for none.
    private readonly List<Part?> _subjects = [null];
    private Run? _current;
    private int _nesting;

    public Solver(
        List<Unit> units,
        Dialect dialect,
        Library library,
        SinkKinds kinds,
        ConfigValues settings,
        SessionValues session,
        CancellationToken cancel
    )
    {
        (_units, Dialect, Library, Kinds, Settings, Session, Cancel) = (
            units,
            dialect,
            library,
            kinds,
            settings,
            session,
            cancel
        );
        units.ForEach(unit => unit.Scope = null);
        (Linker, Classes, Summaries) = (new Linker(this, units), new Classes(this), new Summaries(this));
    }

    public Dialect Dialect { get; }

    public Library Library { get; }

    public SinkKinds Kinds { get; }

    public ConfigValues Settings { get; }

    public SessionValues Session { get; }

    public bool SuspectsCallers { get; init; }

    public CancellationToken Cancel { get; }

    public Linker Linker { get; }

    public Classes Classes { get; }

    public Summaries Summaries { get; }

    /// <summary>The calls of a sink that are only ever given constants.</summary>
    public IEnumerable<(int Cwe, Site Site)> Harmless =>
        _isAlwaysFixed.Where(entry => entry.Value).Select(entry => entry.Key);

    /// <param name="isWanted">Every file's top level is run, but functions only of these and where these need them.</param>
    public IEnumerable<(Unit Owner, Hit Hit)> Solve(Func<Unit, bool> isWanted)
    {
        _units.ForEach(unit => Linker.ScopeOf(unit));

        // Every subclass must be known before the first virtual call is resolved.
        List<Referent> entries = [];
        while (_pending.TryDequeue(out var entry))
        {
            entries.Add(entry);
            if (
                entry is ClassObject type
                && Classes.Lineage(type) is not null
                && type.Definition.Fields.Values.Any(field => field.Initial is ClassNode)
            )
            {
                Classes.WithStatics(type);
            }
        }

        Classes.Implement([.. entries.OfType<ClassObject>()]);
        Classes.AreAllKnown = true;
        entries.ForEach(_pending.Enqueue);
        while (_pending.TryDequeue(out var entry))
        {
            var unit = UnitOf(entry);
            if (isWanted(unit))
            {
                Analyse(entry);
            }

            if (_pending.TryPeek(out var next) && UnitOf(next) != unit)
            {
                unit.Packed?.Forget();
            }
        }

        return _found.Select(found =>
            (
                found.Key.Owner,
                new Hit(found.Key.Rule, found.Key.Site)
                {
                    Flow = found.Value.Mark is { } mark
                        ? [.. mark.Trace.Notes(), (found.Key.Site, $"reaches {found.Value.Name}")]
                        : [],
                    Severity = found.Value.Mark?.Piece.Input switch
                    {
                        Input.Local => Severity.Low,
                        Input.Caller => Severity.Medium,
                        Input.Privileged when found.Key.Rule.Severity > Severity.Low => found.Key.Rule.Severity - 1,
                        _ => found.Key.Rule.Severity,
                    },
                }
            )
        );
    }

    /// <summary>Runs something in a state of its own, in which what the current run wrote to shared state is hidden.</summary>
    /// <param name="keepsWrites">Whether its own writes to shared state last, as those of a file's top level do.</param>
    public void Start(Part subject, bool keepsWrites, Action<Run> action)
    {
        if (
            _nesting >= MaxNestedRuns
            || !System.Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack()
        )
        {
            subject.Unit.IsPartial = true;
            return;
        }

        var (outer, run) = (_current, _current = new Run(this, _subjects.Count, subject));
        _subjects.Add(subject);
        outer?.Trail.SwapShared();
        _nesting++;
        try
        {
            action(run);
        }
        catch (Exception error) when (FlowAnalysis.IsOwnFault(error))
        {
            run.Frame.Unit.IsPartial = true;
        }

        _nesting--;
        if (!keepsWrites)
        {
            run.Trail.SwapShared();
        }

        // Whoever reads another file's variable depends on what this run left there.
        foreach (var cell in keepsWrites ? run.Trail.SharedWrites : [])
        {
            _subjects[cell.Home.Owner]?.Uses.Add(subject);
        }

        outer?.Trail.SwapShared();
        _current = outer;
    }

    /// <summary>Records that the current run's outcome depends on some code.</summary>
    public void Uses(Part? part) =>
        _ =
            part is not null
            && _current?.Subject is { } user
            && part != user
            && part != user.Unit.Top
            && user.Uses.Add(part);

    /// <summary>Notes a function or class for analysis on its own.</summary>
    public void Defer(Referent created) => _pending.Enqueue(created);

    /// <summary>The methods that instances of a JavaScript constructor function share.</summary>
    public Value PrototypeOf(Function function) =>
        _prototypes.TryGetValue(function, out var prototype)
            ? prototype
            : _prototypes[function] = Value.To(new HeapObject(_current!.Trail) { IsContainer = true });

    /// <summary>Records input at a sink. Of several flows to one sink, the remote and then the shortest is shown.</summary>
    /// <param name="isJoined">The input has been joined to other text. A function that is handed a whole query or command is no flaw in itself.</param>
    public void Reach(Run run, LibraryModel model, Site site, string name, Mark[] marks, bool isJoined = false)
    {
        foreach (var mark in marks.Where(mark => (mark.Safe & model.SinkKind) == 0 && site.End > 0))
        {
            if (mark.Piece.Input == Input.Parameter)
            {
                if (run.Summary is { } summary)
                {
                    (summary.Sinks ??= []).TryAdd((model, site, mark.Piece.Root), (mark, name));
                }
            }
            else if (
                run.Summary is null
                && (mark.Piece.Input != Input.Local || !model.Sink!.NeedsRemote)
                && (mark.Piece.Input != Input.Caller || (isJoined && model.Sink!.Severity == Severity.Critical))
                && (
                    _found.GetValueOrDefault((run.Subject.Unit, model.Sink!, site)).Mark is not { } known
                    || (mark.Piece.Input, known.Trace.Length).CompareTo((known.Piece.Input, mark.Trace.Length)) > 0
                )
            )
            {
                _found[(run.Subject.Unit, model.Sink!, site)] = (mark, name);
            }
        }
    }

    /// <summary>A file's own functions are run with unknown arguments, so its callers have nothing to add.</summary>
    public void Observe(Rule sink, Site site, bool isFixed)
    {
        if (site.Path == _current!.Subject.Unit.Path)
        {
            _isAlwaysFixed[(sink.Cwe, site)] = isFixed && _isAlwaysFixed.GetValueOrDefault((sink.Cwe, site), true);
        }
    }

    public void Report(Rule rule, Site site) =>
        _ = _current!.Summary is null && _found.TryAdd((_current.Subject.Unit, rule, site), default);

    private static Unit UnitOf(Referent entry) => (entry as ClassObject)?.Unit ?? ((Closure)entry).Function.Unit;

    private void Analyse(Referent entry)
    {
        if (
            entry is ClassObject type
            && type.Definition.Fields.Values.Any(field => field.Initial is not (null or Literal))
        )
        {
            Classes.WithStatics(type);
            if (
                type.Definition.Fields.Values.Any(field => field is { IsStatic: false, Initial: not (null or Literal) })
            )
            {
                Classes.Specimen(type);
            }
        }

        foreach (
            var closure in (entry is ClassObject owner ? Classes.OwnMethods(owner) : [(Closure)entry]).Where(closure =>
                closure.Function is { IsNested: false, HasBody: true }
            )
        )
        {
            Summaries.Of(closure);
        }
    }
}
