using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Carries out <see cref="Operation.EditText"/>. A query stays a query when its white space is tidied or a word in it
/// is replaced, and models that test the text of an argument must still see it as one.
/// </summary>
internal static class EditedText
{
    /// <summary>Gives the result of a call the known text of the string that it was made from.</summary>
    public static Value Apply(Value result, ModelMatch match)
    {
        if (!result.IsTainted || match.Models.Find(model => model.Does == Operation.EditText) is not { } edit)
        {
            return result;
        }

        var subject = new Operands(edit, match.Call, memberName: "").Subject;
        if (subject.Constant is string template)
        {
            // Input has replaced some part of a constant.
            var known = template[..Math.Min(template.Length, Budgets.KeptTextStart)];
            return Joins.AfterTemplate(result) with { PartialText = known + Value.Gap };
        }

        return subject.PartialText is { } text ? result with { PartialText = text } : result;
    }
}
