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

        // The label of a case names a member of the enum without its class, so it looks like a library's global.
        if (left.Constant is EnumConstant member && right.Referents is [ApiPath { Depth: 1 } label])
        {
            var isMember = left.SingleObject?.Class?.Definition.Fields.ContainsKey(label.Name) == true;
            return isMember ? Value.FromConstant(member.Name == label.Name) : Value.Unknown;
        }

        var isLeftTheReference = left.Constant is not null || (right.IsTainted && !left.IsTainted);
        return isLeftTheReference ? Compare(tested: right, reference: left) : Compare(tested: left, reference: right);
    }

    /// <summary>Input that equals a cleaned form of itself, such as its base name, needed no cleaning.</summary>
    private static SafetyFact[] AsSafeAs(Value value, Value cleaned)
    {
        var kinds = ~SinkKinds.Markers;
        foreach (var taint in cleaned.Taints)
        {
            kinds &= taint.AllSafeKinds;
        }

        // Text around the input makes it safe only in that place.
        return cleaned.PartialText is null ? SafetyFacts.FromCheck(value.Taints, kinds) : [];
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
        if (tested.IfZero is { } startsWith && reference.Constant is 0L)
        {
            return startsWith;
        }

        var equality = CharacterChecks.Equal(tested, reference) ?? CompareInput(tested, reference);
        if (!tested.HasBranchFacts)
        {
            return equality;
        }

        // Checks report success as true or 1, and failure as false, 0, -1, null or an empty message.
        return reference.Constant switch
        {
            true or 1L => equality.WithFactsOf(tested),
            false or 0L or -1L or DBNull => equality.WithFactsOf(Negate(tested)),
            "" => equality.WithFactsOf(new Value { IfTrue = tested.IfFalse }),
            _ => equality,
        };
    }

    private Value CompareInput(Value tested, Value reference)
    {
        // In a loose comparison, such as PHP's ==, many strings equal true or a number, so equality proves nothing.
        var matchesManyStrings = dialect.ComparesLoosely && reference.Constant is bool or long;

        // Text that was built from input is never null. If the value is, it came by another path, as an error does.
        var cameByAnotherPath =
            reference.Constant is DBNull or bool && (tested.PartialText is not null || tested.HasBranchFacts);
        if (!tested.IsTainted || matchesManyStrings || cameByAnotherPath)
        {
            return Value.Unknown;
        }

        if (!reference.IsTainted)
        {
            return new Value { IfTrue = SafetyFacts.FromCheck(tested.Taints, SinkKinds.All) };
        }

        return new Value { IfTrue = SafetyFacts.Union(AsSafeAs(tested, reference), AsSafeAs(reference, tested)) };
    }
}
