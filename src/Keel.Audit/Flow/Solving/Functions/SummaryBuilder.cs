using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Functions;

/// <summary>
/// Runs a function once to fill in a summary. It puts the placeholders into the tainted parameter, and afterwards looks
/// for input in the result and in the objects that were passed in. Flows to sinks are added to the summary by the
/// reporter, while the function runs.
/// </summary>
internal sealed class SummaryBuilder(
    RunState state,
    TaintTracker tracker,
    AccessPaths accessPaths,
    DeclaredTypes types,
    Activations activations
)
{
    /// <summary>The values that the receiver and then each parameter had at the start.</summary>
    private Value?[] _entryValues = [];

    public void Build(SummaryRequest request, Summary summary)
    {
        var result = activations.EnterFromUnknownCaller(request.Closure, scope =>
            PrepareParameters(scope, request, summary)
        );
        if (request.IsBase && tracker.HasMetCallerInput)
        {
            result = WithoutCallerInput(result);
        }

        // Whether the result holds a secret from a parameter depends on what each caller passes.
        result = result.WithTaints(Array.FindAll(result.Taints, taint => !taint.Part.Root.IsNamedParameter));

        summary.Result = request.IsBase ? result : Value.Unknown;
        summary.Proven = request.IsBase || state.IsDead ? null : ProvenFacts.Of(result, tracker.Facts);
        summary.GivenTags = activations.LastGivenTags;
        summary.Returned = [.. accessPaths.FindTainted(result)];
        summary.Stores = tracker.HasMetInput ? FindStores(request, summary) : [];
        summary.HasTaintedEffects = summary.Stores.Length > 0 || state.HasSharedInput;
    }

    /// <summary>Completes a base summary, once the functions that are nested in its function have also run.</summary>
    public void RecordWhatWasMet(Summary summary)
    {
        summary.ReachesOpenSink = tracker.HasMetOpenSink;
        summary.MeetsRemoteInput = tracker.HasMetRemoteInput;
    }

    /// <summary>
    /// The index in <see cref="_entryValues"/> of a parameter or of <see cref="SummaryRequest.Receiver"/>.
    /// </summary>
    private static int SlotOf(int parameter) => parameter - SummaryRequest.Receiver;

    /// <summary>
    /// Removes the input that a callback's parameters were only suspected to hold. It comes from the library that calls
    /// back, and is not the function's result.
    /// </summary>
    private static Value WithoutCallerInput(Value result)
    {
        var taints = TaintSearch.FindAll(result);
        if (!Array.Exists(taints, taint => taint.Origin == InputKind.Caller))
        {
            return result;
        }

        return Value.FromTaints(Array.FindAll(taints, taint => taint.Origin != InputKind.Caller));
    }

    /// <summary>Whether the only taint at this path is the placeholder that was put there at the start.</summary>
    private static bool IsUnchangedPlaceholder(AccessPath path, SummaryRequest request, Summary summary)
    {
        if (path.Taints.Length != 1)
        {
            return false;
        }

        var index = Array.IndexOf(summary.Placeholders, path.Taints[0].Part);
        return index >= 0 && request.Paths[index].Key == path.Key;
    }

    private void PrepareParameters(Scope scope, SummaryRequest request, Summary summary)
    {
        var parameters = request.Closure.Function.Parameters;
        Cell?[] cells = [scope.Find(Scope.This), .. parameters.Select(parameter => scope.Find(parameter.Name))];
        if (!request.IsBase && cells[SlotOf(request.Parameter)] is { Value: not null } taintedCell)
        {
            InjectPlaceholders(taintedCell, request, summary);
        }

        for (var index = 0; index < request.Flags.Length; index++)
        {
            if (request.Flags[index] is { } flag)
            {
                cells[SlotOf(index)]!.Value = Value.FromConstant(flag);
            }
        }

        _entryValues = Array.ConvertAll(cells, cell => cell?.Value);
    }

    private void InjectPlaceholders(Cell cell, SummaryRequest request, Summary summary)
    {
        var start = CreateFirstStep(request);
        var value = cell.Value!;
        for (var index = 0; index < request.Paths.Count; index++)
        {
            var path = request.Paths[index];
            var placeholder = new Taint(summary.Placeholders[index], path.InFieldBit, start);
            value = accessPaths.Inject(value, path.Fields, [placeholder], copiesShared: true);
        }

        cell.Value = cell.Type is null ? value : types.Apply(value, cell.Type);
    }

    private TraceStep CreateFirstStep(SummaryRequest request)
    {
        // The receiver has no place in the source, and a step without one is not shown.
        if (request.Parameter == SummaryRequest.Receiver)
        {
            return new TraceStep(site: default, verb: "", subject: "");
        }

        var parameter = request.Closure.Function.Parameters[request.Parameter];
        return new TraceStep(state.SiteOf(parameter.At), "received as", parameter.Name);
    }

    /// <summary>Finds the input that the function has left in the objects that it was given.</summary>
    private StoredInput[] FindStores(SummaryRequest request, Summary summary)
    {
        List<StoredInput> stores = [];
        for (var parameter = SummaryRequest.Receiver; SlotOf(parameter) < _entryValues.Length; parameter++)
        {
            // The caller sees changes to the object's fields, but not to the parameter, so its own taints are left out.
            var objects = _entryValues[SlotOf(parameter)]?.WithTaints([]);
            foreach (var path in accessPaths.FindTainted(objects))
            {
                var holdsRealInput = Array.Exists(path.Taints, taint =>
                    taint.Origin is not (InputKind.Caller or InputKind.Sensitive)
                );
                var wasThereAlready = parameter == request.Parameter && IsUnchangedPlaceholder(path, request, summary);
                if (path.Fields.Length > 0 && holdsRealInput && !wasThereAlready)
                {
                    stores.Add(new StoredInput(parameter, path));
                }
            }
        }

        return [.. stores];
    }
}
