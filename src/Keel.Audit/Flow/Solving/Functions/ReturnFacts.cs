using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Functions;

/// <summary>
/// Makes a function's result carry the facts of the checks that were passed on the way to its <c>return</c>. A caller
/// that tests the result then learns the same facts as if it had made those checks itself.
/// </summary>
/// <remarks>
/// The results of all returns are joined, and the join keeps for each outcome only the facts that all results with
/// that outcome share. A validator that returns either an error or null therefore needs its errors marked as never
/// false, or they would cancel what is known where it returns null.
/// </remarks>
internal sealed class ReturnFacts(RunState state, TaintTracker tracker)
{
    /// <summary>The type that models give to the result of a function that makes an error.</summary>
    private const string ErrorType = "$error";

    /// <param name="expression">The expression that gave the value.</param>
    public Value AttachTo(Value value, Node expression)
    {
        if (expression is Collection { IsList: false } record && value.SingleObject is { } created)
        {
            AttachToFields(created, record);
        }

        if (Array.Exists(value.Referents, IsErrorType))
        {
            // Once it is joined with the function's other results, it is no longer sure to be an error.
            return AsNeverFalse(
                value with
                {
                    Referents = Array.FindAll(value.Referents, referent => !IsErrorType(referent)),
                }
            );
        }

        if (!tracker.HasMetInput)
        {
            return value;
        }

        if (IsNeverFalse(value, expression))
        {
            return AsNeverFalse(value);
        }

        return tracker.Facts.Length > 0 ? value.WithFactsOnBothBranches(tracker.Facts) : value;
    }

    private static bool IsErrorType(Referent referent) => referent is ApiPath { Name: ErrorType };

    private Value AsNeverFalse(Value value) =>
        value with
        {
            IfTrue = SafetyFacts.Union(value.IfTrue, tracker.Facts),
            IfFalse = SafetyFacts.Impossible,
        };

    /// <summary>The verdict may be one of several results, or a field such as <c>valid</c> in a new object.</summary>
    private void AttachToFields(HeapObject created, Collection record)
    {
        foreach (var item in record.Items)
        {
            if (item.Key is Literal { Value: string name } && created.Find(name) is { Value: { } field } cell)
            {
                // The object has just been made, so no other path can see this write.
                cell.Value = AttachTo(field, item.Value is Collection ? Node.Unknown : item.Value);
            }
        }
    }

    private bool IsNeverFalse(Value value, Node expression)
    {
        if (value.Constant is string text)
        {
            return text is not ("" or "0");
        }

        return expression switch
        {
            Call { IsNew: true } or AddressOf => true,
            Concat or Binary { Operator: Operator.Add } => value.PartialText.AsSpan().ContainsAnyExcept(Value.Gap),
            Name name => state.Frame.NamesKnownSet.Contains(name.Text),
            _ => false,
        };
    }
}
