using System.Runtime.CompilerServices;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// The runs that are in progress, each waiting for the next. This class isolates the runs from each other, and records
/// which code each one depends on, so that a rescan can tell what an edit affects.
/// </summary>
/// <remarks>
/// The result of a run is cached, so it must not depend on which run asked for it. While a run waits, its writes to
/// shared cells, such as global variables, are therefore hidden.
/// </remarks>
internal sealed class RunStack
{
    /// <summary>The run id for a scope or an object that is made outside any run.</summary>
    public const int NoRunId = 0;

    private static readonly PartialCause ChainTooLong = PartialCause.Budget("length of a chain of calls or imports");

    private readonly Stack<ActiveRun> _active = [];

    /// <summary>The code that each run so far has analysed, indexed by the id of the run.</summary>
    private readonly List<Part?> _subjects = [null];

    /// <summary>The code that the innermost run analyses.</summary>
    public Part Subject => _active.Peek().Subject;

    /// <summary>
    /// Begins a run, and returns its undo log. If too many runs are nested or the call stack is nearly full, it marks
    /// the file as partly analysed and returns null.
    /// </summary>
    public UndoLog? TryPush(Part subject)
    {
        if (_active.Count >= Budgets.NestedRuns)
        {
            subject.Unit.MarkPartial(ChainTooLong);
            return null;
        }

        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            subject.Unit.MarkPartial(PartialCause.NestedTooDeeply);
            return null;
        }

        ToggleWritesOfInnermostRun();
        var log = new UndoLog(runId: _subjects.Count);
        _subjects.Add(subject);
        _active.Push(new ActiveRun(subject, log));
        return log;
    }

    /// <summary>Ends the innermost run.</summary>
    /// <param name="keepsWrites">Whether its writes to shared cells last, as those of a file's top level do.</param>
    public void Pop(bool keepsWrites)
    {
        var (subject, log) = _active.Pop();
        if (keepsWrites)
        {
            // This run changed other files' variables, so the code that owns those variables now depends on it.
            foreach (var cell in log.WrittenSharedCells)
            {
                _subjects[cell.Home.OwnerRunId]?.Uses.Add(subject);
            }
        }
        else
        {
            log.ToggleSharedWrites();
        }

        ToggleWritesOfInnermostRun();
    }

    /// <summary>Records that the outcome of the innermost run depends on some code.</summary>
    public void RecordUse(Part used)
    {
        if (!_active.TryPeek(out var run))
        {
            return;
        }

        // Code always depends on itself and on the top level of its own file.
        var user = run.Subject;
        if (used != user && used != user.Unit.TopLevelPart)
        {
            user.Uses.Add(used);
        }
    }

    private void ToggleWritesOfInnermostRun()
    {
        if (_active.TryPeek(out var run))
        {
            run.Log.ToggleSharedWrites();
        }
    }

    private readonly record struct ActiveRun(Part Subject, UndoLog Log);
}
