using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// Makes objects that stand in for those that the solver did not see being made. An unknown value, or one from a
/// library, has no cells. It gets a stand-in when something is first stored in it.
/// </summary>
internal sealed class StandIns(UndoLog log, IEvaluator evaluator)
{
    /// <summary>Returns the value with an object among its referents.</summary>
    /// <param name="origin">
    /// The expression that gave the value. The new object is assigned to it, so that evaluating the expression again
    /// gives the same object.
    /// </param>
    public Value EnsureObject(Value value, Node? origin)
    {
        if (value.MayBe<HeapObject>())
        {
            return value;
        }

        var withObject = value.Widened().WithReferent(new HeapObject(log) { IsOpen = true });
        evaluator.AssignTo(origin ?? Node.Unknown, withObject, at: default);
        return withObject;
    }
}
