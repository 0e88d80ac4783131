using System.Runtime.CompilerServices;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// Counts the steps of one run, and stops the run when its steps or the call stack run out. No exception is thrown for
/// that. Every further node is skipped, so the run unwinds in the usual way and keeps what it has found.
/// </summary>
internal sealed class StepBudget(UndoLog log, CancellationToken cancel)
{
    /// <summary>
    /// Checking the stack and the cancellation token costs more than counting, so it is done only once in this many
    /// steps. The interval is short enough that the stack cannot overflow between two checks.
    /// </summary>
    private const int StepsBetweenChecks = 64;

    /// <summary>Examining an entry of the undo log is much less work than evaluating a node.</summary>
    private const int LogEntriesPerStep = 4;

    private static readonly PartialCause OutOfSteps = PartialCause.Budget("steps for one function");

    private long _evaluatedNodes;

    /// <summary>Why the run was stopped, if one of the periodic checks stopped it.</summary>
    private PartialCause? _stopCause;

    /// <summary>The cost of the run so far: its nodes, and its work on merging branches.</summary>
    public long Steps => _evaluatedNodes + (log.Work / LogEntriesPerStep);

    /// <summary>
    /// Counts one node against the budget. If the budget is spent, it marks the file as partly analysed and returns
    /// false, and the node must be skipped.
    /// </summary>
    public bool TryTakeStep(Unit unit)
    {
        _evaluatedNodes++;
        if (_evaluatedNodes % StepsBetweenChecks == 0)
        {
            CheckLimits();
        }

        if (_evaluatedNodes <= Budgets.StepsPerRun)
        {
            return true;
        }

        unit.MarkPartial(_stopCause ?? OutOfSteps);
        return false;
    }

    private void CheckLimits()
    {
        cancel.ThrowIfCancellationRequested();
        if (Steps > Budgets.StepsPerRun)
        {
            Stop(OutOfSteps);
        }
        else if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            Stop(PartialCause.NestedTooDeeply);
        }
    }

    /// <summary>Uses up the budget, so that each later step is refused and no later call seems affordable.</summary>
    private void Stop(PartialCause cause)
    {
        _stopCause ??= cause;
        _evaluatedNodes = Budgets.StepsPerRun + 1;
    }
}
