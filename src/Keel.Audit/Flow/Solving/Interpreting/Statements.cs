using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Interpreting;

/// <summary>
/// Runs blocks, branches, switches, <c>try</c> and labelled statements. Only the branches that constants leave
/// possible are taken, and their states are merged at the end.
/// </summary>
internal sealed class Statements(
    RunState state,
    Branching branching,
    ExceptionFlow exceptions,
    Jumps jumps,
    Loops loops,
    TestedVariables testedVariables,
    IEvaluator evaluator
)
{
    public Value Evaluate(Block block)
    {
        var frame = state.Frame;
        var outerScope = frame.Scope;
        if (block.HasScope)
        {
            frame.Scope = new Scope(state.Log, outerScope);
        }

        var value = Value.Unknown;
        foreach (var node in block.Nodes)
        {
            value = evaluator.Evaluate(node);
        }

        frame.Scope = outerScope;
        return value;
    }

    public Value Evaluate(If branch)
    {
        var condition = evaluator.Evaluate(branch.Condition);
        return branching.Branch(
            condition,
            ifTrue: () => testedVariables.EvaluateBranch(branch.Then, branch.Condition, outcome: true),
            ifFalse: () => testedVariables.EvaluateBranch(branch.Else, branch.Condition, outcome: false)
        );
    }

    public Value Evaluate(Switch choice)
    {
        var end = jumps.OpenBreakTarget(label: null, needsLabel: !choice.TakesBreak);
        for (var index = 0; index < choice.Cases.Length; index++)
        {
            if (choice.Cases[index].Test is { } test)
            {
                TryCase(evaluator.Evaluate(test), choice.Cases, index, end);
            }
        }

        // The default is tried last, wherever it stands.
        for (var index = 0; index < choice.Cases.Length; index++)
        {
            if (choice.Cases[index].Test is null)
            {
                TryCase(Value.True, choice.Cases, index, end);
            }
        }

        return jumps.CloseBreakTarget(end);
    }

    public Value Evaluate(Try attempt)
    {
        var end = new JoinPoint(state);
        var hasHandlers = attempt.Handlers.Length > 0;
        var finallyBlock = attempt.Finally ?? Node.Unknown;
        // A finally block that returns replaces every earlier result, so earlier returns only lead to that block.
        var frame = state.Frame;
        var returnTarget = frame.ReturnTarget;
        if (finallyBlock is Block { Nodes: [.., Jump { Kind: JumpKind.Return }] })
        {
            frame.ReturnTarget = end;
        }

        var thrown = exceptions.Catch(() => end.Arrive(evaluator.Evaluate(attempt.Body)), assumeThrow: hasHandlers);

        // The current path is the one on which the body threw. It is dead if there is no such path.
        var handled = Value.Unknown;
        if (!state.IsDead && hasHandlers)
        {
            state.Write(state.Frame.Scope.GetOrAdd(Try.Thrown), thrown);
            var exactHandler = FindHandlerOfSameType(attempt.Handlers, thrown);
            handled = branching.OneOf([.. attempt.Handlers], handler => RunHandler(handler, exactHandler));
        }
        else if (!state.IsDead)
        {
            evaluator.Evaluate(finallyBlock);
            exceptions.Throw(thrown);
        }

        frame.ReturnTarget = returnTarget;
        var value = end.Merge(handled);
        RunEvenIfDead(finallyBlock);
        return value;
    }

    public Value Evaluate(Labelled labelled)
    {
        switch (labelled.Body)
        {
            case Loop loop:
                return loops.Evaluate(loop, labelled.Label);
            case ForEach loop:
                return loops.Evaluate(loop, labelled.Label);
            case Block block when block.Nodes.LastOrDefault() is Loop or ForEach:
                // A loop with set-up code is lowered to a block, but continue needs the label on the loop itself.
                var labelledLoop = labelled with { Body = block.Nodes[^1] };
                return Evaluate(block with { Nodes = [.. block.Nodes[..^1], labelledLoop] });
            default:
                var end = jumps.OpenBreakTarget(labelled.Label, needsLabel: true);
                return jumps.CloseBreakTarget(end, evaluator.Evaluate(labelled.Body));
        }
    }

    /// <summary>
    /// Branches on the test of a case. The path on which it matches runs the case and leaves the switch. The path on
    /// which it does not match goes on to the next case.
    /// </summary>
    private void TryCase(Value test, Case[] cases, int index, JoinPoint end) =>
        branching.Branch(test, ifTrue: () => state.JumpTo(end, RunCase(cases, index)), ifFalse: () => Value.Unknown);

    /// <summary>Runs the body of a case, and those that it falls through to.</summary>
    private Value RunCase(Case[] cases, int index)
    {
        var value = evaluator.Evaluate(cases[index].Body);
        while (cases[index].FallsThrough && index + 1 < cases.Length && !state.IsDead)
        {
            index++;
            value = evaluator.Evaluate(cases[index].Body);
        }

        return value;
    }

    /// <summary>Runs a <c>finally</c> block, even if every path has jumped out of the <c>try</c>.</summary>
    private void RunEvenIfDead(Node finallyBlock)
    {
        var wasDead = state.IsDead;
        state.IsDead = false;
        evaluator.Evaluate(finallyBlock);
        state.IsDead |= wasDead;
    }

    /// <summary>
    /// The handler that declares exactly the library type of an exception, or null. No earlier handler can take that
    /// exception, since compilers reject a handler that follows one for its base type.
    /// </summary>
    private static Node? FindHandlerOfSameType(Node[] handlers, Value thrown)
    {
        if (handlers.Length < 2 || !thrown.IsTainted || thrown.LibraryPaths() is not [var type])
        {
            return null;
        }

        return Array.Find(handlers, handler =>
            handler is Block { Nodes: [Assign { Type: Name declared }, ..] } && declared.Text == type.Name
        );
    }

    /// <summary>
    /// A handler that does not take the known exception may still take one that the solver did not see.
    /// </summary>
    private Value RunHandler(Node handler, Node? exactHandler)
    {
        if (exactHandler is not null && !ReferenceEquals(handler, exactHandler))
        {
            state.Write(state.Frame.Scope.GetOrAdd(Try.Thrown), Value.Unknown);
        }

        return evaluator.Evaluate(handler);
    }
}
