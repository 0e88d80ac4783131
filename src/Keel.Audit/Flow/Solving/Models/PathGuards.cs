using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Follows what becomes of input in a path. A path is confined if it has no <c>..</c> and cannot replace its base, or
/// if it has been normalised and then found to start with its base.
/// </summary>
internal static class PathGuards
{
    private const string Root = "/";
    private const string RelativePart = "<relative>";

    /// <summary>Marks the input of every operand but the first as standing behind a base.</summary>
    /// <param name="keepsBase">Whether the base stays even if a later operand is an absolute path.</param>
    /// <param name="normalizes">Whether the function also resolves <c>..</c> segments.</param>
    public static Value Join(Value result, Operands operands, bool keepsBase, bool normalizes)
    {
        var start = operands.Subject;
        var isRoot = start.Constant is Root;
        var isBase = start.Constant is not ("" or Root);
        var ofStart = TaintSearch.FindAll(start);
        return result.WithTaints(Array.ConvertAll(result.Taints, Place));

        Taint Place(Taint taint)
        {
            if (Array.Exists(ofStart, first => first.Part == taint.Part || first.Part == taint.Part.Whole))
            {
                return taint;
            }

            if (isRoot && normalizes)
            {
                return UnderRoot(taint);
            }

            var placed = normalizes ? taint : taint.NoLongerNormalized();
            return keepsBase && isBase ? placed.Restricted(Restriction.BehindBase) : placed;
        }
    }

    /// <summary>Says how a normalised path relates to the one path that it was made from.</summary>
    public static Value AfterNormalizing(Value result, CallSite call)
    {
        if (call.Count > 1 || !result.IsTainted)
        {
            return result;
        }

        // The root has no parent, so a path that starts there has no ".." left.
        var path = call.Count == 0 ? call.Receiver.Value : call[0];
        if (path.PartialText?.StartsWith($"{Root}{Value.Gap}", StringComparison.Ordinal) == true)
        {
            return result.WithTaints(Array.ConvertAll(result.Taints, UnderRoot));
        }

        // Both paths lead to the same file, so a check on where the result leads also covers the original.
        return result.WithTaints(Array.ConvertAll(result.Taints, taint => DecidingFor(path, taint)));
    }

    /// <summary>Whether input is the way from a base to a path, as <see cref="Relative"/> returns it.</summary>
    public static bool IsRelativeToBase(Taint taint) => taint.Part.Name == RelativePart;

    public static Value IsAbsolute(Taint[] subject) =>
        Value.FromBranchFacts(ifTrue: [], ifFalse: SafetyFacts.FromRestriction(subject, Restriction.NotAbsolute));

    /// <summary>The way from a base to the subject is normalised, and a check on it decides for the subject.</summary>
    public static Value Relative(Value result, Taint[] subject)
    {
        var relative = subject.NarrowedTo(RelativePart, decides: SinkKinds.Paths).MadeSafeFor(SinkKinds.DotSegments);
        return result.WithTaints(Array.ConvertAll(relative, taint => taint.WithoutRestriction(Restriction.BehindBase)));
    }

    /// <summary>A check on the start of a path decides for all of it, but only if the path is normalised.</summary>
    public static Value Leading(Value result, Taint[] subject)
    {
        if (!Array.TrueForAll(subject, taint => taint.IsNormalized))
        {
            return result;
        }

        return result.WithTaints(subject.NarrowedTo("<leading>", decides: SinkKinds.Paths));
    }

    private static Taint DecidingFor(Value original, Taint normalized)
    {
        if (normalized.Part.Whole is not { } whole || !Array.Exists(original.Taints, taint => taint.Part == whole))
        {
            return normalized;
        }

        return normalized with
        {
            Part = whole.GetPart("<normalized>", decides: SinkKinds.Paths),
        };
    }

    private static Taint UnderRoot(Taint taint)
    {
        if (taint.IsSafeForAny(SinkKinds.Path))
        {
            return taint;
        }

        // The input's ".." segments may have used up any folder before it.
        var unplaced = taint.WithoutRestriction(Restriction.BehindBase | Restriction.NotAbsolute);
        return unplaced.Restricted(Restriction.NoParentSegment);
    }
}
