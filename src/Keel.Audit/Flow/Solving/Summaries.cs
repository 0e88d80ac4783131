using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;
using Key = (Keel.Audit.Flow.Code.Function Function, int Parameter, string Shape);

namespace Keel.Audit.Flow.Solving;

/// <summary>Works out summaries on demand, once each, repeating those that recursion made depend on themselves until they stop growing.</summary>
internal sealed class Summaries(Solver solver)
{
    private const int NoParameter = -2,
        Receiver = -1,
        MaxRounds = 6;

    // A larger tangle of mutual calls comes from virtual dispatch, and is gone through once.
    private const int MaxCycle = 40;

    // For one function. Further callers, with input in yet other fields, share a summary that does not tell fields apart.
    private const int MaxVariants = 6;

    private readonly Dictionary<Key, Summary> _known = [];
    private readonly Dictionary<Key, int> _redone = [];
    private readonly Dictionary<(Function, int), HashSet<string>> _variants = [];

    // Those that were finished while one that they used was still open.
    private readonly List<Key> _provisional = [];
    private int _usedEarly;

    public Summary Of(Closure closure) => Of(closure, (closure.Function, NoParameter, ""), [], []);

    public Value Apply(Run run, Closure closure, Value? self, Invocation call)
    {
        var (function, plain) = (closure.Function, Of(closure));
        var result = plain.Result;
        run.HasMetInput |= plain.Returned.Length > 0;
        Store(plain, marks => marks);

        // All arguments are read before any summary writes to one.
        var inputs = Enumerable
            .Range(Receiver, call.Count + 1)
            .Select(i =>
                (
                    Index: i == Receiver ? Receiver
                    : Parameters.IndexOf(function, call, i) is >= 0 and var index ? index
                    : NoParameter,
                    Spots: Spot.In(run, i == Receiver ? self : call[i])
                )
            );
        foreach (
            var (index, found) in run.HasMetInput
                ? inputs.Where(input => input.Index != NoParameter && input.Spots.Count > 0).ToList()
                : []
        )
        {
            var spots = Admitted(
                function,
                index,
                found.ConvertAll(spot =>
                    spot with
                    {
                        Marks = spot.Marks.Through(run.SiteOf(call.At), "passed to", function.Name),
                    }
                )
            );
            var switches = Switches(function, call);
            var summary = Of(closure, (function, index, Describe(spots) + string.Join(',', switches)), spots, switches);
            result = summary.Returned.Aggregate(result, (value, spot) =>
                spot.Plant(run, value, summary.Substitute(spot.Marks, spots), copies: true)
            );
            Store(summary, marks => summary.Substitute(marks, spots));
            foreach (var ((model, site, _), (mark, name)) in summary.Sinks?.ToList() ?? [])
            {
                solver.Reach(run, model, site, name, summary.Substitute([mark], spots));
            }
        }

        return result;

        void Store(Summary summary, Func<Mark[], Mark[]> translate)
        {
            foreach (var (parameter, spot) in summary.Stores)
            {
                var target =
                    parameter == Receiver
                        ? self
                        : Enumerable
                            .Range(0, call.Count)
                            .Where(i => Parameters.IndexOf(function, call, i) == parameter)
                            .Select(i => call[i])
                            .FirstOrDefault();
                foreach (var item in target?.Referents.OfType<HeapObject>() ?? [])
                {
                    spot.Plant(run, Value.To(item), translate(spot.Marks), copies: false);
                }
            }
        }
    }

    /// <summary>For each parameter, the truth value that the call gives it. Such a flag often decides whether input is sanitized.</summary>
    private static bool?[] Switches(Function function, Invocation call)
    {
        var switches = Array.ConvertAll(function.Parameters, parameter =>
            (parameter.Default as Literal)?.Value as bool?
        );
        for (var i = 0; i < call.Count; i++)
        {
            if (Parameters.IndexOf(function, call, i) is >= 0 and var index)
            {
                switches
                    .AsSpan(index, call.Arguments[i].IsSpread ? switches.Length - index : 1)
                    .Fill(function.Parameters[index].Kind == ParameterKind.Plain ? call[i].Constant as bool? : null);
            }
        }

        return switches;
    }

    private static string Describe(List<Spot> spots) => string.Join(' ', spots.Select(spot => spot.Name));

    /// <summary>A parameter that gathers arguments, or has been summarised in too many shapes, takes its input as a whole.</summary>
    private List<Spot> Admitted(Function function, int index, List<Spot> spots)
    {
        var shapes = _variants.TryGetValue((function, index), out var seen) ? seen : _variants[(function, index)] = [];
        return
            (index == Receiver || function.Parameters[index].Kind < ParameterKind.Rest)
            && (shapes.Contains(Describe(spots)) || (shapes.Count < MaxVariants && shapes.Add(Describe(spots))))
            ? spots
            :
            [
                new Spot(
                    [],
                    spots.Aggregate(Array.Empty<Mark>(), (sum, spot) =>
                        Marks.Union(
                            sum,
                            spot.Marks.SafeFor(
                                Array.Exists(spot.Path, step => step.Like.HasField(step.Field)) ? SinkKinds.InField : 0
                            )
                        )
                    )
                ),
            ];
    }

