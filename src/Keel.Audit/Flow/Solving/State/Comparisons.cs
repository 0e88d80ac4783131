using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>Decides conditions where constants allow it, and otherwise works out what they prove about input.</summary>
internal sealed class Comparisons(Dialect dialect)
{
    /// <summary>Whether a value counts as true in a condition, or null if that is not known.</summary>
    public bool? TruthOf(Value value) =>
        value.Constant switch
        {
            null => null,
            bool truth => truth,
            DBNull => false,
            _ when dialect.EmptyValuesAreTrue => true,

            // The string "0" is false in PHP, and true in other languages.
            "0" => null,
            0L or "" => false,
            _ => true,
        };

    public Value Negate(Value value)
    {
        if (TruthOf(value) is { } truth)
        {
            return Value.FromConstant(!truth);
        }

        return Value.FromBranchFacts(ifTrue: value.IfFalse, ifFalse: value.IfTrue);
    }

    /// <summary>Compares two values. Input that equals a value without input is as safe as that value.</summary>
    public Value AreEqual(Value left, Value right)
    {
        if (left.Constant is not null && right.Constant is not null)
        {
            return AreEqualConstants(left.Constant, right.Constant);
        }

        var isLeftTheReference = left.Constant is not null || (right.IsTainted && !left.IsTainted);
        return isLeftTheReference ? Compare(tested: right, reference: left) : Compare(tested: left, reference: right);
    }

    private Value AreEqualConstants(object left, object right)
    {
        if (dialect.ComparesLoosely && left.GetType() != right.GetType())
        {
            return Value.Unknown;
        }

        return Value.FromConstant(left.Equals(right));
    }

    private Value Compare(Value tested, Value reference)
    {
        // Checks report success as true or 1, and failure as false, 0, -1 or null.
        if (tested.HasBranchFacts && reference.Constant is true or 1L)
        {
            return Value.FromBranchFacts(tested.IfTrue, tested.IfFalse);
        }

        if (tested.HasBranchFacts && reference.Constant is false or 0L or -1L or DBNull)
        {
            return Negate(tested);
        }

        // In a loose comparison, such as PHP's ==, many strings equal true or a number, so equality proves nothing.
        var matchesManyStrings = dialect.ComparesLoosely && reference.Constant is bool or long;
        if (reference.IsTainted || !tested.IsTainted || matchesManyStrings)
        {
            return Value.Unknown;
        }

        return new Value { IfTrue = SafetyFacts.FromCheck(tested.Taints, SinkKinds.All) };
    }
}
