using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Applies the <c>sink</c> and <c>reports</c> of models, by handing what a call receives to the reporter.
/// </summary>
internal sealed class Sinks(RunState state, TaintTracker tracker, Reporter reporter)
{
    public void Check(ModelMatch match)
    {
        if (state.IsDead)
        {
            return;
        }

        var site = state.SiteOf(match.Call.At);
        foreach (var model in match.Models)
        {
            if (model.Sink is not null)
            {
                CheckOperands(model, match, site);
            }

            if (model.Reports is { } rule)
            {
                reporter.Report(rule, site);
            }
        }
    }

    /// <summary>
    /// Records, for each sink model of a library path, whether this call passes it only constants. The models'
    /// conditions are not tested.
    /// </summary>
    public void RecordFixedArguments(ApiPath path, CallSite call)
    {
        foreach (var model in path.Models)
        {
            if (model.Sink is { NeedsRemote: false } sink)
            {
                var isFixed = Array.TrueForAll(ModelMatcher.TargetOperands(model, call), operand =>
                    operand.Value.IsFixed
                );
                reporter.RecordSinkCall(sink, state.SiteOf(call.At), isFixed);
            }
        }
    }

    private static IEnumerable<Value> CheckedValues(LibraryModel model, CallSite call)
    {
        var operands = ModelMatcher.TargetOperands(model, call);
        if (model.Words == CommandWords.None)
        {
            return operands.Select(operand => operand.Value);
        }

        // A keyword argument, such as a folder to run in, is a word only if the model names it.
        var words = Array.FindAll(operands, operand => operand.Name is null || NamesKeyword(model, operand.Name));
        return CommandLine.Select(model.Words, words);
    }

    private static bool NamesKeyword(LibraryModel model, string keyword) =>
        Array.Exists(model.Operands ?? [], position => position.Name == keyword);

    private void CheckOperands(LibraryModel model, ModelMatch match, Site site)
    {
        foreach (var value in CheckedValues(model, match.Call))
        {
            var taints = model.IsShallow ? value.Taints : TaintSearch.FindAll(value).WithFactsApplied(tracker.Facts);
            reporter.ReachSink(model, site, match.LabelOf(model), taints);
        }
    }
}
