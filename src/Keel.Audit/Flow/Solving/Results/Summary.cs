using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Results;

/// <summary>Input that a function leaves in the object of a parameter.</summary>
/// <param name="Parameter">An index, or <see cref="SummaryRequest.Receiver"/>.</param>
internal readonly record struct StoredInput(int Parameter, AccessPath Path);

/// <summary>Input that gets to a sink.</summary>
/// <param name="Label">What a report calls the sink, such as <c>os.system</c>.</param>
internal readonly record struct SinkFlow(LibraryModel Model, Site Site, string Label, Taint Taint)
{
    /// <summary>Whether the input has passed a function whose name suggests that it protects this sink.</summary>
    public bool HasPassedGuess => (Taint.Trace.GuessedKinds & Model.SinkKind) != 0;
}

/// <summary>What a function does with input, in a form that a call site can use without running the function.</summary>
/// <remarks>
/// The base summary comes from a run with unknown arguments, and describes input that the function gets by itself. A
/// parameter summary comes from a run in which one parameter holds placeholders for the caller's input. Each call site
/// then substitutes its own taints for the placeholders.
/// </remarks>
/// <param name="placeholders">One for each tainted access path of the parameter. A base summary has none.</param>
internal sealed class Summary(InputPart[] placeholders)
{
    /// <summary>
    /// The start of the name of the input part that the caller gets if the function used only a part of a
    /// placeholder, such as one member of it.
    /// </summary>
    private const string PartTakenByCall = "<call>";

    /// <summary>
    /// One flow from each placeholder to each sink: the first, unless a later one is stronger evidence. It is
    /// null while there is no flow, which is the case for most summaries.
    /// </summary>
    private Dictionary<(LibraryModel Model, Site Site, InputPart Placeholder), SinkFlow>? _sinkFlows;

    /// <summary>The first flow from each placeholder to each stored field. It is null while there is none.</summary>
    private Dictionary<(StoredField Field, InputPart Placeholder), Taint>? _fieldFlows;

    public InputPart[] Placeholders => placeholders;

    /// <summary>What the function returns. Only a base summary keeps it.</summary>
    public Value Result { get; set; } = Value.Unknown;

    /// <summary>Where the function's result holds input.</summary>
    public AccessPath[] Returned { get; set; } = [];

    /// <summary>What the function's checks prove about the placeholders. It is null if they prove nothing.</summary>
    public ProvenFacts? Proven { get; set; }

    /// <summary>The tags that the function gives to its variables, of which its parameters concern a caller.</summary>
    public GivenTag[] GivenTags { get; set; } = [];

    public StoredInput[] Stores { get; set; } = [];

    /// <summary>Whether the function leaves input somewhere other than in its result.</summary>
    public bool HasTaintedEffects { get; set; }

    /// <summary>
    /// Whether the function, or one that it calls, passes something other than a constant to a sink at which open input
    /// counts. Only a base summary knows.
    /// </summary>
    public bool ReachesOpenSink { get; set; }

    /// <summary>Whether the function reads a modelled remote source. Only a base summary knows.</summary>
    public bool MeetsRemoteInput { get; set; }

    /// <summary>
    /// Whether the summary is still being worked out. A call site that gets such a summary is recursive, and sees only
    /// what is known so far.
    /// </summary>
    public bool IsInProgress { get; set; } = true;

    /// <summary>Whether a recursive call has used the summary while it was in progress.</summary>
    public bool WasUsedEarly { get; set; }

    /// <summary>Copies the flows to sinks. A recursive call may add to them while it iterates over them.</summary>
    public SinkFlow[] CopySinkFlows() => _sinkFlows is null ? [] : [.. _sinkFlows.Values];

    /// <summary>Copies the flows to the fields of a database.</summary>
    public (StoredField Field, Taint Taint)[] CopyFieldFlows() =>
        _fieldFlows is null ? [] : [.. _fieldFlows.Select(flow => (flow.Key.Field, flow.Value))];

    public void AddFieldFlow(StoredField field, Taint taint)
    {
        _fieldFlows ??= [];
        _fieldFlows.TryAdd((field, taint.Part.Root), taint);
    }

