using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Interpreting;

/// <summary>
/// Runs a branch of an <c>if</c> whose condition only asks whether a variable is set, as <c>if (name)</c> and
/// <c>if err != nil</c> do. Where it is not set, it holds no input. Where it is, returning it reports a failure.
/// </summary>
internal sealed class TestedVariables(RunState state, TaintTracker tracker, NameResolver names, IEvaluator evaluator)
{
    /// <param name="outcome">The outcome of the condition that leads to this branch.</param>
    public Value EvaluateBranch(Node branch, Node condition, bool outcome)
    {
        if (!tracker.HasMetInput || Read(condition, outcome) is not var (name, isSet))
        {
            return evaluator.Evaluate(branch);
        }

        if (!isSet)
        {
            DropInput(name);
            return evaluator.Evaluate(branch);
        }

        var frame = state.Frame;
        var outer = frame.NamesKnownSet;
        frame.NamesKnownSet = [.. outer, name];
        var value = evaluator.Evaluate(branch);
        frame.NamesKnownSet = outer;
        return value;
    }

    /// <summary>The variable that a condition tests, and whether this outcome means that it is set.</summary>
    private static (string Name, bool IsSet)? Read(Node condition, bool outcome) =>
        condition switch
        {
            Name name => (name.Text, outcome),
            Not not => Read(not.Operand, !outcome),
            Binary { Operator: Operator.Equal, Left: Name name, Right: Literal { Value: DBNull } } => (
                name.Text,
                !outcome
            ),
            Block { Nodes: [.., var last] } => Read(last, outcome),
            _ => null,
        };

    private void DropInput(string name)
    {
        if (names.Resolve(name).Variable is { Value: { IsTainted: true } value } variable)
        {
            state.Write(variable, value.WithTaints([]));
        }
    }
}
