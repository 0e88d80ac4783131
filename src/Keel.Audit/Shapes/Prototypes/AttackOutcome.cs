using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Prototypes;

/// <summary>What one <see cref="AttackRun"/> achieved.</summary>
internal sealed class AttackOutcome
{
    public List<PollutingWrite> Writes { get; } = [];

    /// <summary>
    /// The reads that were applied again to what they had returned. That shows a walk to any depth, as opposed to a
    /// table with two levels.
    /// </summary>
    public HashSet<Term> RepeatedReads { get; } = [];

    /// <summary>A call that tests a key or its value, but whose code is in another file. It may be a guard.</summary>
    public Term? UnseenCheck { get; set; }

    public int Steps { get; set; }
}

/// <summary>A write to the prototype of all objects, under a name that the attacker chooses.</summary>
/// <param name="StoresInput">Whether the attacker also chooses the value.</param>
/// <param name="Calls">The calls that were in progress, from the outermost.</param>
internal sealed record PollutingWrite(Term Term, Inherited Target, bool StoresInput, Term[] Calls);
