using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// The state of one run: its current frame, and whether its current execution path is alive. Cells are read and written
/// through this class, which updates the undo log and the taint tracker.
/// </summary>
/// <param name="reassignedNames">The variables and fields that some function other than a constructor assigns.</param>
internal sealed class RunState(UndoLog log, TaintTracker taints, HashSet<string> reassignedNames, Frame firstFrame)
{
    public UndoLog Log => log;

    public OverwrittenInput Overwritten => new(taints);

    /// <inheritdoc cref="TaintTracker.Facts"/>
    public SafetyFact[] Facts => taints.Facts;

    public Frame Frame { get; set; } = firstFrame;

    /// <summary>The innermost template that is running, also while it calls the program. Null if none is.</summary>
    public Template? RunningTemplate { get; set; }

    /// <summary>In a run of a file's top level, that file's variables. It is null in any other run.</summary>
    public Scope? TopLevelScope { get; set; }

    /// <summary>
    /// Whether the current path has ended in a jump, such as a return. Nothing is evaluated or written until a
    /// <see cref="JoinPoint"/> continues with a path that is alive.
    /// </summary>
    public bool IsDead { get; set; }

    /// <summary>
    /// Whether the run has put input into shared state, such as a global variable. A callee's summary would not see
    /// that input.
    /// </summary>
    public bool HasSharedInput { get; private set; }

    /// <summary>Whether the run has put a constant into shared state, which may decide a branch in a callee.</summary>
    public bool HasSharedConstant { get; private set; }

    /// <summary>A place in the file whose code is running.</summary>
    public Site SiteOf(Extent at) => Frame.Unit.SiteOf(at);

    /// <summary>
    /// Reads a cell, giving null if it is missing or unset. If another run left a constant there and any function
    /// assigns to that name, the value may have changed since, so it is returned without its constant.
    /// </summary>
    public Value? Read(Cell? cell, string name)
    {
        if (cell?.Value is not { } value)
        {
            return null;
        }

        return value.Constant is not null && MayHaveChanged(cell, name) ? value.Widened() : value;
    }

    /// <summary>Whether some function other than a constructor assigns to a variable or field of this name.</summary>
    public bool IsReassigned(string name) => reassignedNames.Contains(name);

    /// <summary>Whether code that this run has not seen may have assigned to a cell.</summary>
    public bool MayHaveChanged(Cell cell, string name) => log.MayBeStale(cell) && reassignedNames.Contains(name);

    /// <param name="value">Null unsets the cell.</param>
    public void Write(Cell cell, Value? value)
    {
        if (value is not null)
        {
            if (!log.Owns(cell.Home))
            {
                HasSharedInput |= taints.DeepTaints(value).Length > 0;
                HasSharedConstant |= value.Constant is not null;
            }

            taints.Notice(value);
        }

        if (!IsDead)
        {
            log.Write(cell, value);
        }
    }

    /// <summary>Ends the current path with a jump, and returns the value that it carries.</summary>
    /// <param name="target">Null if the jump leaves all the code that this run sees.</param>
    public Value JumpTo(JoinPoint? target, Value value)
    {
        target?.Arrive(value);
        IsDead = true;
        return value;
    }

    /// <summary>
    /// Continues on a path where these facts are true. They are applied at once to the taints in the function's
    /// variables, so that a variable that is checked in one branch and replaced in the other is still safe after the
    /// merge.
    /// </summary>
    public void Assume(SafetyFact[] facts)
    {
        if (facts.Length == 0 || facts == SafetyFacts.Impossible)
        {
            return;
        }

        if (!IsDead)
        {
            taints.AddFacts(facts);
        }

        ApplyToVariables(facts);
    }

    /// <summary>
    /// Applies facts to what the function's variables hold now, and to no other value of the same input.
    /// </summary>
    public void ApplyToVariables(SafetyFact[] facts)
    {
        for (var scope = Frame.Scope; scope is not null; scope = scope.Outer)
        {
            ApplyToVariables(scope, facts);
            if (scope.IsRoot)
            {
                break;
            }
        }
    }

    private void ApplyToVariables(Scope scope, SafetyFact[] facts)
    {
        foreach (var (_, cell) in scope.Cells)
        {
            if (cell.Value is not { IsTainted: true } value)
            {
                continue;
            }

            var checkedTaints = value.Taints.WithFactsApplied(facts);
            if (checkedTaints != value.Taints)
            {
                Write(cell, value.WithTaints(checkedTaints));
            }
        }
    }
}
