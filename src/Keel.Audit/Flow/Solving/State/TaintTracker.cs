using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// What one run knows about input: whether it has met any, and which checks have been passed on the current path.
/// </summary>
/// <remarks>
/// Most runs never meet input, and until one does it skips a lot of work. So every taint must come into a run through
/// this class. A new taint comes through <see cref="Introduce"/>, and a taint that another run made comes through
/// <see cref="Notice"/>, which the interpreter calls on all that it reads and writes.
/// </remarks>
internal sealed class TaintTracker(UndoLog log, Scope outermostScope)
{
    /// <summary>
    /// Stores the current facts as the <see cref="Value.IfTrue"/> of its value. Because they are in a cell, undoing a
    /// branch also undoes its facts, and a merge keeps only the facts that all its paths share.
    /// </summary>
    private readonly Cell _facts = new(outermostScope) { Value = Value.Unknown };

    /// <summary>Until this is set, the run does not look inside objects for input. It is never cleared.</summary>
    public bool HasMetInput { get; private set; }

    /// <summary>Whether the run has itself read a source of remote input.</summary>
    public bool HasMetRemoteInput { get; private set; }

    /// <summary>Whether the run has given open input to a parameter.</summary>
    public bool HasMetCallerInput { get; private set; }

    /// <summary>
    /// Whether the run has passed something other than a constant to a sink at which open input counts.
    /// </summary>
    public bool HasMetOpenSink { get; private set; }

    /// <summary>The facts proved by the checks that were passed on the way to the current point.</summary>
    public SafetyFact[] Facts => _facts.Value!.IfTrue;

    /// <summary>Adds input to a value, as a source does.</summary>
    public Value Introduce(Value value, Taint[] taints)
    {
        foreach (var taint in taints)
        {
            HasMetInput = true;
            HasMetRemoteInput |= taint.Origin is InputKind.Remote or InputKind.Privileged;
            HasMetCallerInput |= taint.Origin == InputKind.Caller;
        }

        return value.WithAddedTaints(taints);
    }

    public void NoticeOpenSink() => HasMetOpenSink = true;

    /// <summary>Sets <see cref="HasMetInput"/> if a value that the run reads or writes is tainted.</summary>
    public void Notice(Value value) => HasMetInput |= value.IsTainted;

    /// <summary>Sets <see cref="HasMetInput"/> if a value that another run made has any tainted access paths.</summary>
    public void NoticeFields(AccessPath[] taintedPaths) => HasMetInput |= taintedPaths.Length > 0;

    /// <summary>Takes note of a value that the run has read, and applies the facts of the current path to it.</summary>
    public Value AfterRead(Value value)
    {
        Notice(value);
        return value.IsTainted ? value.WithFactsApplied(Facts) : value;
    }

    public void AddFacts(SafetyFact[] facts) =>
        log.Write(_facts, new Value { IfTrue = SafetyFacts.Union(Facts, facts) });

    /// <summary>
    /// The taints of a value and of the objects that it leads to, with the facts of the current path applied.
    /// </summary>
    public Taint[] DeepTaints(Value value)
    {
        var taints = HasMetInput ? TaintSearch.FindAll(value) : value.Taints;
        return taints.WithFactsApplied(Facts);
    }

    /// <summary>
    /// Whether the solver would lose something by ignoring the value: it holds input, or may be a function.
    /// </summary>
    public bool IsWorthTracking(Value value) => value.MayBe<Closure>() || DeepTaints(value).Length > 0;
}
