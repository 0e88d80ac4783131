using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Interpreting;

/// <summary>
/// Carries out PHP's <c>include</c>, which runs another file with the includer's own variables. The file name is also a
/// sink, so the include is checked against the models as if it were a call.
/// </summary>
internal sealed class Includes(
    RunState state,
    Library library,
    Branching branching,
    FileTree files,
    RunStack runs,
    LibraryCalls libraryCalls,
    IEvaluator evaluator
)
{
    public Value Evaluate(Include include)
    {
        var path = evaluator.Evaluate(include.Path);
        libraryCalls.Call([library.Root[SpecialPaths.Include]], CallSite.Passing(include.At, path));

        var units = IncludeFinder.Find(files, path, state.Frame.Unit);
        units.RemoveAll(IsRunning);
        if (units.Count == 0 || state.Frame.Depth >= Budgets.OptionalCallDepth)
        {
            return Value.Unknown;
        }

        return branching.OneOf(units, RunFile);
    }

    private bool IsRunning(Unit unit)
    {
        for (var frame = state.Frame; frame is not null; frame = frame.Caller)
        {
            if (frame.Unit == unit)
            {
                return true;
            }
        }

        return false;
    }

    private Value RunFile(Unit unit)
    {
        runs.RecordUse(unit.TopLevelPart);
        var includer = state.Frame;
        var end = new JoinPoint(state);
        state.Frame = new Frame(unit, includer.Root, includer.Depth + 1) { Caller = includer, ReturnTarget = end };
        var value = end.Merge(evaluator.Evaluate(unit.Body));
        state.Frame = includer;

        // A file may exit to guard against being run directly, so its exit does not end the file that includes it.
        state.IsDead = false;
        return value;
    }
}
