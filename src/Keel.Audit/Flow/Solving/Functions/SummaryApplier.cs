using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Functions;

/// <summary>
/// Carries out a call without running the callee. It starts from the base summary. Then, for each argument that holds
/// input, it adds what a parameter summary says: where that input is returned, where it is stored, and which sinks it
/// reaches.
/// </summary>
internal sealed class SummaryApplier(
    RunState state,
    Dialect dialect,
    Containers containers,
    TaintTracker tracker,
    AccessPaths accessPaths,
    Reporter reporter,
    LoggingHelpers loggingHelpers,
    SummaryCache summaries,
    SummaryVariants variants
)
{
    public Value Apply(Closure closure, Value? self, CallSite call)
    {
        var baseSummary = summaries.GetBase(closure);
        tracker.NoticeFields(baseSummary.Returned);
        if (baseSummary.ReachesOpenSink)
        {
            tracker.NoticeOpenSink();
        }

        foreach (var (parameter, path) in baseSummary.Stores)
        {
            StoreInto(ArgumentFor(parameter, closure.Function, self, call), path, path.Taints);
        }

        var result = baseSummary.Result;
        if (!tracker.HasMetInput)
        {
            return result;
        }

        // All arguments are read before any summary writes to one.
        foreach (var argument in FindTaintedArguments(closure.Function, self, call))
        {
            result = ApplyParameterSummary(CreateRequest(closure, argument, call), self, call, result);
        }

        return result;
    }

    /// <summary>Checks the sinks that the arguments would reach in a method, and applies nothing else of it.</summary>
    public void CheckSinksOfGuessedCall(Closure method, CallSite call)
    {
        foreach (var argument in FindTaintedArguments(method.Function, self: null, call))
        {
            var request = CreateRequest(method, argument, call);
            var summary = summaries.Get(request);
            foreach (var flow in summary.CopySinkFlows())
            {
                var assumed = summary.Substitute([flow.Taint with { IsIndirect = true }], request.Paths);
                var (site, label) = PlaceOf(flow, method.Function, call);
                reporter.ReachSink(flow.Model, site, label, assumed);
            }
        }
    }

    /// <inheritdoc cref="Summary.GivenTags"/>
    public GivenTag[] TagsGivenBy(Closure closure) => summaries.GetBase(closure).GivenTags;

    /// <summary>The arguments of a call that go to one parameter.</summary>
    private static List<Argument> ArgumentsFor(int parameter, Function function, CallSite call)
    {
        List<Argument> arguments = [];
        for (var position = 0; position < call.Count; position++)
        {
            if (ParameterMatching.ParameterIndexOf(function, call, position) == parameter)
            {
                arguments.Add(call.Arguments[position]);
            }
        }

        return arguments;
    }

    /// <summary>For each parameter, the constant truth value that the call or its default gives it.</summary>
    private static bool?[] FindFlags(Function function, CallSite call)
    {
        var parameters = function.Parameters;
        var flags = Array.ConvertAll(parameters, parameter => (parameter.Default as Literal)?.Value as bool?);
        for (var position = 0; position < call.Count; position++)
        {
            var index = ParameterMatching.ParameterIndexOf(function, call, position);
            if (index == ParameterMatching.NotFound)
            {
                continue;
            }

            var argument = call.Arguments[position];
            var flag = parameters[index].Kind == ParameterKind.Plain ? argument.Value.Constant as bool? : null;
            var count = argument.IsSpread ? flags.Length - index : 1;
            flags.AsSpan(index, count).Fill(flag);
        }

        return flags;
    }

    /// <summary>The value that the call passes for a parameter or for the receiver. Null if it passes none.</summary>
    private Value? ArgumentFor(int parameter, Function function, Value? self, CallSite call)
    {
        if (parameter == SummaryRequest.Receiver)
        {
            return self;
        }

        var arguments = ArgumentsFor(parameter, function, call);
        if (arguments.Count == 0)
        {
            return null;
        }

        var isWholeList = dialect.ArraysSpreadIntoRestParameters && arguments is [{ Value.SingleObject.IsList: true }];
        if (function.Parameters[parameter].IsVariadic() && !isWholeList)
        {
            return containers.CreateFromArguments([.. arguments]);
        }

        return arguments[0].Value;
    }

    private List<TaintedArgument> FindTaintedArguments(Function function, Value? self, CallSite call)
    {
        List<TaintedArgument> found = [new(SummaryRequest.Receiver, accessPaths.FindTainted(self))];
        for (var position = 0; position < call.Count; position++)
        {
            var parameter = ParameterMatching.ParameterIndexOf(function, call, position);
            if (parameter == ParameterMatching.NotFound)
            {
                continue;
            }

            if (!function.Parameters[parameter].IsVariadic())
            {
                found.Add(new TaintedArgument(parameter, accessPaths.FindTainted(call[position])));
            }
            else if (!found.Exists(argument => argument.Parameter == parameter))
            {
                var gathered = ArgumentFor(parameter, function, self, call);
                found.Add(new TaintedArgument(parameter, accessPaths.FindTainted(gathered)));
            }
        }

        found.RemoveAll(argument => argument.Paths.Count == 0);
        return found;
    }

    private SummaryRequest CreateRequest(Closure closure, TaintedArgument argument, CallSite call)
    {
        var function = closure.Function;
        var site = state.SiteOf(call.At);
        var passed = argument.Paths.ConvertAll(path =>
            path with
            {
                Taints = path.Taints.WithStep(site, TraceStep.PassedTo, function.Name),
            }
        );
        var admitted = variants.Admit(function, argument.Parameter, passed);
        return new SummaryRequest(closure, argument.Parameter, admitted, FindFlags(function, call));
    }

    /// <returns>The result of the call, with what this argument adds to it.</returns>
    private Value ApplyParameterSummary(SummaryRequest request, Value? self, CallSite call, Value result)
    {
        var summary = summaries.Get(request);
        foreach (var path in summary.Returned)
        {
            // The base summary's result serves every call site, so its objects must not be changed.
            result = accessPaths.Inject(
                result,
                path.Fields,
                summary.Substitute(path.Taints, request.Paths),
                copiesShared: true
            );
        }

        foreach (var (parameter, path) in summary.Stores)
        {
            var target = ArgumentFor(parameter, request.Closure.Function, self, call);
            StoreInto(target, path, summary.Substitute(path.Taints, request.Paths));
        }

        foreach (var flow in summary.CopySinkFlows())
        {
            var (site, label) = PlaceOf(flow, request.Closure.Function, call);
            reporter.ReachSink(flow.Model, site, label, summary.Substitute([flow.Taint], request.Paths));
        }

        foreach (var (field, taint) in summary.CopyFieldFlows())
        {
            reporter.ReachField(field, summary.Substitute([taint], request.Paths));
        }

        return summary.Proven is null
            ? result
            : Assume(summary.Proven.ForCaller(summary.Placeholders, request.Paths), result);
    }

    /// <summary>Where a sink inside the callee is reported, and what it is called there.</summary>
    private (Site Site, string Label) PlaceOf(SinkFlow flow, Function callee, CallSite call)
    {
        if (!flow.Model.IsOutlet)
        {
            return (flow.Site, flow.Label);
        }

        if (loggingHelpers.FindOutermostCall() is { } helperCall)
        {
            return helperCall;
        }

        return loggingHelpers.Includes(callee) ? (state.SiteOf(call.At), callee.Name) : (flow.Site, flow.Label);
    }

    /// <summary>Goes on with what the function has proved by returning, and attaches the rest to its result.</summary>
    private Value Assume(ProvenFacts proven, Value result)
    {
        state.Assume(proven.OnReturn);
        if (proven.Fields.Length == 0 || !result.Referents.OfType<HeapObject>().All(ProvenFacts.IsMap))
        {
            return result.WithFactsOf(proven.Result);
        }

        // The base summary's objects serve every call site, so the facts go into a copy.
        var copy = new HeapObject(state.Log) { IsContainer = true };
        foreach (var (name, value) in ProvenFacts.FieldsOf(result))
        {
            copy.GetOrAdd(name).Value = value;
        }

        foreach (var (name, facts) in proven.Fields)
        {
            var cell = copy.GetOrAdd(name);
            cell.Value = (cell.Value ?? Value.Unknown).WithFactsOf(facts);
        }

        var others = result.Referents.Where(referent => referent is not HeapObject);
        return result.WithFactsOf(proven.Result) with { Referents = [copy, .. others] };
    }

    private void StoreInto(Value? target, AccessPath path, Taint[] taints)
    {
        foreach (var referent in target?.Referents ?? [])
        {
            if (referent is HeapObject item)
            {
                accessPaths.Inject(item.Reference, path.Fields, taints, copiesShared: false);
            }
        }
    }

    /// <param name="Parameter">
    /// The index of the parameter that it goes to, or <see cref="SummaryRequest.Receiver"/>.
    /// </param>
    private readonly record struct TaintedArgument(int Parameter, List<AccessPath> Paths);
}
