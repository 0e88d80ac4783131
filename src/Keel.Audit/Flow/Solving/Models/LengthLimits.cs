using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Works out that input is short, from a test of its length or from a slice. A polynomial pattern does no harm on short
/// input. An exponential one does, since a few dozen characters are enough.
/// </summary>
internal sealed class LengthLimits(SinkKinds kinds)
{
    /// <summary>A quadratic pattern takes about a tenth of a second on this many characters.</summary>
    private const int LongestShortText = 10_000;

    /// <summary>
    /// A smaller number is likelier to count the items of a list, which says nothing of their lengths.
    /// </summary>
    private const int SmallestLimit = 8;

    private ulong SafeIfShort => kinds["polynomial-pattern"] | kinds["defended-pattern"];

    /// <summary>Evaluates a comparison of a length with a limit. Returns null for any other operation.</summary>
    public Value? Compare(Operator op, Value left, Value right)
    {
        if (op is not (Operator.Less or Operator.LessOrEqual or Operator.Equal))
        {
            return null;
        }

        if (IsLimit(right) && FactsIfShort(left) is { } factsIfTrue)
        {
            return Value.FromBranchFacts(factsIfTrue, ifFalse: []);
        }

        if (IsLimit(left) && FactsIfShort(right) is { } facts)
        {
            return op == Operator.Equal
                ? Value.FromBranchFacts(facts, ifFalse: [])
                : Value.FromBranchFacts(ifTrue: [], facts);
        }

        return null;
    }

    /// <summary>Marks a slice as short if it ends at a limit.</summary>
    public Value AfterSlice(Value slice, Value end) =>
        slice.IsTainted && IsLimit(end) ? slice.WithTaints(slice.Taints.MadeSafeFor(SafeIfShort)) : slice;

    private static bool IsLimit(Value value) => value.Constant is long and >= SmallestLimit and <= LongestShortText;

    private SafetyFact[]? FactsIfShort(Value value)
    {
        var lengths = value.MayBe<InputLength>() ? value.Referents.OfType<InputLength>().ToList() : null;
        return lengths is [var length] ? SafetyFacts.FromCheck(length.Measured, SafeIfShort) : null;
    }
}
