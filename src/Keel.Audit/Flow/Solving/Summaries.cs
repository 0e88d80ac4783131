using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>What a function does when its arguments are unknown, or when one of them holds input.</summary>
internal sealed class Summary
{
    public Value Result { get; set; } = Value.Unknown;

    /// <summary>The sinks that the tainted parameter reaches.</summary>
    public Dictionary<(LibraryModel Model, Site Site), (Mark Mark, string Name)> Sinks { get; } = [];

    /// <summary>Input left in a field of a parameter's object; index -1 is the receiver.</summary>
    public List<(int Parameter, string Field, Mark[] Marks)> Stores { get; set; } = [];

    /// <summary>It leaves input somewhere other than in its result.</summary>
    public bool HasTaintedEffects { get; set; }

    public bool IsOpen { get; set; } = true;

    /// <summary>A recursive call has used it before it was complete.</summary>
    public bool WasUsedEarly { get; set; }

    public int Extent => Containers.Deep(Result).Select(mark => (mark.Piece.Input, mark.Safe)).Distinct().Count() + Sinks.Count + Stores.Count;
}

/// <summary>Works out summaries on demand, once each, repeating those that recursion made depend on themselves until they stop growing.</summary>
internal sealed class Summaries(Solver solver)
{
    private const int NoParameter = -2, Receiver = -1, MaxRounds = 6;

    private readonly Dictionary<(Function, int), Summary> _known = [];

    // Those that were finished while one that they used was still open.
    private readonly List<(Function, int)> _provisional = [];
    private int _usedEarly;

    public Summary Of(Closure closure, int tainted = NoParameter)
    {
        var key = (closure.Function, tainted);
        if (_known.TryGetValue(key, out var summary))
        {
            _usedEarly += summary is { IsOpen: true, WasUsedEarly: false } ? 1 : 0;
            summary.WasUsedEarly |= summary.IsOpen;
            return summary;
        }

        _known[key] = summary = new Summary();
        var firstProvisional = _provisional.Count;
        for (var round = 1; ; round++)
        {
            var before = summary.Extent;
            solver.Start(closure.Function.Unit, keepsWrites: false, run => Analyse(run, closure, tainted, summary));
            if (!summary.WasUsedEarly || summary.Extent <= before || round == MaxRounds)
            {
                break;
            }

            _provisional[firstProvisional..].ForEach(stale => _known.Remove(stale));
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

    public Value Apply(Run run, Closure closure, Value? self, Invocation call)
    {
        var plain = Of(closure);
        var result = plain.Result;
        Store(plain, marks => marks);
        for (var i = Receiver; i < call.Count; i++)
        {
            var marks = run.Deep(i == Receiver ? self ?? Value.Unknown : call[i]).Through(run.SiteOf(call.At), "passed to", closure.Function.Name);
            if (marks.Length == 0 || (i == Receiver ? Receiver : Parameters.IndexOf(closure.Function, call, i)) is var index && index < 0 && i != Receiver)
            {
                continue;
            }

            var summary = Of(closure, index);
            result = result.Plus(Substitute(Containers.Deep(summary.Result), marks));
            Store(summary, inner => Substitute(inner, marks));
            foreach (var ((model, site), (mark, name)) in summary.Sinks.ToList())
            {
                solver.Reach(run, model, site, name, Substitute([mark], marks));
            }
        }

        return result;

        void Store(Summary summary, Func<Mark[], Mark[]> translate)
        {
            foreach (var (parameter, field, marks) in summary.Stores)
            {
                var target = parameter == Receiver ? self : Enumerable.Range(0, call.Count).Where(i => Parameters.IndexOf(closure.Function, call, i) == parameter).Select(i => call[i]).FirstOrDefault();
                foreach (var item in target?.Referents.OfType<HeapObject>() ?? [])
                {
                    var cell = item.Get(item.IsList ? HeapObject.Rest : field);
                    run.Write(cell, (cell.Value ?? Value.Unknown).Plus(translate(marks)));
                }
            }
        }
    }

    /// <summary>Puts the caller's input in the place of the parameter, with what the callee did to it.</summary>
    private static Mark[] Substitute(Mark[] inner, Mark[] outer) => inner.Where(mark => mark.Piece.Input == Input.Parameter).Aggregate(Array.Empty<Mark>(), (sum, mark) =>
        Marks.Union(sum, Array.ConvertAll(outer, given => new Mark(given.Piece.Part("<call>", 0), given.Safe | mark.Safe, given.Trace.Then(mark.Trace)))));

    private static void Analyse(Run run, Closure closure, int tainted, Summary summary)
    {
        var names = closure.Function.Parameters.Select(parameter => parameter.Name).Prepend("this").ToList();
        List<Cell?> cells = [];
        run.Summary = tainted == NoParameter ? null : summary;
        summary.Result = run.Functions.Enter(closure, Parameters.OpenSelf(run, closure), call: null, scope =>
        {
            cells = names.ConvertAll(scope.Find);
            if (tainted != NoParameter && cells[tainted + 1] is { Value: { } value } cell)
            {
                var site = run.SiteOf(tainted == Receiver ? default : closure.Function.Parameters[tainted].At);
                value = value.Plus([new Mark(new Piece(Input.Parameter), 0, new Step(site, "received as", names[tainted + 1], null))]);
                cell.Value = cell.Type is null ? value : run.Objects.As(value, cell.Type);
            }
        });
        summary.Stores =
        [
            .. cells.Index().SelectMany(cell => (cell.Item?.Value?.Only is { } item and not ClassObject ? item.Cells : [])
                .Select(field => (Parameter: cell.Index - 1, Field: field.Key, Marks: Containers.Deep(field.Value.Value ?? Value.Unknown))))
                .Where(store => store.Marks.Length > 0),
        ];
        summary.HasTaintedEffects = summary.Stores.Count > 0 || run.Trail.SharedWrites.Any(cell => cell.Value is { IsTainted: true });
        if (tainted == NoParameter)
        {
            run.Functions.Finish();
        }
    }
}
