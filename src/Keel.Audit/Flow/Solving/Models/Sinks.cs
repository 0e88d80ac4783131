using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;
using Keel.Audit.Rules;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Applies the <c>sink</c> and <c>reports</c> of models, by handing what a call receives to the reporter.
/// </summary>
internal sealed class Sinks(
    RunState state,
    TaintTracker tracker,
    Reporter reporter,
    LoggingHelpers loggingHelpers,
    SentRecords sentRecords
)
{
    /// <summary>The places in this run where input was joined to text that a model of <c>$text</c> is about.</summary>
    private HashSet<TextJoin>? _textJoins;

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
                RememberTextJoin(model.Sink, match, site);
            }

            if (model.Does == Operation.ParseMarkup)
            {
                WithdrawJoinsOf(match.Call[0]);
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
            if (model is { IsOutlet: false, Sink: { NeedsRemote: false } sink })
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
        var label = match.LabelOf(model);
        if (model.IsOutlet && loggingHelpers.FindOutermostCall() is { } helperCall)
        {
            (site, label) = helperCall;
        }

        foreach (var value in CheckedValues(model, match.Call))
        {
            var taints = model.IsShallow ? value.Taints : TaintSearch.FindAll(value).WithFactsApplied(tracker.Facts);
            reporter.ReachSink(model, site, label, taints);
            if (model.Does == Operation.Serialize)
            {
                reporter.ReachSink(model, site, label, sentRecords.FindPassword(value, site));
            }
        }
    }

    private void RememberTextJoin(Rule rule, ModelMatch match, Site site)
    {
        if (match.Paths[0].Name != SpecialPaths.Text || match.Call[1].Text is not { } textBefore)
        {
            return;
        }

        _textJoins ??= [];
        foreach (var taint in match.Call[0].Taints)
        {
            _textJoins.Add(new TextJoin(rule, site, taint.Part, textBefore));
        }
    }

    /// <summary>A join made this markup if the markup has both the join's input and its known text.</summary>
    private void WithdrawJoinsOf(Value markup)
    {
        if (_textJoins is null || markup.PartialText is not { } text)
        {
            return;
        }

        foreach (var join in _textJoins)
        {
            var hasInput = Array.Exists(markup.Taints, taint => taint.Part == join.Input);
            if (hasInput && text.Contains(join.TextBefore, StringComparison.Ordinal))
            {
                reporter.Withdraw(join.Rule, join.Site);
            }
        }
    }

    private readonly record struct TextJoin(Rule Rule, Site Site, InputPart Input, string TextBefore);
}