    public void AddSinkFlow(SinkFlow flow)
    {
        _sinkFlows ??= [];
        var key = (flow.Model, flow.Site, flow.Taint.Part.Root);
        if (!_sinkFlows.TryGetValue(key, out var known) || IsStronger(flow.Taint, known.Taint))
        {
            _sinkFlows[key] = flow;
        }
    }

    /// <summary>
    /// Counts the flows to the result, to sinks and into parameters. The fixed point is reached when another round does
    /// not increase this count.
    /// </summary>
    public int CountFlows() => CountReturnedFlows() + (_sinkFlows?.Count ?? 0) + Stores.Length;

    /// <summary>
    /// Replaces each placeholder by the caller's input, which takes on the sanitizing and the trace that the
    /// placeholder got in the function. Other taints are dropped, as the base summary has them.
    /// </summary>
    /// <param name="callerPaths">The argument's tainted paths, in the order of the placeholders.</param>
    public Taint[] Substitute(Taint[] calleeTaints, List<AccessPath> callerPaths)
    {
        Taint[] substituted = [];
        foreach (var calleeTaint in calleeTaints)
        {
            var index = Array.IndexOf(placeholders, calleeTaint.Part.Root);
            if (index >= 0)
            {
                substituted = TaintSets.Union(substituted, ExtendCallerTaints(callerPaths[index].Taints, calleeTaint));
            }
        }

        return substituted;
    }

    private static bool IsStronger(Taint candidate, Taint known)
    {
        if (candidate.IsIndirect != known.IsIndirect)
        {
            return known.IsIndirect;
        }

        var avoidsGuess = (known.Trace.GuessedKinds & ~candidate.Trace.GuessedKinds) != 0;
        return avoidsGuess || candidate.Joining > known.Joining;
    }

    private static Taint[] ExtendCallerTaints(Taint[] callerTaints, Taint calleeTaint)
    {
        var isWholePlaceholder = calleeTaint.Part.Whole is null;
        var continued = new Taint[callerTaints.Length];
        for (var index = 0; index < callerTaints.Length; index++)
        {
            var given = callerTaints[index];
            var part = isWholePlaceholder ? given.Part : PartTakenFrom(given.Part, calleeTaint.Part);
            var moved = given with { Part = part, Trace = given.Trace.Then(calleeTaint.Trace) };
            var sanitized = WithChangesOf(calleeTaint, moved);
            continued[index] = sanitized.WithHistoryOf(calleeTaint);
        }

        return continued.WithoutConcealed();
    }

    /// <summary>
    /// The last step is kept in the name, so that a check on one function's result does not cover another's.
    /// </summary>
    private static InputPart PartTakenFrom(InputPart given, InputPart taken)
    {
        var hasPrefix = taken.Name.StartsWith(PartTakenByCall, StringComparison.Ordinal);
        return given.GetPart(hasPrefix ? taken.Name : PartTakenByCall + taken.Name, decides: 0);
    }

    /// <summary>Does to the caller's input what the function has done to its placeholder.</summary>
    private static Taint WithChangesOf(Taint placeholder, Taint given)
    {
        if (placeholder.Part.IsDecoded())
        {
            given = given.Decoded(PartTakenByCall);
        }

        if (placeholder.Restriction.HasFlag(Restriction.BehindBase))
        {
            given = given.NoLongerNormalized();
        }

        return given.MadeSafeFor(placeholder.SafeKinds).Restricted(placeholder.Restriction);
    }

    /// <summary>
    /// Counts the distinct flows to the result. Input parts and traces are not compared, since each round makes new
    /// ones even if it finds no new flow.
    /// </summary>
    private int CountReturnedFlows()
    {
        if (Returned.Length == 0)
        {
            return 0;
        }

        HashSet<(string Path, InputKind Origin, ulong SafeKinds)> distinct = [];
        foreach (var path in Returned)
        {
            foreach (var taint in path.Taints)
            {
                distinct.Add((path.Key, taint.Origin, taint.SafeKinds));
            }
        }

        return distinct.Count;
    }
}
