using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Records on a parameter's input that it has been joined to other text. Input of other origins counts at a sink
/// however it gets there, so it is left unchanged.
/// </summary>
internal static class Joins
{
    private const string FirstItem = "0";

    private static readonly OperandPosition[] AllArguments = [new(0, AndLater: true)];

    /// <summary>The taints of a piece of text that follows <paramref name="start"/>.</summary>
    public static Taint[] After(Value start, Taint[] taints)
    {
        if (!Array.Exists(taints, taint => taint.IsFromParameter))
        {
            return taints;
        }

        var joining = Array.Exists(start.Taints, IsAtStartOfText) ? Joining.ToCallersText : Joining.ToBase;
        return Array.ConvertAll(taints, taint => taint.IsFromParameter ? taint.Joined(joining) : taint);
    }

    /// <summary>
    /// Applies a model's <c>joins</c> to the result of a call, such as <c>path.join(folder, name)</c>.
    /// </summary>
    public static Value ApplyModel(Value result, LibraryModel model, CallSite call)
    {
        if (!result.IsTainted)
        {
            return result;
        }

        var operands = call.Pick(model.Operands ?? AllArguments);
        var start = FindStart(operands);
        if (start is null)
        {
            return result;
        }

        // The result does not say which operand each taint came from, so the start's input is told by its source.
        var rootsOfStart = Array.ConvertAll(start.Taints, taint => taint.Part.Root);
        var ofStart = Array.FindAll(result.Taints, taint => rootsOfStart.Contains(taint.Part.Root));
        var ofOthers = Array.FindAll(result.Taints, taint => !rootsOfStart.Contains(taint.Part.Root));
        return result.WithTaints([.. ofStart, .. After(start, ofOthers)]);
    }

    /// <summary>The first piece of the joined text, or null if it is not known to have several.</summary>
    private static Value? FindStart(Argument[] operands)
    {
        foreach (var operand in operands)
        {
            if (operand.Value.SingleObject is { IsList: true } list)
            {
                return list.FindValue(FirstItem);
            }
        }

        return operands.Length > 1 ? operands[0].Value : null;
    }

    /// <summary>Marks the input that has been put into a constant text as joined to it.</summary>
    public static Value AfterTemplate(Value result) => result.WithTaints(After(Value.Unknown, result.Taints));

    private static bool IsAtStartOfText(Taint taint)
    {
        var isFromThisCall = taint.IsFromParameter && !taint.Part.Root.IsSetting;
        return isFromThisCall && taint.Joining == Joining.None;
    }
}
