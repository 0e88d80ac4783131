using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>A tag that a function has given to the object in one of its variables.</summary>
internal readonly record struct GivenTag(string Variable, ApiPath Tag);

/// <summary>
/// Carries out the <c>tags</c> of models, such as the mark on a parser that has been hardened. A library's object has
/// no cells, so a tag is kept in the variable that holds the object. If that is a parameter, the tag is handed back to
/// the caller's variable when the function returns.
/// </summary>
internal readonly struct ObjectTags(RunState state, IEvaluator evaluator)
{
    public void Add(Argument operand, ApiPath tag)
    {
        evaluator.AssignTo(operand.Expression ?? Node.Unknown, operand.Value.WithReferent(tag), at: default);

        var frame = state.Frame;
        if (operand.Expression is Name name && !frame.GivenTags.Contains(new GivenTag(name.Text, tag)))
        {
            frame.GivenTags = [.. frame.GivenTags, new GivenTag(name.Text, tag)];
        }
    }
}