    private Summary Of(Closure closure, Key key, List<Spot> spots, bool?[] switches)
    {
        solver.Uses(closure.Function.Part);
        if (_known.TryGetValue(key, out var summary))
        {
            _usedEarly += summary is { IsOpen: true, WasUsedEarly: false } ? 1 : 0;
            summary.WasUsedEarly |= summary.IsOpen;
            return summary;
        }

        return WorkOut(closure, key, spots, switches);
    }

    private Summary WorkOut(Closure closure, Key key, List<Spot> spots, bool?[] switches)
    {
        var summary = _known[key] = new Summary { Given = [.. spots.Select(_ => new Piece(Input.Parameter))] };
        var firstProvisional = _provisional.Count;
        for (var round = 1; ; round++)
        {
            var before = summary.Extent;
            solver.Start(closure.Function.Part, keepsWrites: false, run =>
                Analyse(run, closure, key.Parameter, spots, switches, summary)
            );
            if (
                !summary.WasUsedEarly
                || summary.Extent <= before
                || round == MaxRounds
                || _provisional.Count - firstProvisional > MaxCycle
            )
            {
                break;
            }

            // Cycles within cycles would multiply the rounds, so each summary is redone a fixed number of times in all.
            foreach (
                var stale in _provisional[firstProvisional..]
                    .Where(stale => (_redone[stale] = _redone.GetValueOrDefault(stale) + 1) < MaxRounds)
            )
            {
                _known.Remove(stale);
            }

            _provisional.RemoveRange(firstProvisional, _provisional.Count - firstProvisional);
        }

        summary.IsOpen = false;
        _usedEarly -= summary.WasUsedEarly ? 1 : 0;
        if (_usedEarly > 0)
        {
            _provisional.Add(key);
        }
        else
        {
            _provisional.Clear();
        }

        return summary;
    }

    private static void Analyse(
        Run run,
        Closure closure,
        int tainted,
        List<Spot> spots,
        bool?[] switches,
        Summary summary
    )
    {
        var parameters = closure.Function.Parameters;
        Value?[] values = [];
        run.Summary = tainted == NoParameter ? null : summary;
        var result = run.Functions.Enter(closure, Parameters.OpenSelf(run, closure), call: null, scope =>
        {
            Cell?[] cells = [scope.Find("this"), .. parameters.Select(parameter => scope.Find(parameter.Name))];
            if (tainted != NoParameter && cells[tainted + 1] is { Value: { } value } cell)
            {
                var step =
                    tainted == Receiver
                        ? new Step(default, "", "", null)
                        : new Step(run.SiteOf(parameters[tainted].At), "received as", parameters[tainted].Name, null);
                value = spots
                    .Zip(summary.Given)
                    .Aggregate(value, (sum, pair) =>
                        pair.First.Plant(run, sum, [new Mark(pair.Second, pair.First.State, step)], copies: true)
                    );
                cell.Value = cell.Type is null ? value : run.Objects.As(value, cell.Type);
            }

            foreach (var (index, truth) in switches.Index().Where(item => item.Item is not null))
            {
                cells[index + 1]!.Value = Value.Of(truth);
            }

            values = Array.ConvertAll(cells, cell => cell?.Value);
        });
        if (
            run.Solver.SuspectsCallers
            && tainted == NoParameter
            && Containers.Deep(result).Any(mark => mark.Piece.Input == Input.Caller)
        )
        {
            // A caller that is in sight passes its own values, not the suspect ones.
            result = Value.Holding(Array.FindAll(Containers.Deep(result), mark => mark.Piece.Input != Input.Caller));
        }

        summary.Result = tainted == NoParameter ? result : Value.Unknown;
        summary.Returned = [.. Spot.In(run, result)];
        summary.Stores = !run.HasMetInput
            ? []
            :
            [
                .. values
                    .Index()
                    .SelectMany(
                        item => Spot.In(run, item.Item?.WithMarks([])),
                        (item, spot) => (Parameter: item.Index - 1, Spot: spot)
                    )
                    .Where(store =>
                        store.Spot.Path.Length > 0
                        && Array.Exists(store.Spot.Marks, mark => mark.Piece.Input != Input.Caller)
                        && !(store.Parameter == tainted && IsAsGiven(store.Spot))
                    ),
            ];
        summary.HasTaintedEffects = summary.Stores.Length > 0 || run.HasSharedInput;
        if (tainted == NoParameter)
        {
            run.Functions.Finish();
        }

        bool IsAsGiven(Spot spot) =>
            spot.Marks is [{ Piece: var piece }]
            && Array.IndexOf(summary.Given, piece) is >= 0 and var index
            && spots[index].Name == spot.Name;
    }
}
